import fc from "fast-check";
import { expect, test, vi } from "vitest";
import {
  acceptor,
  closure,
  concatenate,
  determinizeWeighted,
  equivalent,
  equivalentWeighted,
  fromStrings,
  LimitError,
  minimizeWeighted,
  normalize,
  paths,
  prune,
  randomPaths,
  shortestDistance,
  strings,
  totalWeight,
  trim,
} from "../../../fsa";
import { regex } from "../../../src";
import { buildFst, forAll, sketches, sketchOf } from "../../support/machines";
import { weightedPairs } from "../../support/weighted";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const weightOf = (labels) => sum(labels.map(({ weight }) => weight));
const finite = sketches(weightedPairs(["a", "b", "a:b", ""], [0, 1, 2.5, -1]), { acyclic: true });
const cyclic = sketches(weightedPairs(["a", "b", ""], [0.3, 1, 2.5, 4]));

/** The probabilities of the paths, summed by their lengths up to `most`. */
function massByLength(fst, most) {
  const { finals, arcs } = sketchOf(trim(fst));
  let reached = finals.map((_isFinal, state) => Number(state === 0));
  return Array.from({ length: most }, () => {
    const before = reached;
    reached = finals.map(() => 0);
    for (const [from, label, to] of arcs) reached[to] += before[from] * Math.exp(-(label?.weight ?? 0));
    return sum(before.filter((_mass, state) => finals[state]));
  });
}

test("the total weight is the sum over the listed paths", () => {
  forAll([finite], (sketch) => {
    const fst = buildFst(sketch);
    expect(Math.exp(-totalWeight(fst))).toBeCloseTo(
      sum(Array.from(paths(fst), (path) => Math.exp(-weightOf(path)))),
      9,
    );
  });
});

test("with cycles it is the limit of those sums, and normalized each state's ways sum to 1", () => {
  const seen = { finite: 0, endless: 0 };
  forAll([cyclic], (sketch) => {
    const fst = buildFst(sketch);
    const masses = massByLength(fst, 1500);
    if (sum(masses.slice(-60)) > 100) {
      seen.endless++;
      expect(totalWeight(fst)).toBe(-Infinity);
      expect(() => normalize(fst)).toThrow(/no finite sum/);
    } else if (sum(masses.slice(-60)) < 1e-12 && sum(masses) > 0) {
      seen.finite++;
      expect(totalWeight(fst)).toBeCloseTo(-Math.log(sum(masses)), 9);
      const normal = normalize(fst);
      expect(shortestDistance(normal)).toBeCloseTo(shortestDistance(fst) - totalWeight(fst), 9);
      const { finals, arcs } = sketchOf(normal);
      finals.forEach((isFinal, state) => {
        const ways = arcs.filter(([from]) => from === state).map(([, label]) => Math.exp(-(label?.weight ?? 0)));
        expect(sum(ways) + Number(isFinal)).toBeCloseTo(1, 9);
      });
    }
  });
  expect(Math.min(seen.finite, seen.endless)).toBeGreaterThan(10);
});

test.each([
  [0, Infinity],
  [1, Infinity],
  [2, Infinity],
  [0, 2],
  [1, 3],
])("a closure from %d to %d counts each string once", (min, max) => {
  const expected = (Math.exp(-min) - Math.exp(-max - 1)) / (1 - Math.exp(-1));
  expect(Math.exp(-totalWeight(closure(regex("a::1"), min, max)))).toBeCloseTo(expected, 9);
});

test("slow, long, tiny and huge sums are right", () => {
  const loop = (length, weight) =>
    closure(concatenate([acceptor([Array(length).fill("a")]), fromStrings([["", weight]])]));
  for (const length of [1, 5000]) expect(totalWeight(loop(length, 1e-7))).toBeCloseTo(Math.log(1e-7), 5);
  expect(totalWeight(loop(2, 0))).toBe(-Infinity);
  expect(totalWeight(regex("a::2000 [b::1]*"))).toBeCloseTo(2000 + Math.log(1 - Math.exp(-1)), 9);
  expect(totalWeight(regex("[a|b]^2000"))).toBeCloseTo(-2000 * Math.LN2, 6);
  expect(totalWeight(regex("a | @R.F.A@ b"))).toBe(0);
});

test("pruning keeps every path within the beam, and no arc that none of them has", () => {
  forAll([finite, fc.constantFrom(0, 1, 2.5)], (sketch, beam) => {
    // Each arc gets a symbol of its own, by which it is known in the result.
    const fst = buildFst({
      ...sketch,
      arcs: sketch.arcs.map(([from, label, to], arc) => [from, { ...label, upper: `${arc}` }, to]),
    });
    const light = [...paths(fst)].filter((path) => weightOf(path) <= shortestDistance(fst) + beam);
    const kept = [...paths(prune(fst, beam))];
    const parts = (all) => new Set(all.flatMap((path) => path.map(({ upper }) => upper)));
    expect(kept).toEqual(expect.arrayContaining(light));
    expect(parts(kept)).toEqual(parts(light));
  });
  expect([...strings(prune(regex("a (b::-5)"), 1))]).toEqual([{ upper: "ab", lower: "ab", weight: -5 }]);
  expect(() => prune(regex("a"), -1)).toThrow(/at least 0/);
});

test("random paths come in proportion to their probabilities, and the seed fixes them", () => {
  const fst = fromStrings([["a", -Math.log(6)], ["ab", -Math.log(3)], "c"]);
  const drawn = (options) =>
    randomPaths(fst, 4000, options).map(({ labels }) => labels.map(({ upper }) => upper).join(""));
  const shares = (words) => ["a", "ab", "c"].map((word) => words.filter((one) => one === word).length / words.length);
  expect(shares(drawn({ seed: 1 }))).toEqual([0.6, 0.3, 0.1].map((share) => expect.closeTo(share, 1.3)));
  expect(shares(drawn({ by: "uniform" }))).toEqual([0.25, 0.25, 0.5].map((share) => expect.closeTo(share, 1.3)));
  expect(drawn({ seed: 1 })).toEqual(drawn({ seed: 1 }));
  expect(new Set([...Array(30).keys()].map((seed) => randomPaths(fst, 1, { seed })[0].weight)).size).toBe(3);
  expect(() => randomPaths(regex("a*"), 1)).toThrow(/by: "uniform"/);
});

test("a caller learns of a fallback, or refuses it", () => {
  const endless = regex("[a::1]* b | [a::2]* c");
  for (const construct of [determinizeWeighted, minimizeWeighted]) {
    const onFallback = vi.fn();
    construct(regex("a::1 b | a::2 c"), { onFallback });
    expect(onFallback).not.toHaveBeenCalled();
    construct(endless, { onFallback });
    expect(onFallback).toHaveBeenCalledExactlyOnceWith(expect.any(LimitError));
    expect(() => construct(endless, { fallback: false, maxStates: 5000 })).toThrow(/maxStates = 5000/);
  }
});

test("equivalence with weights never guesses", () => {
  const [endless, shifted] = ["[a::1]* b | [a::2]* c", "[a::1]* b | [a::2]* c::1"].map((text) => regex(text));
  expect([equivalent(endless, shifted), equivalentWeighted(endless, endless)]).toEqual([true, true]);
  expect(() => equivalentWeighted(endless, shifted, { maxStates: 5000 })).toThrow(LimitError);
  expect(["[a b::-1]*", "[a b::-2]*"].map((text) => equivalentWeighted(regex("[a::-1 b]*"), regex(text)))).toEqual([
    true,
    false,
  ]);
});
