import type { AnyFst } from "../core/lazy";
import { budgetOf } from "../core/limits";
import { type Fst, isWeighted } from "../core/pairs";
import { overPairs } from "../core/relabel";
import { typedAs } from "../core/typed";
import { minimize } from "../ops/minimize";
import { type DeterminizeOptions, determinizeWeighted } from "./determinize";
import { pushWeights } from "./push-weights";

/** Mohri's minimization: with the weights pushed to the start, states that differ only in where they pay are merged too. */
export function minimizeWeighted<U = string, L = string>(
  fst: AnyFst<U, L>,
  options: DeterminizeOptions = {},
): Fst<U, L> {
  const budget = budgetOf(options);
  const plain = minimize(overPairs(fst, budget), budget);
  return typedAs(fst, isWeighted(plain) ? minimize(pushWeights(determinizeWeighted(plain, options)), budget) : plain);
}
