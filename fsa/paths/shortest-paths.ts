import { EPSILON } from "../core/alphabet";
import { DEAD, type Fsa, START } from "../core/automaton";
import { RowBuilder } from "../core/builder";
import { checkCount } from "../core/check-choice";
import { type AnyFsa, materialize } from "../core/lazy";
import type { Stepper } from "../core/stepper";
import { distancesToFinal } from "../ops/trim";
import { Heap } from "../tables/heap";
import { TripleTable } from "../tables/triple-table";
import { type Prefix, spell } from "./by-length";
import { NegativeCycleError } from "./negative-cycle";
import { excessOver, labelWeights, type WeightOf, weightsToFinal } from "./shortest-distance";

export interface WeightedPath<T> {
  readonly labels: T[];
  readonly weight: number;
}

interface Candidate extends Prefix {
  /** How much heavier its best completion is than the lightest path. */
  readonly excess: number;
  readonly serial: number;
  /** While a candidate waits, this is still the memory of the path before it. Most never leave the heap, and so take no step. */
  memory: number;
}

/** For each state, the fewest arcs of a lightest way on from it. They only break ties, so they are worked out at the first tie. */
function lightestLengths<T>(
  fsa: Fsa<T>,
  distances: Float64Array,
  detour: (state: number, arc: number) => number,
): Int32Array {
  const lightestWays = new RowBuilder();
  for (let state = 0; state < fsa.stateCount; state++) {
    for (let arc = fsa.offsets[state]; arc < fsa.offsets[state + 1]; arc++)
      if (detour(state, arc) === 0) lightestWays.arc(fsa.labels[arc], fsa.targets[arc]);
    lightestWays.endState(fsa.isFinal(state) && distances[state] === 0);
  }
  return distancesToFinal(lightestWays.build(fsa.alphabet));
}

/**
 * The label numbers of each accepting path, lightest first: A* with the exact distances as its estimate. Of the paths
 * that reach a state with the same `memoryAfter`, only the lightest goes on, and none if that is `DEAD`.
 */
export function* lightestPaths<T>(
  fsa: Fsa<T>,
  weights: Float64Array,
  memoryAfter?: Stepper["step"],
): Generator<number[]> {
  const distances = weightsToFinal(fsa, weights);
  if (distances[START] === -Infinity) throw new NegativeCycleError();
  const detour = (state: number, arc: number): number =>
    Math.max(0, excessOver(distances[state], weights[fsa.labels[arc]], distances[fsa.targets[arc]]));
  let lengths: Int32Array | undefined;
  const fullLength = ({ state, length }: Candidate): number => {
    lengths ??= lightestLengths(fsa, distances, detour);
    return length + (state === DEAD ? 0 : lengths[state]);
  };
  // Shorter paths go first among equals, so that a cycle of no weight starves none, and then the one under way.
  const waiting = new Heap<Candidate>(
    (left, right) => left.excess - right.excess || fullLength(left) - fullLength(right) || right.serial - left.serial,
  );
  const visited = new TripleTable();
  let serial = 0;
  // Stopping in a final state is a step to DEAD, as going on may be lighter.
  const offer = (before: Candidate | undefined, label: number, state: number, excess: number): void => {
    const length = before === undefined ? 0 : before.length + Number(state !== DEAD);
    waiting.push({ before, label, state, excess, length, memory: before?.memory ?? 0, serial: serial++ });
  };
  offer(undefined, EPSILON, START, 0);
  for (let path = waiting.pop(); path !== undefined; path = waiting.pop()) {
    const { state, excess } = path;
    if (memoryAfter !== undefined) {
      path.memory = memoryAfter(path.memory, path.label);
      if (path.memory === DEAD) continue;
      const known = visited.size;
      if (visited.intern(state + 1, path.memory, 0) < known) continue;
    }
    if (state === DEAD) {
      yield spell(path);
      continue;
    }
    for (let arc = fsa.offsets[state + 1] - 1; arc >= fsa.offsets[state]; arc--)
      if (distances[fsa.targets[arc]] < Infinity)
        offer(path, fsa.labels[arc], fsa.targets[arc], excess + detour(state, arc));
    if (fsa.isFinal(state)) offer(path, EPSILON, DEAD, excess - distances[state]);
  }
}

/**
 * The `count` lightest accepting paths, or all if there are fewer, lightest first. Throws a `NegativeCycleError` if a
 * path can go round a cycle of negative weight. After `shortestDistance`, a path costs a heap step for each arc beside it.
 */
export function shortestPaths<T>(machine: AnyFsa<T>, count: number, weightOf?: WeightOf<T>): WeightedPath<T>[] {
  const fsa = materialize(machine);
  checkCount(count);
  const weights = labelWeights(fsa, weightOf);
  const found: WeightedPath<T>[] = [];
  for (const path of lightestPaths(fsa, weights)) {
    if (count === 0 || found.push(weightedPath(fsa, path, weights)) === count) break;
  }
  return found;
}

export function weightedPath<T>({ alphabet }: Fsa<T>, path: readonly number[], weights: Float64Array): WeightedPath<T> {
  const labels = path.filter((label) => label !== EPSILON).map((label) => alphabet.label(label));
  return { labels, weight: path.reduce((sum, label) => sum + weights[label], 0) };
}
