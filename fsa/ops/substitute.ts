import { EPSILON } from "../core/alphabet";
import type { AnyFst } from "../core/lazy";
import { type Budget, DEFAULT_BUDGET } from "../core/limits";
import { draftOf, type Fst, type Pair, PairAlphabet, pairsOf } from "../core/pairs";
import { harmonize, importInto, overPairs, substitutePairs } from "../core/relabel";
import { usedSymbols } from "../core/sigma";
import { nameIn } from "../core/symbol-table";
import { jointTables, symbolTablesOf, withTables } from "../core/typed";
import { chain } from "../make/atoms";
import { concatenate } from "./concatenate";
import { crossProduct } from "./cross-product";
import { splice } from "./splice";

/**
 * Puts each of `replacements` where `symbol` stands, on either side. As in foma and HFST, the two trade places in the alphabet:
 * "any other symbol" then stands for the old one, and no longer for the new ones.
 */
export function substituteSymbol(fst: Fst, symbol: string, replacements: readonly string[]): Fst {
  const known = pairsOf(fst);
  const result = new PairAlphabet(known.sigma.filter((name) => name !== symbol || replacements.includes(name)));
  // The new symbols are known even if no arc has the old one, so that "all but a" becomes "all but b".
  const unplaced = known.findSymbol(symbol) !== undefined && !usedSymbols(fst).has(symbol);
  for (const name of unplaced ? replacements : []) result.symbol(name);
  const images = (name: string): readonly string[] => (name === symbol ? replacements : [name]);
  const pairImages = ({ upper, lower, weight }: Pair): Pair[] =>
    images(upper).flatMap((above) =>
      (upper === lower ? [above] : images(lower)).map((below) => ({ upper: above, lower: below, weight })),
    );
  return substitutePairs(fst, pairImages, result);
}

/** Puts a machine where `symbol` stands. Where the symbol is on one side only, that side of the machine takes its place. */
export function substituteMachine(fst: Fst, symbol: string, replacement: Fst, budget: Budget): Fst {
  const [host, guest] = harmonize([fst, replacement]);
  const pairs = draftOf(host);
  const target = pairs.findSymbol(symbol);
  const machineFor = (label: number): Fst => {
    const sideOf = (side: number): Fst =>
      side === target ? guest : chain(pairs, [pairs.independentPairs(side, side, 0)]);
    const body =
      pairs.upper(label) === pairs.lower(label)
        ? guest
        : crossProduct(sideOf(pairs.upper(label)), sideOf(pairs.lower(label)), budget);
    return concatenate([importInto(pairs, body), chain(pairs, [[pairs.pair(EPSILON, EPSILON, pairs.weight(label))]])]);
  };
  const hasSymbol = (label: number): boolean => pairs.upper(label) === target || pairs.lower(label) === target;
  return splice(host, (label) => (hasSymbol(label) ? machineFor(label) : undefined), pairs);
}

/**
 * Puts `replacement` wherever `symbol` stands, as a grammar's rule is put for its name. Where the symbol is on one side of
 * an arc only, that side of the replacement takes its place. A replacement that has the symbol itself keeps it.
 */
export function substitute<U = string, L = string>(
  machine: AnyFst<U, L>,
  symbol: U | L,
  replacement: AnyFst<U, L>,
  budget: Budget = DEFAULT_BUDGET,
): Fst<U, L> {
  const [host, guest] = [machine, replacement].map((operand) => overPairs(operand, budget));
  const { upper, lower } = symbolTablesOf<unknown, unknown>(machine);
  const name = typeof symbol === "string" ? symbol : nameIn(upper ?? lower, symbol);
  if (name === "") throw new RangeError("the symbol to replace must not be empty");
  return withTables(substituteMachine(host, name, guest, budget), jointTables([machine, replacement]));
}

/** Puts `guest` in the place of each arc with this pair of symbols, after the arc's weight. It has the alphabet of `host`. */
export function substitutePair(host: Fst, [upper, lower]: readonly [string, string], guest: Fst): Fst {
  const pairs = draftOf(host);
  const isOld = (label: number): boolean =>
    pairs.upper(label) === pairs.findSymbol(upper) && pairs.lower(label) === pairs.findSymbol(lower);
  const weighed = (label: number): Fst =>
    concatenate([chain(pairs, [[pairs.addWeight(EPSILON, pairs.weight(label))]]), guest]);
  return splice(host, (label) => (isOld(label) ? weighed(label) : undefined), pairs);
}
