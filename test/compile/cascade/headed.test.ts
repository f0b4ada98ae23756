import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, load } from "../../../src/index";
import { grammar, outputs } from "../../support/grammars";
import { twolcGrammars } from "../../support/random-rules";

const example = (path) => readFileSync(`examples/${path}`, "utf8");
const ENGLISH = {
  "spelling.twol": example("english-dm-spelling/spelling.twol"),
  "verb.dm": example("english-dm-spelling/verb.dm"),
};
const past = (root) => `[+${root}] [+tense +past -part] [+agr +3 +sg]`;
const dm = (input, one, other) =>
  `features n pl\nroots N = [+r] [+s]\nnode X = [+n ±pl]\ninput ${input}\n/ab/ [+r]\n/ca/ [+s]\n/${one}/ [+pl]\n/${other}/ [-pl]`;
const ANA = `feature n = sg | pl.\nfeature g = m | f.\nlexicon "ab" [n:sg, g:m].\nlexicon "cxa" [n:sg, g:f].
analogy ([X, any(V)], [n:sg], ["c", X, "a", V], [n:pl], [g:G]).`;
const HEADS = [
  { "h.dm": dm("N X X", "a-", "-cb") },
  { "h.dm": dm("N X*", "a-", "bc-") },
  { "h.ana": ANA },
  { "h.ana": 'lexicon "ab".\nlexicon "ca".\nanalogy ([X, "a", Y], [X, "ax", Y, "b"]).' },
  {
    "h.rel": `set(l, {a, b, c}).\n"same" _ <= in(X, l) => _.\n"edge" _ <= '+':x => _.
lexicon::{cat=n, root=ab}.\nlexicon::{cat=n, root=ca}.\nlexicon::{cat=n, suffix=a} adds {pl=yes}.`,
  },
];

function first(count, forms) {
  const some = [];
  for (const form of forms) if (some.push(form) === count) break;
  return some;
}

test("a cascade agrees with its head and then its stages, on every engine and once saved", () => {
  const limits = { maxDepth: 4, maxSteps: 20_000, maxNulls: 4 };
  let checked = 0;
  const agree = (files, rules, script) => {
    const stages = { "r.twol": rules, ...(script && { "s.regex": script }) };
    const [head, below] = [grammar(files, limits), grammar(stages, limits)];
    const whole = grammar({ ...files, ...stages }, limits);
    const cascades = [
      whole,
      load(whole.save(), limits),
      grammar({ ...files, ...stages }, { ...limits, engine: "naive" }),
    ];
    const forms = first(6, head.paradigm());
    for (const { analysis, word: text } of forms) {
      const words = below.generate(text);
      if (words.cutOff) continue;
      for (const cascade of cascades) {
        const generated = cascade.generate(analysis);
        const expected = head.generate(analysis).flatMap(({ output }) => outputs(below.generate(output)));
        if (!generated.cutOff) expect(new Set(outputs(generated))).toEqual(new Set(expected));
        for (const { output: word } of words.slice(0, 2)) {
          const found = cascade.analyze(word);
          if (found.cutOff) continue;
          checked++;
          expect(outputs(found)).toContain(analysis);
          for (const { output } of found) {
            const again = head.generate(output);
            const spelled = again.flatMap((result) => outputs(below.generate(result.output)));
            if (!again.cutOff && !spelled.includes("+...")) expect(spelled).toContain(word);
          }
        }
      }
    }
  };
  const scripts = fc.constantFrom("", "b -> c || a _ ;", "x -> 0 ;");
  for (const files of HEADS)
    fc.assert(
      fc.property(twolcGrammars, scripts, (rules, script) => agree(files, rules, script)),
      { seed: 22, numRuns: 3 },
    );
  expect(checked).toBeGreaterThan(100);
});

