import { START } from "../core/automaton";
import type { AnyFst } from "../core/lazy";
import { type Budget, budgetOf } from "../core/limits";
import { type Fst, isWeighted } from "../core/pairs";
import { harmonize, overPairs, substitutePairs } from "../core/relabel";
import { intersect } from "../ops/intersect";
import { minimize } from "../ops/minimize";
import { trim } from "../ops/trim";
import { postorder } from "../paths/components";
import { equivalent } from "../paths/equivalence";
import { labelWeights } from "../paths/shortest-distance";
import { type DeterminizeOptions, determinizeWeighted } from "./determinize";

export interface EquivalenceOptions extends Partial<Budget> {
  /** How far two weights may differ. The default, 0.0001, leaves room for the rounding of the weighted constructions. */
  readonly tolerance?: number;
}

/**
 * Whether two transducers give the same weights to the same strings of pairs. That is undecidable where a machine has no
 * deterministic form, so unless the two are then plainly the same, it throws a `LimitError`.
 */
export function equivalentWeighted<U = string, L = string>(
  first: AnyFst<U, L>,
  second: AnyFst<U, L>,
  options: EquivalenceOptions = {},
): boolean {
  const { tolerance = 1e-4 } = options;
  if (!(tolerance >= 0)) throw new RangeError("the tolerance must be a number of at least 0");
  const budget = budgetOf(options);
  const [left, right] = [overPairs(first, budget), overPairs(second, budget)];
  return (
    weighAlike(left, right, tolerance, budget) ??
    weighAlike(left, right, tolerance, { ...budget, fallback: false }) === true
  );
}

/** As `equivalentWeighted`, but undefined where a fallback of `determinizeWeighted` leaves the question open. */
export function weighAlike(
  first: Fst,
  second: Fst,
  tolerance: number,
  options: Budget & DeterminizeOptions,
): boolean | undefined {
  const machines = harmonize([first, second]);
  if (!equivalent(machines[0], machines[1], options)) return false;
  if (!machines.some(isWeighted) || areIdentical(machines, options)) return true;
  let isCertain = true;
  const onFallback = (): void => {
    isCertain = false;
  };
  const [left, right] = machines.map((fst) => determinizeWeighted(fst, { ...options, onFallback }));
  const negated = substitutePairs(right, (pair) => [{ ...pair, weight: -pair.weight }]);
  if (weighsNothing(trim(intersect(left, negated, options)), tolerance)) return true;
  return isCertain ? false : undefined;
}

/** Whether two machines over one alphabet have the same weights in the same places. */
function areIdentical(machines: readonly Fst[], budget: Budget): boolean {
  const [left, right] = machines.map((fst) => minimize(fst, budget));
  return (["offsets", "labels", "targets", "finals"] as const).every(
    (part) => left[part].length === right[part].length && left[part].every((value, at) => value === right[part][at]),
  );
}

/** Whether each path of a trim machine weighs 0. That is so if all the ways to each state weigh the same, and those to the end 0. */
function weighsNothing(fst: Fst, tolerance: number): boolean {
  const weights = labelWeights(fst);
  const reached = new Float64Array(fst.stateCount).fill(Number.NaN).fill(0, START, START + 1);
  for (const state of postorder(fst).reverse()) {
    if (fst.isFinal(state) && Math.abs(reached[state]) > tolerance) return false;
    for (let arc = fst.offsets[state]; arc < fst.offsets[state + 1]; arc++) {
      const [target, weight] = [fst.targets[arc], reached[state] + weights[fst.labels[arc]]];
      if (Number.isNaN(reached[target])) reached[target] = weight;
      else if (Math.abs(weight - reached[target]) > tolerance) return false;
    }
  }
  return true;
}
