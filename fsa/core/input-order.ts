import { lowerBound } from "../tables/sort";
import { EPSILON } from "./alphabet";
import { isFlag } from "./flags";
import { type FrozenPairs, type Fst, IDENTITY, pairsOf, type Side, UNKNOWN } from "./pairs";
import { sortLabels } from "./relabel";

/** What each label takes from the input: nothing for a flag, and `UNKNOWN` for both kinds of other symbol. */
export function consumedSymbols(pairs: FrozenPairs, input: Side): Int32Array {
  const consumed = pairs.symbols.map((name, symbol) => {
    if (symbol === IDENTITY) return UNKNOWN;
    return isFlag(name) ? EPSILON : symbol;
  });
  return pairs.side(input).map((symbol) => consumed[symbol]);
}

/**
 * The same machine with only the labels that it uses, numbered by what they consume. Arcs are sorted by label,
 * so the arcs for one input symbol then stand together. A machine that is already so is returned as it is.
 */
export function inInputOrder(fst: Fst, input: Side): Fst {
  const pairs = pairsOf(fst);
  const consumed = consumedSymbols(pairs, input);
  if (consumed.every((symbol, label) => label === 0 || consumed[label - 1] <= symbol)) return fst;
  return sortLabels(fst, (left, right) => consumed[left] - consumed[right]);
}

/** For the `consumed` symbols of a machine in input order, the first label of each symbol, and then the end of the last. */
export const firstLabels = (consumed: Int32Array, symbolCount: number): Int32Array =>
  new Int32Array(symbolCount + 1).map((_zero, symbol) => lowerBound(consumed, 0, consumed.length, symbol));
