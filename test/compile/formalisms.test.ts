import { expect, test } from "vitest";
import { FORMALISMS } from "../../compile/formalisms";
import { transducerOfForms } from "../../compile/grammar/finite-forms";

import { getJson, putJson } from "../../fsa/formats/sections";
import { load } from "../../src";
import { errorsOf, grammar, outputs, warningsOf } from "../support/grammars";

// A toy formalism. A .dup file lists stems, whose plural says them twice. A .swap file lists letters to replace.

const formsOf = (stems) =>
  stems.flatMap((stem) => [
    [`${stem}+Sg`, stem],
    [`${stem}+Pl`, `${stem}-${stem}`],
  ]);

function reduplication(stems) {
  const look = (from, to) => (input) =>
    formsOf(stems)
      .filter((form) => form[from] === input)
      .map((form) => ({ output: form[to], weight: 0 }));
  return {
    formalism: "reduplication",
    engine: () => ({ analyze: look(1, 0), generate: look(0, 1), steps: 0 }),
    paradigm: () => formsOf(stems),
    transducer: (limits) => transducerOfForms(formsOf(stems), limits),
    info: () => ({ states: 0, arcs: 0, stems: stems.length }),
    save: (sections) => putJson(sections, "stems", stems),
    draw: () => "digraph {}",
  };
}

function stemsOf(source, context) {
  return [...source.text.matchAll(/^(use )?([^*\n].*)/gm)].flatMap(({ 1: isUse, 2: text, index: offset }) => {
    if (isUse) return context.files.include(text, { source, offset }, (included) => stemsOf(included, context));
    if (/\d/.test(text)) context.diagnostics.error({ source, offset }, "a stem has no digits");
    return [text];
  });
}

const toy = {
  notations: [
    {
      extensions: [".dup"],
      comment: /^\*/,
      inclusion: /^use (.*)/gm,
      role: "grammar",
      compile: (source, context) => reduplication(stemsOf(source, context)),
    },
    {
      extensions: [".swap"],
      comment: /^\*/,
      role: "stage",
      compile: ({ name, text }, { limits }) => ({ name, fst: transducerOfForms([text.split(" ")], limits) }),
    },
  ],
  loaders: { reduplication: (sections) => reduplication(getJson(sections, "stems")) },
};
const options = { formalisms: [...FORMALISMS, toy] };

test("a formalism from outside is compiled, saved, loaded and looked up", () => {
  const compiled = grammar({ "more.dup": "orang", "nouns.dup": "* Malay\nbuku\nuse more.dup" }, options);
  const loaded = load(compiled.save(), options);
  expect(loaded.info()).toMatchObject({ formalism: "reduplication", stems: 2 });
  expect(outputs(loaded.generate("orang+Pl"))).toEqual(["orang-orang"]);
  expect(outputs(loaded.analyze("buku-buku"))).toEqual(["buku+Pl"]);
  expect(outputs(load(compiled.save({ format: "att" })).analyze("buku"))).toEqual(["buku+Sg"]);
  expect(() => load(compiled.save())).toThrow(/the kind "reduplication"/);
});

test("its errors have their places, and its comments are known for such", () => {
  expect(errorsOf({ "g.dup": "buku\nr2d2" }, options)).toEqual(["g.dup:2:1: a stem has no digits"]);
  expect(warningsOf({ "g.dup": "* a\u00a0b\nbuku" }, options)).toEqual([]);
  expect(warningsOf({ "g.dup": "bu\u00a0ku" }, options)).toHaveLength(1);
});

test("its stages join a cascade", () => {
  const cascade = grammar({ "g.swap": "goed went", "g.lexc": "LEXICON Root\ngo+Past:goed # ;" }, options);
  expect(outputs(cascade.analyze("went"))).toEqual(["go+Past"]);
});
