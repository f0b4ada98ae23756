import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, load } from "../../../src";
import { open } from "../../../src/node";
import { morphata } from "../../support/command";
import { errorsOf, grammar, outputs, warningsOf } from "../../support/grammars";
import { forAll, stringsOver } from "../../support/machines";

describe.each(["compiled", "naive"])("the %s engine", (engine) => {
  test.each([
    ["arabic", "ʔaktub naktub taktub taktubaa taktubuu yaktub yaktubaa yaktubuu", "naktubaa naktubuu taktubaauu aktub"],
    ["georgian", "vxatav xatavs gxatavs gxatav", "gvxatav vgxatav"],
    ["english-dm", "proves proved took", "provesd proveds tookd taked"],
    ["greek", "logoi nosoi chorai politai", "logai choroi"],
  ])("parses and generates the forms of %s, and no ruled-out one", (name, forms, ruledOut) => {
    const morphology = open(`examples/${name}`, { engine });
    for (const word of forms.split(" ")) {
      const parses = outputs(morphology.analyze(word));
      expect(parses).not.toEqual([]);
      for (const analysis of parses) expect(outputs(morphology.generate(analysis))).toEqual([word]);
    }
    const generated = [...morphology.paradigm()].map(({ word }) => word);
    for (const word of ruledOut.split(" ")) {
      expect(morphology.analyze(word)).toEqual([]);
      expect(generated).not.toContain(word);
    }
    expect(morphology.warnings).toEqual([]);
  });
});

test("the order of features in a bundle is free, and a saved grammar answers alike", () => {
  const arabic = load(open("examples/arabic").save());
  expect(outputs(arabic.generate("[+aktub][ +dl +pl -3 -1 +agr ]"))).toEqual(["taktubaa"]);
  expect(outputs(arabic.analyze("naktub"))).toEqual(["[+aktub] [+agr +1 -3 +pl +dl]", "[+aktub] [+agr +1 -3 +pl -dl]"]);
});

describe("on random grammars", () => {
  const BUNDLES = {
    R: [["+r", "+f"], ["+s", "-f"], ["+t"]],
    A: [["+f", "+g"], ["-f", "+g"], ["-g"]],
    B: [["+g", "+h"], ["-h"], ["-g"]],
  };
  const INPUTS = {
    "R A B": ["RAB"],
    "R A? B | B R": ["RAB", "RB", "BR"],
    "A? R (A | R) B?": ["RA", "RR", "RAB", "RRB", "ARA", "ARR", "ARAB", "ARRB"],
  };
  const features = fc
    .constantFrom(...Object.values(BUNDLES).flat())
    .chain((bundle) => fc.subarray(bundle, { minLength: 1 }));
  const context = fc.option(features, { freq: 2, nil: [] });
  const item = fc
    .record({
      form: fc.constantFrom("∅", "a-", "b-", "-a", "-b", "-ab", "a", "ba"),
      target: features,
      after: context,
      before: context,
      deleted: fc.integer({ min: 1, max: 2 }),
    })
    .map((fields) => ({ ...fields, deletes: fields.target.slice(0, fields.deleted) }));
  const stems = [
    ["a", "+r"],
    ["ab", "+s"],
  ].map(([form, root]) => ({ form, target: [root], deletes: [root], after: [], before: [] }));
  const vocabularies = fc
    .tuple(fc.array(item, { maxLength: 3 }), fc.array(item, { maxLength: 8, size: "max" }))
    .map(([early, late]) => [...early, ...stems, ...late]);
  const show = (bundle) => `[${bundle.join(" ")}]`;
  const textOf = (items, input, consumed) =>
    [
      "features r s t f g h",
      ...Object.entries(BUNDLES).map(([name, bundles]) => `node ${name} = ${bundles.map(show).join(" ")}`),
      `input ${input}`,
      consumed ? `consume ${consumed}` : "",
      ...items.map(
        (i) =>
          `/${i.form}/ ${show(i.target)} after ${show(i.after)} before ${show(i.before)} deletes ${show(i.deletes)}`,
      ),
    ].join("\n");

  /** The paper's SPELL_OUT, written apart from the product's. */
  function spell(items, list, consumed) {
    let string = "";
    for (const [index, delivered] of list.entries()) {
      let bundle = delivered;
      for (const { form, target, after, before, deletes } of items) {
        const within = (some, all = []) => some.every((feature) => all.includes(feature));
        if (!within(target, bundle) || !within(after, list[index - 1]) || !within(before, list[index + 1])) continue;
        bundle = bundle.filter((feature) => !deletes.includes(feature));
        if (form.endsWith("-")) string &&= form.slice(0, -1) + string;
        else if (form.startsWith("-")) string &&= string + form.slice(1);
        else if (form !== "∅") string ||= form;
      }
      if (bundle.includes(consumed)) return undefined;
    }
    return string;
  }

  test("the parser returns exactly the input lists that generate the word", () => {
    forAll(
      [vocabularies, fc.constantFrom(...Object.keys(INPUTS)), fc.constantFrom("", "", "+h")],
      (items, input, consumed) => {
        const lists = INPUTS[input].flatMap((kinds) =>
          [...kinds].reduce((rows, kind) => rows.flatMap((row) => BUNDLES[kind].map((b) => [...row, b])), [[]]),
        );
        const forms = lists.map((list) => [list.map(show).join(" "), spell(items, list, consumed)]);
        const morphology = grammar({ "g.dm": textOf(items, input, consumed) });
        for (const word of new Set([...stringsOver("ab", 3), ...forms.map(([, form]) => form ?? "")])) {
          const expected = new Set(forms.filter(([, form]) => form === word).map(([analysis]) => analysis));
          expect(outputs(morphology.analyze(word))).toEqual([...expected].sort());
        }
        for (const [analysis, word] of forms.slice(0, 9))
          expect(outputs(morphology.generate(analysis))).toEqual(word === undefined ? [] : [word]);
      },
      250,
    );
  });

  test("with a loop in the input, a complete answer has all that the naive engine finds", () => {
    let complete = 0;
    forAll(
      [vocabularies, fc.constantFrom(...stringsOver("ab", 3))],
      (items, word) => {
        const files = { "g.dm": textOf(items, "R A* B", "+g") };
        const parses = grammar(files).analyze(word);
        const short = outputs(grammar(files, { engine: "naive", maxDepth: 5 }).analyze(word));
        expect(short.pop()).toBe("+...");
        if (parses.cutOff) return;
        complete += short.length;
        expect(outputs(parses).filter((parse) => parse.split("]").length <= 6)).toEqual(short);
      },
      300,
    );
    expect(complete).toBeGreaterThan(0);
  });
});

