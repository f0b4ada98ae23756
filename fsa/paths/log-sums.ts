/**
 * Sums over paths in the log semiring, where a weight `w` stands for the probability `e^-w`.
 *
 * A state's sum is that over its arcs of the arc's probability times its target's sum. Without cycles, one pass from the end
 * gives them all. A strongly connected component is a linear system `x = Ax + b`, solved by the series `b + Ab + A²b + ...`.
 * That series can be slow: a loop of probability 0.999999 would take millions of terms. But if each entry of a term is between
 * `low` and `high` times that of the term before, the same holds for all later terms (Collatz and Wielandt). The rest then lies
 * between two geometric series, and is known as soon as those agree. If `low` is 1 or more, the sum is infinite.
 */
import { type Fsa, START } from "../core/automaton";
import { LimitError } from "../core/limits";
import { groupsOf } from "../tables/collections";
import { postorder, stronglyConnected } from "./components";
import { weightsToFinal } from "./shortest-distance";

/** A sum is known once its bounds are this close, as a share of it. */
const PRECISION = 1e-13;
/** Ratios of terms that differ by less than this are equal but for the noise of binary fractions. */
const RATIO_NOISE = 1e-14;
const MOST_TERMS = 100_000;

/** The weight of the sum of two probabilities. */
function logPlus(left: number, right: number): number {
  const least = Math.min(left, right);
  return Number.isFinite(least) ? least - Math.log1p(Math.exp(-Math.abs(left - right))) : least;
}

/** The matrix `A` of one component, by rows. */
interface Matrix {
  readonly offsets: number[];
  readonly columns: number[];
  readonly values: number[];
}

/** For each state of a trim automaton, the weight of the sum over its ways to the end. Undefined if some sum is infinite. */
export function sumsToFinal<T>(fsa: Fsa<T>, weights: Float64Array): Float64Array | undefined {
  const { offsets, labels, targets } = fsa;
  // Probabilities are taken relative to each state's lightest way on, so that none is too small for a float.
  const lightest = weightsToFinal(fsa, weights);
  if (lightest[START] === -Infinity) return undefined;
  const [order, components] = [postorder(fsa), stronglyConnected(fsa)];
  const cyclic = groupsOf(
    order.filter((state) => isOnCycle(fsa, components, state)),
    (state) => components[state],
  );
  const sums = new Float64Array(fsa.stateCount);
  const rowOf = new Int32Array(fsa.stateCount);

  const solve = (members: readonly number[]): boolean => {
    members.forEach((state, row) => {
      rowOf[state] = row;
    });
    const matrix: Matrix = { offsets: [0], columns: [], values: [] };
    for (const state of members) {
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
        if (components[targets[arc]] !== components[state]) continue;
        matrix.columns.push(rowOf[targets[arc]]);
        matrix.values.push(Math.exp(lightest[state] - weights[labels[arc]] - lightest[targets[arc]]));
      }
      matrix.offsets.push(matrix.columns.length);
    }
    const scale = members.reduce((least, state) => Math.min(least, sums[state] - lightest[state]), Infinity);
    const solution = sumOfSeries(
      matrix,
      Float64Array.from(members, (state) => Math.exp(scale + lightest[state] - sums[state])),
    );
    for (const state of solution ? members : [])
      sums[state] = scale + lightest[state] - Math.log((solution as Float64Array)[rowOf[state]]);
    return solution !== undefined;
  };

  for (const state of order) {
    // At first a state's sum has only the ways that leave its component at once.
    sums[state] = fsa.isFinal(state) ? 0 : Infinity;
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      if (components[targets[arc]] !== components[state])
        sums[state] = logPlus(sums[state], weights[labels[arc]] + sums[targets[arc]]);
    }
    const members = cyclic.get(components[state]);
    if (members?.at(-1) === state && !solve(members)) return undefined;
  }
  return sums;
}

const isOnCycle = <T>({ offsets, targets }: Fsa<T>, components: Int32Array, state: number): boolean =>
  targets.subarray(offsets[state], offsets[state + 1]).some((target) => components[target] === components[state]);

/**
 * One sweep of Gauss and Seidel: a row reads the new values of the rows before it. The rows are in postorder, so one sweep goes all
 * the way round a cycle, however long that is.
 */
function swept({ offsets, columns, values }: Matrix, old: Float64Array, constants?: Float64Array): Float64Array {
  const next = old.slice();
  for (let row = 0; row < next.length; row++) {
    let sum = constants?.[row] ?? 0;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) sum += values[at] * next[columns[at]];
    next[row] = sum;
  }
  return next;
}

/** The least `x` with `x = Ax + b`, or undefined if there is none. */
function sumOfSeries(matrix: Matrix, constants: Float64Array): Float64Array | undefined {
  // Each term is the mean of the last and its sweep. That leaves the sum as it is, and keeps the ratios from swinging for ever.
  let term: Float64Array = swept(matrix, new Float64Array(constants.length), constants).map((value) => value / 2);
  const sum = term.slice();
  for (let count = 0; count < MOST_TERMS; count++) {
    const last = term;
    term = swept(matrix, last).map((value, row) => (value + last[row]) / 2);
    let [low, high, largestShare] = [Infinity, 0, 0];
    for (let row = 0; row < sum.length; row++) {
      sum[row] += term[row];
      if (term[row] === 0) continue;
      low = Math.min(low, term[row] / last[row]);
      high = Math.max(high, term[row] / last[row]);
      largestShare = Math.max(largestShare, term[row] / sum[row]);
    }
    if (!(low < 1 - RATIO_NOISE && sum.every(Number.isFinite))) return undefined;
    const [least, most] = [low / (1 - low), high / (1 - high)];
    if (high < 1 && (high - low < RATIO_NOISE || (most - least) * largestShare < PRECISION))
      return sum.map((value, row) => value + (term[row] * (least + most)) / 2);
  }
  throw new LimitError("the sum over paths", "terms", MOST_TERMS);
}
