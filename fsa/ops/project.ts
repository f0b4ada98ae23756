import type { AnyFst } from "../core/lazy";
import { checkSide, type Fst, IDENTITY, isOther, pairsOf, type Side, type SymbolOn } from "../core/pairs";
import { overPairs, relabel } from "../core/relabel";
import type { SymbolTable } from "../core/symbol-table";
import { symbolTablesOf, withTables } from "../core/typed";

/** Maps each string on one side of `fst` to itself, keeping the weights. Linear. */
export function project<U = string, L = string, S extends Side = Side>(
  machine: AnyFst<U, L>,
  side: S,
): Fst<SymbolOn<S, U, L>, SymbolOn<S, U, L>> {
  checkSide(side);
  const fst = overPairs(machine);
  const pairs = pairsOf(fst);
  const projected = pairs.blank();
  const table = symbolTablesOf(machine)[side] as SymbolTable<SymbolOn<S, U, L>> | undefined;
  const copies = relabel(fst, projected, (label) => {
    const symbol = isOther(pairs[side](label)) ? IDENTITY : pairs[side](label);
    return [projected.pair(symbol, symbol, pairs.weight(label))];
  });
  return withTables(copies, { upper: table, lower: table });
}
