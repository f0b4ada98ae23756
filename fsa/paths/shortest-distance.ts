import { EPSILON } from "../core/alphabet";
import { DEAD, type Fsa, START } from "../core/automaton";
import { type AnyFsa, materialize } from "../core/lazy";
import { isPair, PairAlphabet } from "../core/pairs";
import { incomingArcs, reverse } from "../ops/reverse";
import { IntList } from "../tables/int-list";
import { StateQueue } from "../tables/state-queue";
import { oneOfEachCycle } from "./components";

/** Gives a label's weight, which must be finite. */
export type WeightOf<T> = (label: T) => number;

/** Each label's weight: by default a pair's own, and 1 for any other label. Epsilon weighs nothing. */
export function labelWeights<T>({ alphabet }: Fsa<T>, weightOf?: WeightOf<T>): Float64Array {
  if (weightOf === undefined && alphabet instanceof PairAlphabet) return alphabet.weights();
  return new Float64Array(alphabet.size).map((_zero, label) => {
    if (label === EPSILON) return 0;
    const value = alphabet.label(label);
    return weightOf?.(value) ?? (isPair(value) ? value.weight : 1);
  });
}

const [UNSEEN, OPEN, DONE] = [0, 1, 2];

const NOISE = 1e-13;

/**
 * How much more `weight` and then `rest` weigh than `best`. The noise of binary fractions counts as nothing, or else
 * a cycle of 0.3, -0.1 and -0.2 would be negative.
 */
export function excessOver(best: number, weight: number, rest: number): number {
  const excess = weight + rest - best;
  return Number.isFinite(excess) && Math.abs(excess) <= NOISE * (Math.abs(weight) + Math.abs(rest)) ? 0 : excess;
}

/** For each state, the weight of the lightest way to a final state, as `shortestDistance` gives it for the start. */
export function weightsToFinal<T>(fsa: Fsa<T>, weights: Float64Array): Float64Array {
  return acyclicDistances(fsa, weights) ?? bellmanFord(fsa, weights);
}

/** A depth-first search, which gives up at the first cycle. A state's distance is known when the search leaves it. */
function acyclicDistances<T>(
  { offsets, labels, targets, finals }: Fsa<T>,
  weights: Float64Array,
): Float64Array | undefined {
  const distances = new Float64Array(finals.length);
  const status = new Uint8Array(finals.length);
  /** Two integers for each open state but the last: the state, and the arc that it waits at. */
  const waiting = new IntList();
  // Most arcs lead to later states, so from the last state backward the search seldom has to go down.
  for (let root = finals.length - 1; root >= 0; root--) {
    for (let state = root, arc = offsets[root]; status[root] !== DONE; ) {
      if (status[state] === UNSEEN) distances[state] = finals[state] === 1 ? 0 : Infinity;
      status[state] = OPEN;
      const end = offsets[state + 1];
      for (; arc < end && status[targets[arc]] === DONE; arc++)
        distances[state] = Math.min(distances[state], weights[labels[arc]] + distances[targets[arc]]);
      if (arc === end) {
        status[state] = DONE;
        if (state === root) break;
        arc = waiting.pop();
        state = waiting.pop();
      } else if (status[targets[arc]] === OPEN) return undefined;
      else {
        waiting.push(state);
        waiting.push(arc);
        state = targets[arc];
        arc = offsets[state];
      }
    }
  }
  return distances;
}

/** For each state, the weight of the lightest way to it from the start. */
export function weightsFromStart<T>(fsa: Fsa<T>, weights: Float64Array): Float64Array {
  // State `s` is `s + 1` in the reversal.
  return weightsToFinal(reverse(fsa), weights).subarray(1);
}

function bellmanFord<T>(fsa: Fsa<T>, weights: Float64Array): Float64Array {
  const { offsets, arcs } = incomingArcs(fsa);
  const distances = new Float64Array(fsa.stateCount).fill(Infinity);
  const successors = new Int32Array(fsa.stateCount).fill(DEAD);
  const queue = new StateQueue(fsa.stateCount);
  const lower = (state: number, distance: number, successor: number): void => {
    distances[state] = distance;
    successors[state] = distance === -Infinity ? DEAD : successor;
    queue.add(state);
  };
  for (let state = 0; state < fsa.stateCount; state++) if (fsa.isFinal(state)) lower(state, 0, DEAD);
  for (let visits = 1; queue.size > 0; visits++) {
    const state = queue.take();
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      const source = arcs[arc * 2];
      const weight = weights[arcs[arc * 2 + 1]];
      if (excessOver(distances[source], weight, distances[state]) < 0) lower(source, weight + distances[state], state);
    }
    // The best ways found so far run in a circle only if it is negative.
    if (visits % fsa.stateCount === 0) for (const member of oneOfEachCycle(successors)) lower(member, -Infinity, DEAD);
  }
  return distances;
}

/**
 * The weight of the lightest accepting path: `Infinity` if there is no path, and `-Infinity` if one can go round a
 * cycle of negative weight. Linear without cycles; otherwise Bellman-Ford, O(nm) at worst.
 */
export function shortestDistance<T>(machine: AnyFsa<T>, weightOf?: WeightOf<T>): number {
  const fsa = materialize(machine);
  return weightsToFinal(fsa, labelWeights(fsa, weightOf))[START];
}
