import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { editTransducer, fromStrings, Suggester } from "../../../fsa";
import { viewHfstol } from "../../../fsa/formats/hfstol/read";
import { writeHfstol } from "../../../fsa/formats/hfstol/write";
import { editModel, withinDistance } from "../../../fsa/suggest/error-model";
import { regex } from "../../../src";
import { outputs } from "../../support/grammars";
import { buildFst, forAll, sketches } from "../../support/machines";
import { relationOf, weightedPairs } from "../../support/weighted";

const pairsIn = (fst, most) =>
  Object.entries(relationOf(fst, most)).map(([strings, weight]) => [...strings.replaceAll(" ", "").split(":"), weight]);

/** Each word that the model makes of the typed one and the lexicon has, at the least sum of the two weights. */
function bruteForce(model, lexicon, typed, most) {
  const least = new Map();
  const words = pairsIn(lexicon, most);
  for (const [read, meant, cost] of pairsIn(model, most)) {
    for (const [, word, weight] of read === typed && meant !== "" ? words : [])
      if (word === meant)
        least.set(word, Math.min(least.get(word) ?? Infinity, Math.round((cost + weight) * 1e3) / 1e3 + 0));
  }
  return Array.from(least, ([output, weight]) => ({ output, weight })).sort(
    (left, right) => left.weight - right.weight || (left.output < right.output ? -1 : 1),
  );
}

const EDITS = ["a", "b", "a:b", "b:a", "a:", "b:", ":a", ":b", ":"];
const ENTRIES = ["x:a", "y:a", "x:b", ":b", "x:", ":"];
const TYPED = ["a", "b", "ab", "aa"];

describe("the search with an error model gives the lightest corrections", () => {
  test("where weights are negative, whether the model is stored or is a view of a file", () => {
    const weights = [0, 0, 0.1, 0.5, 1, -0.3, -2];
    // Few small random machines have a word in common, unless they are given more arcs and ends.
    const withEnds = ({ finals, arcs }) => ({
      finals: finals.map((isFinal, state) => isFinal || state % 2 === 1),
      arcs,
    });
    const [models, lexicons] = [EDITS, ENTRIES].map((pairs) =>
      sketches(weightedPairs(pairs, weights), { acyclic: true })
        .filter(({ arcs }) => arcs.length > 3)
        .map(withEnds),
    );
    let found = 0;
    forAll(
      [models, lexicons, fc.integer({ min: 1, max: 4 })],
      (modelSketch, lexiconSketch, limit) => {
        const [model, lexicon] = [buildFst(modelSketch), buildFst(lexiconSketch)];
        const suggester = new Suggester(lexicon, "lower");
        for (const errors of [model, viewHfstol(writeHfstol(model, "upper", true), "upper")]) {
          for (const typed of TYPED) {
            const expected = bruteForce(model, lexicon, typed, 4).slice(0, limit);
            found += expected.length;
            expect(suggester.suggest(typed, { errors, limit })).toEqual(expected);
          }
        }
      },
      500,
    );
    expect(found).toBeGreaterThan(200);
  });

  test("where both machines have cycles", () => {
    // Each arc that reads nothing weighs 1 or more, so up to that distance no correction is longer than the oracle looks.
    const models = sketches(
      fc.oneof(weightedPairs(EDITS.slice(0, 6), [0, 0.25, 0.5]), weightedPairs([":a", ":b"], [1, 1.5])),
    );
    const lexicons = sketches(weightedPairs([":a", ":b", ":"], [0, 0, 0.25, 1]));
    let found = 0;
    forAll(
      [models, lexicons, fc.integer({ min: 1, max: 6 })],
      (modelSketch, lexiconSketch, limit) => {
        const [errors, lexicon] = [buildFst(modelSketch), buildFst(lexiconSketch)];
        const suggester = new Suggester(lexicon, "lower");
        for (const typed of TYPED) {
          const expected = bruteForce(errors, lexicon, typed, 4).filter(({ weight }) => weight <= 2.5);
          found += Number(expected.length > limit);
          expect(suggester.suggest(typed, { errors, limit, distance: 2.5 })).toEqual(expected.slice(0, limit));
        }
      },
      400,
    );
    expect(found).toBeGreaterThan(20);
  });
});

