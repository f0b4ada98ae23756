import fc from "fast-check";
import { expect, test } from "vitest";
import { fromStrings, Lookup, lazyCompose } from "../../../fsa";
import { writeMachine } from "../../../fsa/formats/machine-files";
import { TextLookup } from "../../../fsa/lookup/text-lookup";
import { analyzeText, load, regex } from "../../../src";
import { load as loadLookup } from "../../../src/lookup";
import { grammar, outputs } from "../../support/grammars";
import { buildFst, forAll, sketches } from "../../support/machines";
import { relationOf, weightedPairs } from "../../support/weighted";

/** The definition: of all the results, those of the `best` lightest weights that lie within the beam. */
function select(results, { best = Infinity, beam = Infinity }) {
  const weights = [...new Set(results.map(({ weight }) => weight))].sort((left, right) => left - right);
  return results
    .filter(({ weight }) => weights.indexOf(weight) < best && weight <= weights[0] + beam + 1e-9)
    .sort((left, right) => left.weight - right.weight || (left.output < right.output ? -1 : 1));
}

/** The analyses of some spellings of a word, each at its least weight. */
function analysesIn(relation, spellings) {
  const least = new Map();
  for (const [strings, weight] of Object.entries(relation)) {
    const [output, word] = strings.replaceAll(" ", "").split(":");
    if (spellings.includes(word)) least.set(output, Math.min(weight, least.get(output) ?? Infinity));
  }
  return Array.from(least, ([output, weight]) => ({ output, weight }));
}

const selections = fc.record(
  { best: fc.integer({ min: 1, max: 3 }), beam: fc.constantFrom(0, 0.1, 0.3, 1, 2.5) },
  { requiredKeys: [] },
);
const WEIGHTS = [0, 0, 0.1, 0.2, 0.3, 1, 2];

test("each search selects what the definition does, with negative weights too", () => {
  const labels = weightedPairs(["x:a", "y:a", "z:a", "x:", ":a", ":"], [...WEIGHTS, -1]);
  let narrowed = 0;
  forAll(
    [sketches(labels, { acyclic: true }), selections],
    (sketch, selection) => {
      const fst = buildFst(sketch);
      const relation = relationOf(fst, 4);
      for (const word of ["", "a", "aa", "aaa"]) {
        const all = analysesIn(relation, [word]);
        const expected = select(all, selection);
        narrowed += Number(expected.length < all.length);
        expect(new Lookup(fst, "lower", selection).apply(word)).toEqual(expected);
        // With no room for a table of steps, the search goes by weight from the start.
        const options = Object.keys(selection).length > 0 ? selection : undefined;
        expect(new TextLookup(fst, "lower").withTableSize(0).apply(word, options)).toEqual(expected);
        expect(new Lookup(lazyCompose(fst, regex`a*`), "lower", selection).apply(word)).toEqual(expected);
      }
    },
    1500,
  );
  expect(narrowed).toBeGreaterThan(100);
});

test("a weighted cycle gives endless results, of which a selection has an end", () => {
  const labels = fc.oneof(weightedPairs(["x:a", "y:a"], WEIGHTS), weightedPairs(["x:", "y:"], [1, 1.5]));
  let ended = 0;
  forAll([sketches(labels), fc.constantFrom({ best: 1 }, { best: 2 }, { beam: 1 })], (sketch, selection) => {
    const fst = buildFst(sketch);
    ended += Number(new Lookup(fst, "lower").apply("a").cutOff !== undefined);
    const answer = new Lookup(fst, "lower", selection).apply("a");
    expect(answer).toEqual(select(analysesIn(relationOf(fst, 7), ["a"]), selection));
    expect(answer.cutOff).toBeUndefined();
  });
  expect(ended).toBeGreaterThan(20);
});

test("the spellings of a capitalized word are selected among as one, in words and in text", () => {
  const entry = fc.tuple(fc.constantFrom(..."wxyz"), fc.constantFrom("a", "A"), fc.constantFrom(1, 2, 3, 4));
  forAll(
    [fc.array(entry, { minLength: 3, maxLength: 8 }), selections],
    (entries, selection) => {
      const fst = fromStrings(entries);
      const expected = select(analysesIn(relationOf(fst), ["a", "A"]), selection);
      const bytes = writeMachine(fst, "mfst");
      expect(load(bytes, { foldCase: true }).analyze("A", selection)).toEqual(expected);
      expect(loadLookup(bytes, { foldCase: true, ...selection }).analyze("A")).toEqual(expected);
      expect([...analyzeText(load(bytes, selection), "A")][0].readings).toEqual(expected);
    },
    600,
  );
});

test("the search leaves out what is not selected, and does not list it first", () => {
  const fst = regex`[x:a | y:a::1]*`;
  const steps = (word, selection) => {
    const lookup = new Lookup(fst, "lower", selection);
    return [lookup.apply(word).length, lookup.steps];
  };
  expect(steps("a".repeat(60), { beam: 1 })).toEqual([61, expect.toSatisfy((count) => count < 20_000)]);
  expect(steps("a".repeat(10), { best: 1 })[1] * 5).toBeLessThan(steps("a".repeat(10), {})[1]);
  expect(outputs(new Lookup(fst, "lower", { best: 1, maxResults: 1 }).apply("aaa"))).toEqual(["xxx"]);
});

test("a long search does not stop before it has all the selected weights", () => {
  const fst = regex`[w:a]* | [x:a::0.001]* | [y:a::0.002]* | [z:a::0.003]*`;
  const answer = new TextLookup(fst, "lower").withTableSize(0).apply("a".repeat(400), { best: 3 });
  expect(answer.map(({ output, weight }) => [output[0], weight])).toEqual([
    ["w", 0],
    ["x", 0.4],
    ["y", 0.8],
  ]);
});

test("results without end at a selected weight are cut off, and those beyond it are not", () => {
  const lookup = (selection) => new Lookup(regex`x:a | y:a::1 [z:0]*`, "lower", selection).apply("a");
  expect(outputs(lookup({ best: 1 }))).toEqual(["x"]);
  expect(lookup({ best: 2 }).cutOff.message).toMatch(/infinitely/);
});

test("every engine, both directions and a tokenizer take a selection", () => {
  const files = { "l.lexc": 'LEXICON Root\nx:a # "weight: 1" ;\ny:a # "weight: 2" ;\nx:b # "weight: 3" ;' };
  for (const engine of ["compiled", "naive"]) {
    const morphology = grammar(files, { engine, best: 1 });
    expect([morphology.analyze("a"), morphology.generate("x")].map(outputs)).toEqual([["x"], ["a"]]);
    expect(outputs(morphology.analyze("a", { best: 2 }))).toEqual(["x", "y"]);
  }
  const tokenizer = grammar({ "t.pmscript": "regex a:x::1 | a:y::2 ;" }, { beam: 0.5 });
  expect(outputs([...analyzeText(tokenizer, "a")][0].readings)).toEqual(["x"]);
});

test.each([{ best: 0 }, { best: 1.5 }, { beam: -1 }, { beam: Number.NaN }])("%j is refused", (selection) => {
  expect(() => new Lookup(regex`a`, "lower", selection)).toThrow(/must be/);
});
