import fc from "fast-check";
import { expect, test } from "vitest";
import {
  acceptor,
  bestStrings,
  closure,
  compose,
  editTransducer,
  fromStrings,
  fromSymbols,
  IDENTITY_SYMBOL,
  LimitError,
  Lookup,
  lazyCompose,
  materialize,
  minimizeWeighted,
  NegativeCycleError,
  PairAlphabet,
  strings,
  UNKNOWN_SYMBOL,
  union,
} from "../../../fsa";
import { regex } from "../../../src";
import { buildFst, forAll, sketches, stringsOver } from "../../support/machines";
import { relationOf, weightedPairs } from "../../support/weighted";

const PAIRS = ["a", "b", "ab", "a:ab", "ab:", ":b", ""];
const finite = sketches(weightedPairs(PAIRS, [0, 1, 2.5, -1]), { acyclic: true });
const cyclic = sketches(weightedPairs(PAIRS, [0.5, 1, 2]));

/** The lightest weight of each row of symbols on one side, by listing. */
function sideOf(relation, index, isKept = () => true) {
  const rows = {};
  for (const [key, weight] of Object.entries(relation)) {
    const sides = key.split(" : ");
    if (isKept(sides)) rows[sides[index]] = Math.min(rows[sides[index]] ?? Infinity, weight);
  }
  return rows;
}

const byRow = (results) => Object.fromEntries(results.map(({ symbols, weight }) => [symbols.join(" "), weight]));
const weightsOf = (results) => results.map(({ weight }) => weight);
const ascending = (weights) => weights.toSorted((left, right) => left - right);

test("strings lists each pair once with its lightest weight, lightest first", () => {
  forAll([finite], (sketch) => {
    const fst = buildFst(sketch);
    const listed = [...strings(fst, { separator: " " })];
    expect(listed.map(({ upper, lower, weight }) => [`${upper} : ${lower}`, weight]).sort()).toEqual(
      Object.entries(relationOf(fst, 9)).sort(),
    );
    expect(weightsOf(listed)).toEqual(ascending(weightsOf(listed)));
    const glued = new Set(listed.map(({ upper, lower }) => `${upper}:${lower}`.replaceAll(" ", "")));
    expect([...strings(fst)]).toHaveLength(glued.size);
  });
});

test("bestStrings gives the lightest distinct rows of either side", () => {
  forAll([finite, fc.nat(4), fc.nat(1)], (sketch, count, index) => {
    const fst = buildFst(sketch);
    const rows = sideOf(relationOf(fst, 9), index);
    const best = bestStrings(fst, count, ["upper", "lower"][index]);
    expect(weightsOf(best)).toEqual(ascending(Object.values(rows)).slice(0, count));
    expect(rows).toMatchObject(byRow(best));
    expect(Object.keys(byRow(best))).toHaveLength(best.length);
  });
});

test("applySymbols and align agree with listing", () => {
  forAll(
    [finite, fc.array(fc.constantFrom("a", "b", "ab"), { maxLength: 2 })],
    (sketch, input) => {
      const fst = buildFst(sketch);
      const lookup = new Lookup(fst, "upper");
      const answer = lookup.applySymbols(input);
      expect(byRow(answer)).toEqual(sideOf(relationOf(fst, 9), 1, ([upper]) => upper === input.join(" ")));
      for (const { symbols, weight } of answer) {
        const pairs = lookup.align(input, symbols);
        expect(["upper", "lower"].map((side) => pairs.map((pair) => pair[side]).filter(Boolean))).toEqual([
          input,
          symbols,
        ]);
        expect(pairs.reduce((sum, pair) => sum + pair.weight, 0)).toBe(weight);
      }
      expect(lookup.align(input, ["z"])).toBeUndefined();
    },
    400,
  );
});

const ANY = IDENTITY_SYMBOL;
const RULE_PAIRS = ["a", "b", "a:b", "b:", ":a", "", ANY, `${UNKNOWN_SYMBOL}:a`, "@P.F.A@", "@R.F.A@"];

test("lookup and the best strings give the same on a lazy composition as on a stored one", () => {
  const machines = sketches(weightedPairs(RULE_PAIRS, [0.5, 1, 2]));
  forAll(
    [machines, machines],
    (first, second) => {
      const operands = [buildFst(first), buildFst(second), { flagsAreEpsilon: true }];
      const stored = compose(...operands);
      expect(weightsOf(bestStrings(lazyCompose(...operands), 4))).toEqual(weightsOf(bestStrings(stored, 4)));
      for (const side of ["upper", "lower"]) {
        const [eager, lazy] = [stored, lazyCompose(...operands)].map((fst) => new Lookup(fst, side, { maxResults: 5 }));
        for (const word of stringsOver("abz", 2)) {
          const [expected, found] = [eager.apply(word), lazy.apply(word)];
          expect([weightsOf(found), found.cutOff], word).toEqual([weightsOf(expected), expected.cutOff]);
          if (!expected.cutOff) expect(found).toEqual(expected);
        }
      }
    },
    100,
  );
});