describe("a Distributed Morphology head", () => {
  const english = grammar(ENGLISH);
  const verdict = (question) => english.explain(question).summary.verdict;

  test("keeps its own reading of analyses, once saved too", () => {
    for (const morphology of [english, load(english.save())]) {
      expect(outputs(morphology.generate("[+try] [-part +past +tense] [+sg +3 +agr]"))).toEqual(["tried"]);
      expect(() => morphology.generate("[+try] [+what]")).toThrow(InputError);
      expect(morphology.explain({ word: "tried" }).summary.succeeds).toBe(true);
    }
  });

  test("is listed, exported, measured and drawn with its stages", () => {
    const words = [...english.paradigm({ prefix: "[+try]" })].map(({ word }) => word);
    expect(new Set(words)).toEqual(new Set(["try", "tries", "tried", "trying"]));
    expect(outputs(load(english.save({ format: "att" })).generate(past("stop")))).toEqual(["stopped"]);
    expect(outputs(english.suggest("stoped"))[0]).toBe("stopped");
    expect(english.info()).toMatchObject({ formalism: "cascade", head: "distributed", composed: true });
    expect(english.blowup().kind).not.toBe(english.blowup({ words: ["tried"] }).kind);
    for (const request of [{ rule: "p doubles" }, { word: "tried" }]) expect(english.draw(request)).toMatch(/^digraph/);
  });

  test("shares the blame with its rules as each deserves", () => {
    expect(verdict({ word: "tryed" })).toBe('tryed has no analysis: "y becomes i" rejects y:y');
    expect(verdict({ analysis: past("try"), word: "tried" })).toContain('by "y becomes i"');
    expect(verdict({ analysis: past("go"), word: "goed" })).toContain('verb.dm gives "went"');
  });
});

test("stages read the head's words by longest match with their own symbols", () => {
  const head = { "h.ana": 'lexicon "a{A}{b{{A}".\nlexicon "sshs".' };
  const morphology = grammar({ ...head, "s.regex": '"{A}" -> e .o. sh -> X ;' });
  expect([...morphology.paradigm()].map(({ word }) => word).sort()).toEqual(["ae{b{e", "sXs"]);
});

test("the unknown roots of a prosodic head pass through rules that delete every vowel", () => {
  const hebrew = grammar({ "h.cuf": example("hebrew/verbs.cuf"), "s.regex": "a | e | i | o | u -> 0 ;" });
  for (const morphology of [hebrew, load(hebrew.save())]) {
    expect(outputs(morphology.generate("k.t.v+B1+past+1sg"))).toEqual(["ktvt"]);
    expect(outputs(morphology.analyze("ktvt"))).toContain("k.t.v+B1+past+1sg (UNKNOWN)");
    expect(morphology.analyze("ktvt").cutOff).toBeUndefined();
  }
  const plain = grammar({ "h.cuf": example("hebrew/verbs.cuf") });
  const same = grammar({ "h.cuf": example("hebrew/verbs.cuf"), "s.regex": "?* ;" });
  expect([...same.paradigm()]).toEqual([...plain.paradigm()]);
});

test("an endless head prunes the guesses at deleted symbols, and says where it cannot", () => {
  const head = { "h.ana": 'lexicon "cat".\nanalogy ([X], [X, "+s"]).' };
  expect(outputs(grammar({ ...head, "s.regex": "%+ -> 0 ;" }).analyze("catssssssss"))).toEqual(["cat"]);
  expect(grammar({ ...head, "s.regex": "%+ | s -> 0 ;" }).analyze("cat").cutOff?.message).toContain("endlessly many");
});

test("a relational head's features pass through the stages", () => {
  const morphology = grammar({ ...HEADS[4], "s.regex": "x -> y ;" });
  const [{ features }] = grammar(HEADS[4]).analyze("abxa");
  expect(features).toMatchObject([{ pl: "yes" }]);
  for (const cascade of [morphology, load(morphology.save())])
    expect(cascade.analyze("abya")).toEqual([{ output: "ab+a", weight: 0, features }]);
});

test("a cascade has one head", () => {
  expect(() => grammar({ ...HEADS[0], ...HEADS[2] })).toThrow("h.dm and h.ana are separate lexicons");
});

test.each([
  ["ab [n:plx, g:m]", "plx is no value of n, which has sg and pl"],
  ["ab [k:pl]", "the feature k is not declared"],
  ["ab [n:pl, n:sg]", "the feature n is given twice"],
  ["ab [n:pl:sg]", "is not a feature with one value"],
  ["ab [n:pl,,g:m]", "is not a feature with one value"],
])("the analogical analysis %s is an error, with stages or none", (analysis, message) => {
  for (const stages of [{}, { "s.regex": "a -> b ;" }])
    expect(() => grammar({ "h.ana": ANA, ...stages }).generate(analysis)).toThrow(message);
});