test("the edits as a transducer cost what the search with no model finds", () => {
  const text = (letters, minLength) => fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength: 4 });
  forAll([fc.array(text("abéeAE", 1), { minLength: 1, maxLength: 8 }), text("abeéèABE€", 1)], (words, typed) => {
    const suggester = new Suggester(fromStrings(words), "lower");
    // A letter that is in no word can be replaced, but has no arcs for a swap.
    fc.pre(!typed.includes("è") && [...typed].every((letter) => letter !== "é" || words.join("").includes("é")));
    const errors = withinDistance(editModel([...new Set(words.join(""))]), 2);
    expect(suggester.suggest(typed, { errors, limit: 99 })).toEqual(suggester.suggest(typed, { limit: 99 }));
  });
});

describe("a model", () => {
  const suggest = (lexicon, errors, typed, options = {}) =>
    new Suggester(lexicon, "lower", options).suggest(typed, { errors, ...options });

  test("with no bound on its edits is searched only as far as is needed", () => {
    expect(suggest(regex`[a b]+`, editTransducer(), "bbbbbb", { limit: 2 })).toEqual([
      { output: "ababab", weight: 3 },
      { output: "abab", weight: 4 },
    ]);
  });

  test("may copy, read and write any other symbol", () => {
    expect(outputs(suggest(fromStrings(["cat", "cot", "at"]), editTransducer(1), "c€t"))).toEqual(["cat", "cot"]);
    expect(outputs(suggest(regex`c ? t`, regex`?* s:0`, "c€ts"))).toEqual(["c€t"]);
  });

  test("obeys its own flags and the lexicon's", () => {
    const lexicon = regex`"@P.X.A@" a [b "@R.X.A@" | c "@R.X.B@"] | d`;
    expect(outputs(suggest(lexicon, editTransducer(1), "ax"))).toEqual(["ab"]);
    expect(outputs(suggest(lexicon, regex`"@P.Y.A@" [x:d "@D.Y@" | x:a 0:b "@R.Y@"]`, "x"))).toEqual(["ab"]);
  });

  test("writes a long symbol as one if it knows it, and otherwise letter by letter", () => {
    expect(suggest(regex`ch a`, regex`k:ch::1 a`, "ka")).toEqual([{ output: "cha", weight: 1 }]);
    expect(suggest(regex`ch a`, editTransducer(1), "ca")).toEqual([{ output: "cha", weight: 1 }]);
  });

  test("that ties without end, or has a negative cycle, is cut off", () => {
    expect(suggest(regex`a+`, regex`x:0 [0:a]*`, "x", { maxSteps: 5000 }).cutOff.limit).toBe("maxSteps");
    expect(suggest(regex`a+`, regex`x:0 [0:a::-1]*`, "x").cutOff.message).toMatch(/negative/);
    expect(suggest(regex`[a::-1]+`, regex`x:a`, "x").cutOff.message).toMatch(/negative/);
  });
});

describe("confusions", () => {
  const words = new Suggester(fromStrings([["phone", 3], ["bone", 2], ["cone", 1], "night"]), "lower");
  const confusions = [
    { typed: "f", meant: "ph", cost: 0.3 },
    { typed: "", meant: "gh", cost: 0.5 },
  ];

  test("add to the edits, and the words' weights still only break ties", () => {
    expect(words.suggest("fone", { confusions })).toEqual([
      { output: "phone", weight: 0.3 },
      { output: "cone", weight: 1 },
      { output: "bone", weight: 1 },
    ]);
    expect(words.suggest("NTI", { confusions })).toEqual([]);
    expect(words.suggest("NITE", { confusions })).toEqual([{ output: "night", weight: 1.75 }]);
  });

  test("find a letter in either normal form", () => {
    for (const [meant, typed] of [
      ["NFC", "NFD"],
      ["NFD", "NFC"],
    ].map((forms) => forms.map((form) => "café".normalize(form)))) {
      const suggester = new Suggester(fromStrings([meant]), "lower");
      expect(suggester.suggest(typed, { confusions })).toEqual([{ output: meant, weight: 0 }]);
      expect(suggester.suggest("cafe", { confusions })).toEqual([{ output: meant, weight: 0.25 }]);
    }
  });

  test("hold with a capital, and in either normal form", () => {
    expect(words.suggest("Fone", { confusions, limit: 1 })).toEqual([{ output: "phone", weight: 0.55 }]);
    const accented = [{ typed: "e\u0301", meant: "one", cost: 0.1 }];
    for (const typed of ["b\u00e9", "be\u0301"])
      expect(words.suggest(typed, { confusions: accented, limit: 1 })).toEqual([{ output: "bone", weight: 0.1 }]);
  });

  test("are checked", () => {
    expect(() => words.suggest("a", { confusions: [{ typed: "a", meant: "b", cost: -1 }] })).toThrow(/at least 0/);
    expect(() => words.suggest("a", { confusions, errors: editTransducer() })).toThrow(/cannot go with/);
  });
});
