import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeMachine } from "../../fsa";
import { countWords, load } from "../../src";
import { open } from "../../src/node";
import { grammar, outputs } from "../support/grammars";
import { buildFst, forAll, sketches } from "../support/machines";
import { relationOf, weightedPairs } from "../support/weighted";

const NOUNS = `LEXICON Root
cat N ; cot N ; cut N ; cut V ; Rose N ; rose N ;
LEXICON N
+N+Sg:0 # ; +N+Pl:s # ; +N+Cmp:0 Root ;
LEXICON V
+V:0 # ;`;
const nouns = grammar({ "n.lexc": `Multichar_Symbols +N +V +Sg +Pl +Cmp\n${NOUNS}` });
const weighted = (morphology, counts, options = {}) =>
  load(morphology.save({ frequencies: Object.entries(counts), ...options }));
const weightIn = (morphology) => (word) => morphology.analyze(word)[0].weight;
const ranked = (morphology, words) => words.toSorted((a, b) => weightIn(morphology)(a) - weightIn(morphology)(b) || -1);

test.each([
  ["symbols", nouns],
  ["spelled letter by letter", grammar({ "n.lexc": NOUNS })],
])("counted words come first, and then the forms of common lemmas, where tags are %s", (_tags, plain) => {
  const order = ["cot", "cat", "cots", "cats", "cuts"];
  expect(ranked(weighted(plain, { cot: 30, cat: 3 }), order)).toEqual(order);
});

test("each part of a compound is paid for, and a word's analyses differ by their tags", () => {
  const morphology = weighted(nouns, { cot: 30, cat: 3, cut: 2 });
  expect(ranked(morphology, ["cots", "cotcots", "cotcats"])).toEqual(["cots", "cotcots", "cotcats"]);
  expect(new Set(morphology.analyze("cut").map(({ weight }) => weight)).size).toBe(2);
});

test("a counted word weighs about the negative logarithm of its share, and capitals count for small letters", () => {
  const weightOf = weightIn(weighted(nouns, { CAT: 500, Cat: 250, Rose: 200, cot: 50 }));
  for (const [word, share] of Object.entries({ cat: 0.75, Rose: 0.1, rose: 0.1, cot: 0.05 }))
    expect(weightOf(word)).toBeCloseTo(-Math.log(share), 1);
});

test("the same pairs are accepted, and each gains weight", () => {
  const labels = weightedPairs(["x:a", "y:b", "+N:", "+V:a", ":b", "x:"], [0, 0, 1]);
  let weighed = 0;
  forAll([sketches(labels), fc.integer({ min: 1, max: 9 })], (sketch, count) => {
    const plain = load(writeMachine(buildFst(sketch), "mfst"), { maxSteps: 2000 });
    const counts = { a: count, ab: 2, b: 1 };
    if (Object.keys(counts).every((word) => plain.analyze(word).length === 0)) return;
    weighed++;
    const [before, after] = [plain, weighted(plain, counts)].map((morphology) => relationOf(morphology.transducer()));
    expect(Object.keys(after).sort()).toEqual(Object.keys(before).sort());
    for (const [pair, weight] of Object.entries(before)) expect(after[pair]).toBeGreaterThanOrEqual(weight);
  });
  expect(weighed).toBeGreaterThan(30);
});

test("flags, a guesser and a grammar with a notation of its own keep their words", () => {
  const guesser = weighted(grammar({ "g.xfst": 'regex "@P.A.B@" ?+ "+N":0 ["@R.A.B@" | x "@R.A.C@"] ;' }), { dög: 5 });
  expect(outputs(guesser.analyze("dögx"))).toEqual(["dögx+N"]);
  expect(ranked(guesser, ["dög", "dog"])).toEqual(["dög", "dog"]);
  const plain = open("examples/english-dm");
  const [{ word }] = plain.paradigm();
  const forms = (morphology) => Array.from(morphology.paradigm(), (form) => form.word).sort();
  expect(new Set(forms(weighted(plain, { [word]: 5 })))).toEqual(new Set(forms(plain)));
});

test("unknown words are told of, and counts that weight nothing are refused", () => {
  const warnings = [];
  weighted(nouns, { cat: 2, dog: 3 }, { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual(['3 of the 5 counted words are unknown, such as "dog"']);
  expect(() => weighted(nouns, { dog: 3 })).toThrow(/knows none/);
  expect(() => weighted(nouns, { cat: -1 })).toThrow(/at least 0/);
});

describe("countWords", () => {
  test.each([
    ["running text", "cat, cat; cat. Rose\n"],
    ["uniq -c", "      3 cat\n      7 \n      1 Rose\n"],
    ["a count last", "# words\r\ncat\t2\r\nRose\t1\r\ncat\t1"],
    ["commas", "\ufeffcat,3\nRose,1\n"],
    ["ranks", "1\tcat\t3\n2\tRose\t1\n"],
    ["a header and quotes", '"word","count"\n"cat",3\n"Rose",1\n'],
    ["more columns", "cat\tNOUN\t3\t0.75\nRose\tPROPN\t1\t0.25\n"],
    ["ranks between spaces", "1 cat 3e0\n2 Rose 1\n"],
    ["returns alone", "3 cat\r1 Rose\r"],
  ])("reads %s, wherever its chunks end", (_layout, text) => {
    for (const given of [text, [...text]])
      expect(Object.fromEntries(countWords(nouns, given))).toEqual({ cat: 3, Rose: 1 });
  });

  test("reads thousands and entries of several words, or refuses them", () => {
    const read = (text) => Object.fromEntries(countWords(nouns, text));
    expect(read("cat\t1,000\ncot\t12 345\na cut\t2")).toEqual({ cat: 1000, cot: 12345, "a cut": 2 });
    expect(read("5 cat\n4 cot\n3 a cut\n2 1848")).toEqual({ cat: 5, cot: 4, "a cut": 3, 1848: 2 });
    for (const text of ["cat 1 000\ncot 5\ncut 3", "cat,1,000\ncot,5\ncut,3"])
      expect(() => read(text)).toThrow(/:1:1: error/);
  });

  test("takes numbered sentences for text", () => {
    expect(countWords(nouns, "7 cat cot\n8 cat cut\n").get("cat")).toBe(2);
  });

  test("places a line that has no count", () => {
    expect(() => countWords(nouns, `${"3 cat\n".repeat(2000)}cot\n`, "list.txt")).toThrow(
      /^list.txt:2001:1: error: expected a count/,
    );
  });
});
