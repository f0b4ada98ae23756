import { type Budget, DEFAULT_BUDGET } from "./limits";
import { minimize } from "./minimize";
import { type Fst, isWeighted } from "./pairs";
import { pushWeights } from "./push-weights";
import { overPairs } from "./relabel";
import { determinizeWeighted } from "./weighted-determinize";

/** Mohri's minimization: with the weights pushed to the start, states that differ only in where they pay are merged too. */
export function minimizeWeighted(fst: Fst, budget: Budget = DEFAULT_BUDGET): Fst {
  const plain = minimize(overPairs(fst), budget);
  return isWeighted(plain) ? minimize(pushWeights(determinizeWeighted(plain, budget)), budget) : plain;
}