const HEAD = "features pl dl\nroots N = [+cat]\nnode Num = [±pl]\ninput N Num\n/cat/ [+cat]\n";

test("silent nodes in a loop end the answer with a cut-off", () => {
  const answer = grammar({ "g.dm": `${HEAD.replace("N Num", "N Num*")}/-s/ [+pl]` }).analyze("cats");
  expect(outputs(answer)).toEqual(expect.arrayContaining(["[+cat] [+pl]", "[+cat] [-pl] [+pl]", "+..."]));
});

test("a feature that must be consumed makes a form ineffable", () => {
  const morphology = grammar({ "g.dm": `${HEAD}consume pl\n/∅/ [-pl]` });
  expect([...morphology.paradigm()]).toEqual([{ analysis: "[+cat] [-pl]", word: "cat" }]);
  expect(morphology.explain({ analysis: "[+cat] [+pl]" }).derivations[0].steps.at(-1).text).toMatch(
    /no item consumes \+pl/,
  );
});

test("the work of a parse does not grow with the stems", () => {
  const stepsWith = (count) => {
    const names = Array.from({ length: count }, (_, index) => `n${index}x`);
    const morphology = grammar({
      "g.dm": `${HEAD}/-s/ [+pl]\nroots N = ${names.map((n) => `[+${n}]`).join(" ")}\n${names.map((n) => `/${n}/ [+${n}]`).join("\n")}`,
    });
    expect(outputs(morphology.analyze("n7xs"))).toEqual(["[+n7x] [+pl]"]);
    return morphology.steps;
  };
  expect(stepsWith(5000)).toBe(stepsWith(10));
});

test("explain shows each insertion and the items that lost", () => {
  const { steps } = open("examples/arabic").explain({ analysis: "[+aktub] [+agr +1 -3 +pl +dl]" }).derivations[0];
  expect(steps.slice(3).map(({ kind, name, text }) => `${kind} ${name} ${text}`)).toEqual([
    'insertion /∅/ [+1 -3 +pl +dl] gives "aktub" and leaves [+agr +1 -3 +pl]',
    'insertion /n-/ [+1 -3 +pl] gives "naktub" and leaves [+agr]',
    "lost /-aa/ [+pl +dl] to /∅/ [+1 -3 +pl +dl]",
    "lost /-uu/ [+pl] to /n-/ [+1 -3 +pl]",
  ]);
});

test("the candidate automaton keeps only the lists that have a node for each exponent", () => {
  const arabic = open("examples/arabic");
  expect(arabic.blowup({ words: ["taktubuu"] })).toMatchObject({
    input: { lists: "9" },
    words: [{ lists: "2", parses: 1 }],
  });
  expect(arabic.draw({ word: "taktubaa" })).toContain('label="[+agr -1 -3 +pl +dl]"');
});

test.each([
  ["/-s/ [+plu]", "g.dm:6:7: +plu is not declared; did you mean +pl?"],
  ["/-s/ [+pl -pl]", "g.dm:6:11: -pl contradicts +pl in the same bundle"],
  ["/-s/ [+pl] deletes []", "g.dm:6:12: an item must delete at least one feature"],
  ["/-s/ [+pl] deletes [+dl]", "g.dm:6:21: +dl is not in the item's target, so it cannot be deleted"],
  ["input Nom", "g.dm:6:7: no kind of node is called Nom"],
  ["/-s [+pl]", 'g.dm:6:1: this form lacks its closing "/"'],
])("%s is an error at its place", (line, error) => {
  expect(errorsOf({ "g.dm": HEAD + line })).toEqual([error]);
});

test.each([
  ["/-aa/ [+dl]", "g.dm:6:1: /-aa/ [+dl] can never be inserted"],
  ["/-s/ [+pl] before [+cat]", "g.dm:6:1: /-s/ [+pl] can never be inserted"],
  [
    "/-s/ [+pl]\n/-en/ [+pl] after [+cat]",
    "g.dm:7:1: /-en/ [+pl] stands after the less specific /-s/ [+pl] on line 6, so it can never be inserted",
  ],
])("%j gets a warning", (lines, warning) => {
  expect(warningsOf({ "g.dm": HEAD + lines })).toEqual([warning]);
});

test("a malformed analysis gets a message, and the next input still runs", () => {
  expect(() => open("examples/arabic").generate("[+aktub] [+what]")).toThrow(InputError);
  const { stdout, stderr, status } = morphata(["generate", "examples/greek"], {
    input: "[+log\n[+log -fem class=o] [+num +pl]\n",
  });
  expect(stderr).toMatch(/^\[\+log: error: at character 1/);
  expect(stdout).toContain("\tlogoi\n");
  expect(status).toBe(1);
});
