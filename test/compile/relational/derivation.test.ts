import fc from "fast-check";
import { expect, test } from "vitest";
import { load } from "../../../src";
import { folderWith, morphata } from "../../support/command";
import { grammar, outputs } from "../../support/grammars";
import { forAll } from "../../support/machines";
import { entriesText, randomEntries } from "../../support/random-relations";

const RULES = "set(l, {a,b,c,d,e,o,r,s}). _ <= in(l) => _. _ <= '+':0 => _.\n";
const DOER = `${RULES}lexicon::{cat=v, root=do}.
lexicon::{cat=v, suffix=er} adds {cat=n}.
lexicon::{cat=n, suffix=s} adds {pl=yes}.\n`;
const NESTED = `${RULES}lexicon::{cat=v, root=c}.
lexicon::{cat=v, prefix=a} adds {cat=n}. lexicon::{cat=n, suffix=b} adds {cat=v}.`;
const BALANCED = "_ <= {a, b, c} => _. [#, even] <= c:d => [even, #]. even --> [] | even, a, even, b.";
const rel = (text, options) => grammar({ "r.rel": text }, options);

function firstAnalyses(morphology, isWanted) {
  const analyses = [];
  for (const { analysis } of morphology.paradigm()) {
    if (!isWanted(analysis, analyses.length)) break;
    analyses.push(analysis);
  }
  return analyses;
}

test("an affix that changes the category lets others follow", () => {
  const doer = rel(DOER, { strict: true });
  expect(firstAnalyses(doer, () => true)).toEqual(["do", "do+er", "do+er+s"]);
  const features = [{ cat: "n", root: "do", pl: "yes" }];
  expect(doer.analyze("doers")).toEqual([{ output: "do+er+s", weight: 0, features }]);
  expect(doer.generate("do+er+s")).toEqual([{ output: "doers", weight: 0, features }]);
});

test("jsonl has the features of each homophone, under one output", () => {
  const cwd = folderWith({ "g.rel": `${DOER}lexicon::{cat=n, root=do}.` });
  expect(JSON.parse(morphata(["analyze", "g.rel", "--format", "jsonl", "-w", "do"], { cwd }).stdout).results).toEqual([
    { output: "do", weight: 0, features: ["v", "n"].map((cat) => ({ cat, root: "do" })) },
  ]);
});

test.each([
  ["lexicon::{cat=adj, prefix=a} adds {x=1}.", 'the prefix "a" can never attach: no stem has {cat=adj} and lacks x'],
  ["lexicon::{suffix=a} adds {cat=n}.", 'the suffix "a" can never attach: no stem lacks cat'],
])("%s gets a warning", (entry, message) => {
  expect(rel(DOER + entry).warnings).toMatchObject([{ code: "unused-affix", message }]);
});

test("beside a root, prefix is an ordinary feature", () => {
  expect(rel(`${RULES}lexicon::{root=do, prefix=no}.`).analyze("do")[0].features).toEqual([
    { prefix: "no", root: "do" },
  ]);
});

/** The features of each word of up to four morphemes, straight from the definition. */
function bruteForce(entries, isChoosy) {
  let layer = entries.filter(({ adds }) => !adds).map(({ form, has }) => [form, { ...has, root: form }]);
  const words = new Map();
  for (let size = 1; size <= 4; size++) {
    for (const [word, features] of layer.filter(([, { cat }]) => !isChoosy || cat === entries[0].has.cat))
      words.set(word, (words.get(word) ?? new Set()).add(keyOf(features)));
    layer = layer.flatMap(([word, stem]) =>
      entries
        .filter(({ has, adds }) => adds && has.cat === stem.cat && !(adds.x && stem.x) && !(adds.y && stem.y))
        .map(({ kind, form, adds }) => [
          kind === "prefix" ? `${form}+${word}` : `${word}+${form}`,
          { ...stem, ...adds },
        ]),
    );
  }
  return words;
}
const keyOf = (features) => Object.entries(features).sort().join();

test("both engines have exactly the words and features of random lexicons", () => {
  const forms = ["a", "b", "c", "ab"];
  const longer = (rows) => [...forms, ...rows.flatMap((row) => forms.map((form) => `${row}+${form}`))];
  const rows = longer(longer(longer(forms)));
  const kinds = new Set();
  forAll(
    [randomEntries, fc.boolean()],
    (entries, isChoosy) => {
      const words = bruteForce(entries, isChoosy);
      for (const engine of ["compiled", "naive"]) {
        const morphology = rel(RULES + entriesText(entries, isChoosy), { engine });
        kinds.add(morphology.info().formalism);
        const found = rows.flatMap((row) =>
          morphology.generate(row).map(({ features }) => [row, new Set(features.map(keyOf))]),
        );
        expect(new Map(found)).toEqual(words);
      }
    },
    60,
  );
  expect(kinds).toEqual(new Set(["transducer", "relational"]));
});

test("a cycle of suffixes is still a transducer", () => {
  const machine = load(rel(`${DOER}lexicon::{cat=n, suffix=a} adds {cat=v}.`).save({ format: "hfstol" }));
  expect(outputs(machine.analyze("doeraeraers"))).toEqual(["do+er+a+er+a+er+s"]);
});

test("a prefix and a suffix on one cycle are counted against each other", () => {
  const nested = rel(NESTED);
  expect(firstAnalyses(nested, (_analysis, count) => count < 4)).toEqual(["c", "a+c", "a+c+b", "a+a+c+b"]);
  expect(["aaacbbb", "aacbbb"].map((word) => nested.analyze(word).length)).toEqual([1, 0]);
  expect(() => nested.save({ format: "att" })).toThrow(/no transducer: the affixes a\+ and \+b lie on one cycle/);
});

test("a context may be context-free, and recursive on the left", () => {
  const balanced = rel(BALANCED);
  expect(outputs(balanced.generate("aabbabcab"))).toEqual(["aabbabcab", "aabbabdab"]);
  expect(["abdaabb", "aabdab", "abdabb"].map((word) => outputs(balanced.analyze(word)))).toEqual([["abcaabb"], [], []]);
  expect(() => balanced.transducer()).toThrow('no transducer: "rule 2" has the context-free context even');
});

test("parsing a context counts against the limit on steps", () => {
  const answer = rel("_ <= a => _. _ <= b => not([many, #]). many --> many, many | a.", { maxSteps: 20_000 }).generate(
    `b${"a".repeat(100)}`,
  );
  expect(outputs(answer)).toEqual(["+..."]);
});

test.each([
  [`${DOER}lexicon::{cat=n, root=do}. word::{cat=n}. lexicon::{cat=n, root=doer}.`, "doers"],
  [NESTED, "aacbb"],
  [BALANCED, "abdab"],
])("a saved grammar keeps its answers and features: %#", (text, word) => {
  const answer = rel(text).analyze(word);
  expect(answer).not.toEqual([]);
  expect(load(rel(text).save()).analyze(word)).toEqual(answer);
});
