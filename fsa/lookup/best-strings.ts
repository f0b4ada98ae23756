import { checkCount } from "../core/check-choice";
import { foresightOf } from "../core/foresight";
import { type AnyFst, isStored } from "../core/lazy";
import { type Budget, DEFAULT_BUDGET } from "../core/limits";
import { checkSide, type Side, type SymbolOn } from "../core/pairs";
import { operandOverPairs } from "../core/relabel";
import { symbolTablesOf } from "../core/typed";
import { withFlagsObeyed } from "../ops/eliminate-flags";
import { lightParts } from "../paths/light-parts";
import { labelWeights } from "../paths/shortest-distance";
import { outputsBy } from "./outputs";
import { byWeightAndOutput, SymbolCode, type SymbolResult } from "./symbol-strings";

/**
 * The `count` lightest distinct rows of symbols on one side, by default the lower, each with the weight of its lightest path. Flags
 * are obeyed. A lazy composition with no negative weight is built lightest first, and only until the answer is certain.
 * Throws a `NegativeCycleError` if no string is the lightest.
 */
export function bestStrings<U = string, L = string, S extends Side = "lower">(
  fst: AnyFst<U, L>,
  count: number,
  side: S = "lower" as S,
  budget: Budget = DEFAULT_BUDGET,
): SymbolResult<SymbolOn<S, U, L>>[] {
  checkCount(count);
  checkSide(side);
  const code = new SymbolCode(symbolTablesOf<unknown, unknown>(fst)[side]);
  const lightest = (part: AnyFst, bound: number): SymbolResult<SymbolOn<S, U, L>>[] => {
    const lattice = code.lattice(withFlagsObeyed(part, budget), side);
    const found: SymbolResult<unknown>[] = [];
    for (const result of outputsBy(
      lattice,
      labelWeights(lattice, ({ weight }) => weight),
    )) {
      if (result.weight > bound || found.push(code.decode(result)) === count) break;
    }
    return found.sort(byWeightAndOutput) as SymbolResult<SymbolOn<S, U, L>>[];
  };
  if (count === 0) return [];
  const machine = operandOverPairs(fst, budget);
  if (isStored(machine) || foresightOf(machine)?.hasNegativeWeights !== false) return lightest(machine, Infinity);
  let best: SymbolResult<SymbolOn<S, U, L>>[] = [];
  for (const { part, bound } of lightParts(machine, budget)) {
    best = lightest(part, bound);
    if (best.length === count) break;
  }
  return best;
}
