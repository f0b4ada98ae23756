import type { AnyFst } from "../core/lazy";
import { type Fst, pairsOf } from "../core/pairs";
import { overPairs, relabel } from "../core/relabel";
import { symbolTablesOf, withTables } from "../core/typed";

/** Swaps the upper and lower sides. Linear. */
export function invert<U = string, L = string>(machine: AnyFst<U, L>): Fst<L, U> {
  const fst = overPairs(machine);
  const pairs = pairsOf(fst);
  const inverted = pairs.blank();
  const { upper, lower } = symbolTablesOf(machine);
  const swapped = relabel(fst, inverted, (label) => [
    inverted.pair(pairs.lower(label), pairs.upper(label), pairs.weight(label)),
  ]);
  return withTables(swapped, { upper: lower, lower: upper });
}