test("the best strings of a large lazy composition are those of the stored one, and need little of it", () => {
  const words = fromStrings(stringsOver("abcd", 5).map((word, rank) => [word, Math.log(rank + 1)]));
  forAll(
    [fc.string({ unit: fc.constantFrom(..."abcz"), maxLength: 6 })],
    (word) => {
      const operands = [
        compose(fromStrings([word]), editTransducer(Infinity, { insert: 3, delete: 3, substitute: 3 })),
        minimizeWeighted(words),
      ];
      expect(weightsOf(bestStrings(lazyCompose(...operands), 5))).toEqual(
        weightsOf(bestStrings(compose(...operands), 5)),
      );
    },
    10,
  );
  const counting = (length) => closure(acceptor([Array(length).fill("a")]));
  const huge = lazyCompose(counting(3001), counting(3011));
  expect(bestStrings(huge, 1)).toEqual([{ output: "", symbols: [], weight: 0 }]);
  expect(new Lookup(huge, "lower").apply("aa")).toEqual([]);
  expect(huge.stateCount).toBeLessThan(1000);
});

test("a lazy machine with no end can be looked up in, whenever it names its symbols", () => {
  const counter = {
    alphabet: new PairAlphabet(),
    construction: "counting",
    stateCount: 1,
    expand(state, sink) {
      this.stateCount = Math.max(this.stateCount, state + 2);
      sink.arc(this.alphabet.intern({ upper: "ch", lower: `<${state}>`, weight: 1 }), state + 1);
      return true;
    },
  };
  const lookup = new Lookup(lazyCompose(counter, closure(acceptor([["<0>"], ["<1>"]]))), "upper");
  expect(lookup.apply("chch")).toEqual([{ output: "<0><1>", weight: 2 }]);
  expect(new Lookup(counter, "upper").applySymbols(["ch", "ch", "ch"])[0].symbols).toEqual(["<0>", "<1>", "<2>"]);
});

test("a lazy composition splits a text as the stored one does", () => {
  const reading = fromSymbols([
    [["N", "G"], ["NG"]],
    [["ch"], ["x"]],
    [["c", "h"], ["y"]],
  ]);
  const lookup = new Lookup(lazyCompose(regex("?*"), reading), "upper");
  expect(["NG", "ch"].map((word) => lookup.apply(word).map(({ output }) => output))).toEqual([["NG"], ["x"]]);
});

test("a small machine meets a large one as it meets any", () => {
  const ballast = fromStrings([["y".repeat(300), "w".repeat(300)]]);
  const large = sketches(weightedPairs(RULE_PAIRS, [0, 1]));
  const small = sketches(weightedPairs([...RULE_PAIRS, "z"], [0, 1]));
  forAll(
    [small, large, fc.boolean(), fc.boolean()],
    (one, other, isFirst, flagsAreEpsilon) => {
      const [word, model] = [buildFst(one), union([buildFst(other), ballast])];
      // Operands that are both lazy are read as they are.
      const lazy = (fst) => ({
        alphabet: fst.alphabet,
        construction: "",
        stateCount: fst.stateCount,
        expand: (state, sink) => {
          for (let arc = fst.firstArc(state); arc < fst.endOfArcs(state); arc++)
            sink.arc(fst.labels[arc], fst.targets[arc]);
          return fst.isFinal(state);
        },
      });
      const operands = isFirst ? [word, model] : [model, word];
      const [narrow, whole] = [operands, operands.map(lazy)].map((pair) =>
        materialize(lazyCompose(...pair, { flagsAreEpsilon })),
      );
      expect(relationOf(narrow, 2)).toEqual(relationOf(whole, 2));
      expect(narrow.alphabet.sigma.sort()).toEqual(whole.alphabet.sigma.sort());
    },
    100,
  );
});

test("flags are obeyed and never shown", () => {
  const fst = regex("[@P.F.A@ a | b::1] [@R.F.A@ c | d::2]");
  expect(Array.from(strings(fst), ({ upper }) => upper)).toEqual(["ac", "ad", "bd"]);
  expect(Array.from(strings(fst, { maxStates: 2 }), ({ upper }) => upper)).toEqual(["ac", "ad", "bd"]);
  expect(bestStrings(fst, 9).map(({ symbols }) => symbols.join(" "))).toEqual(["a c", "a d", "b d"]);
  expect(new Lookup(fst, "lower").applySymbols(["b", "c"])).toEqual([]);
});

test("an endless list starts with the lightest, and a cut-off answer says so", () => {
  forAll(
    [cyclic],
    (sketch) => {
      const fst = buildFst(sketch);
      const light = Object.values(relationOf(fst, 4)).filter((weight) => weight <= 2);
      const listed = [];
      for (const { weight } of strings(fst, { separator: " " })) if (weight > 2 || !listed.push(weight)) break;
      expect(listed).toEqual(ascending(light));
    },
    50,
  );
  expect(new Lookup(regex("0:a*"), "upper").applySymbols([]).cutOff.message).toMatch(/infinitely many/);
  expect(() => bestStrings(regex("[a::-1]*"), 1)).toThrow(NegativeCycleError);
  expect(() => [...strings(regex("a* @R.F.A@"), { maxStates: 0, maxSteps: 99 })]).toThrow(LimitError);
});
