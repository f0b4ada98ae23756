import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import {
  determinizeWeighted,
  minimizeWeighted,
  NegativeCycleError,
  pairText,
  paths,
  pruneSigma,
  pushWeights,
  removeWeightedEpsilons,
} from "../../../fsa";
import { equivalentWeighted } from "../../../fsa/weights/equivalence";
import { regex } from "../../../src";
import { buildFst, forAll, sketches, sketchOf } from "../../support/machines";
import { relationOf, weightedPairs } from "../../support/weighted";

const PAIRS = ["a", "b", "a:", ""];
const cyclic = sketches(weightedPairs(PAIRS, [0, 0.1, 1, 2.5]));
const acyclic = sketches(weightedPairs(PAIRS, [0, 0.1, -1, 2.5]), { acyclic: true });

const arc = (upper, weight) => ({ upper, lower: upper, weight });
const weighedPaths = (fst) => Array.from(paths(fst), (path) => path.map(pairText).join(" ")).sort();

test.each(
  Object.entries({
    determinizeWeighted,
    minimizeWeighted,
    removeWeightedEpsilons,
    pruneSigma,
    "pushing to the start": (fst) => pushWeights(fst, "start"),
    "pushing to the end": (fst) => pushWeights(fst, "end"),
  }),
)("%s keeps each answer and its weight", (_name, change) => {
  for (const machines of [cyclic, acyclic])
    forAll(
      [machines],
      (sketch) => {
        expect(relationOf(change(buildFst(sketch)))).toEqual(relationOf(buildFst(sketch)));
      },
      100,
    );
});

test("the minimal size does not depend on where the weights stand", () => {
  forAll([acyclic], (sketch) => {
    const fst = buildFst(sketch);
    expect(minimizeWeighted(pushWeights(fst, "end")).stateCount).toBe(minimizeWeighted(fst).stateCount);
  });
});

test("determinizing leaves one arc for each pair, with the least weight up front", () => {
  forAll([acyclic], (sketch) => {
    const { arcs } = sketchOf(determinizeWeighted(buildFst(sketch)));
    const keys = arcs.map(([state, label]) => `${state} ${label?.upper}:${label?.lower}`);
    expect(new Set(keys).size).toBe(keys.length);
  });
  const arcs = [
    [0, arc("a", 1), 1],
    [1, arc("b", 0), 3],
    [0, arc("a", 3), 2],
    [2, arc("c", 0), 3],
  ];
  const fst = buildFst({ finals: [false, false, false, true], arcs });
  expect(weighedPaths(determinizeWeighted(fst))).toEqual(["a/1 b", "a/1 c/2"]);
});

test("pushing moves each weight as far as it goes", () => {
  const arcs = [
    [0, arc("a", 0), 1],
    [1, arc("b", 2), 2],
    [1, arc("c", 5), 2],
    [2, arc("d", 0), 3],
  ];
  const fst = buildFst({ finals: [false, false, false, true], arcs });
  expect(weighedPaths(pushWeights(fst, "start"))).toEqual(["a/2 b d", "a/2 c/3 d"]);
  expect(weighedPaths(pushWeights(fst, "end"))).toEqual(["a b d 0/2", "a c/3 d 0/2"]);
});

test("only final weights are left without symbols", () => {
  forAll([cyclic], (sketch) => {
    const fst = removeWeightedEpsilons(buildFst(sketch));
    for (const [, label, target] of sketchOf(fst).arcs)
      if (!label?.upper && !label?.lower) expect([...fst.arcs(target)]).toEqual([]);
  });
});

test("a machine with no deterministic form keeps its answers", () => {
  const fst = regex("[a::1]* b | [a::2]* c");
  expect(relationOf(minimizeWeighted(fst))).toEqual(relationOf(fst));
  expect(minimizeWeighted(fst).stateCount).toBeLessThan(6);
});

test("a negative cycle without symbols is an error", () => {
  const fst = buildFst({ finals: [true], arcs: [[0, { upper: "", lower: "", weight: -1 }, 0]] });
  expect(() => removeWeightedEpsilons(fst)).toThrow(NegativeCycleError);
});

test("pruning forgets the symbols that no arc has", () => {
  expect(pruneSigma(regex("[a | b] - b")).alphabet.sigma).toEqual(["a"]);
});

test("equivalence with weights holds just where the weighted paths are the same", () => {
  const machines = sketches(weightedPairs(["a", "a", ""], [0, 0, 1]), { acyclic: true });
  const areAlike = (first, second) => equivalentWeighted(first, second, { tolerance: 0.001, maxStates: 1000 });
  forAll([machines, machines], (one, other) => {
    const [first, second] = [one, other].map(buildFst);
    expect(areAlike(first, second)).toBe(isDeepStrictEqual(relationOf(first, 5), relationOf(second, 5)));
    expect(areAlike(first, pushWeights(first, "end"))).toBe(true);
  });
  expect(["a::1 b::2", "a::1 b::2.1"].map((text) => areAlike(regex(text), regex("a b::3")))).toEqual([true, false]);
});
