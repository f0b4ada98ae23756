import { type AnyFst, materialize } from "../core/lazy";
import { type Budget, budgetOf, LimitError, withinBudget } from "../core/limits";
import { type Fst, isWeighted } from "../core/pairs";
import { overPairs } from "../core/relabel";
import { typedAs } from "../core/typed";
import { determinize } from "../ops/determinize";
import { hasDeadStates, trim } from "../ops/trim";
import { removeWeightedEpsilons } from "./epsilon";
import { hasSilentArcs } from "./final-weights";
import { WeightedSubsets } from "./subsets";

/** How far the weighted construction may outgrow the plain one before it is taken to have no end. */
const GROWTH = 4;
const FREE_STATES = 2000;

export interface DeterminizeOptions extends Partial<Budget> {
  /** With `false`, the construction goes on up to `maxStates`, and then throws a `LimitError`. */
  readonly fallback?: boolean;
  /** Is called if the result is the fallback, with the error that stopped the construction. */
  readonly onFallback?: (error: LimitError) => void;
}

/**
 * One path for each string of pairs, with the weight of its lightest path in `fst`, to six decimals. Some cyclic machines
 * have no such form. So if the construction grows several times larger than `determinize`'s, it falls back on that one.
 */
export function determinizeWeighted<U = string, L = string>(
  machine: AnyFst<U, L>,
  options: DeterminizeOptions = {},
): Fst<U, L> {
  const budget = budgetOf(options);
  const fst = overPairs(machine, budget);
  if (!isWeighted(fst)) return typedAs(machine, determinize(fst, budget));
  const { fallback = true } = options;
  const subsetsOf = (silentFree: Fst): Fst => {
    const allowance = fallback
      ? { maxStates: Math.min(budget.maxStates, GROWTH * silentFree.stateCount + FREE_STATES) }
      : budget;
    return materialize(new WeightedSubsets(silentFree, allowance), allowance);
  };
  // The plain construction is needed only to remove epsilon arcs, or to tell how much growth is too much.
  if (!hasSilentArcs(fst)) {
    const live = hasDeadStates(fst) ? trim(fst) : fst;
    const direct = fallback ? withinBudget(() => subsetsOf(live)) : subsetsOf(live);
    if (direct !== undefined) return typedAs(machine, direct);
  }
  const plain = removeWeightedEpsilons(determinize(fst, budget), budget);
  try {
    return typedAs(machine, subsetsOf(plain));
  } catch (error) {
    if (!(fallback && error instanceof LimitError)) throw error;
    options.onFallback?.(error);
    return typedAs(machine, determinize(plain, budget));
  }
}
