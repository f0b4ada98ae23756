import type { AnyFst } from "./lazy";
import {
  draftOf,
  type Fst,
  hasOtherSymbols,
  IDENTITY_SYMBOL,
  type Pair,
  PairAlphabet,
  pairsOf,
  type Side,
  UNKNOWN_SYMBOL,
  usedPairs,
} from "./pairs";
import { importInto, overPairs, relabel, substitutePairs } from "./relabel";
import { typedAs } from "./typed";

/** Drops the arcs of "any other symbol". */
export const closeSigma = (fst: Fst): Fst =>
  withoutArcsOf(fst, (name) => name === UNKNOWN_SYMBOL || name === IDENTITY_SYMBOL);

/** Forgets some symbols, with their arcs. */
export function withoutSymbols(fst: Fst, symbols: ReadonlySet<string>): Fst {
  const kept = new PairAlphabet(pairsOf(fst).sigma.filter((symbol) => !symbols.has(symbol)));
  return substitutePairs(fst, (pair) => (symbols.has(pair.upper) || symbols.has(pair.lower) ? [] : [pair]), kept);
}

/** Forgets each symbol that behaves like "any other symbol". It takes a pass for each, if the machine has such arcs. */
export function compactSigma(fst: Fst): Fst {
  const pairs = draftOf(fst);
  const isImplied = (symbol: string): boolean => {
    const { labels, targets, arcCount } = importInto(pairs, withoutSymbols(fst, new Set([symbol])));
    return (
      arcCount === fst.arcCount &&
      labels.every((label, arc) => label === fst.labels[arc] && targets[arc] === fst.targets[arc])
    );
  };
  return hasOtherSymbols(fst) ? withoutSymbols(fst, new Set(pairs.sigma.filter(isImplied))) : pruneSigma(fst);
}

/** The symbols that stand on some arc. */
export const usedSymbols = (fst: Fst): Set<string> =>
  new Set(usedPairs(fst).flatMap(({ upper, lower }) => [upper, lower]));

/** Forgets the symbols that no arc has. "Any other symbol" then stands for them too. Linear. */
export function pruneSigma<U = string, L = string>(machine: AnyFst<U, L>): Fst<U, L> {
  const fst = overPairs(machine);
  const used = usedSymbols(fst);
  return typedAs(machine, withoutSymbols(fst, new Set(pairsOf(fst).sigma.filter((symbol) => !used.has(symbol)))));
}

/** Adds symbols but no arcs, so that "any other symbol" no longer stands for them. */
export function extendSigma(fst: Fst, symbols: readonly string[]): Fst {
  const pairs = pairsOf(fst);
  if (symbols.every((symbol) => pairs.findSymbol(symbol) !== undefined)) return fst;
  return substitutePairs(fst, (pair) => [pair], new PairAlphabet([...pairs.sigma, ...symbols]));
}

/** The same relation, with "any other symbol" spelled out for these symbols. */
export function withSymbolsKnown(fst: Fst, symbols: Iterable<string>): Fst {
  const pairs = pairsOf(fst).blank();
  for (const symbol of symbols) pairs.symbol(symbol);
  return importInto(pairs, fst);
}

/** Keeps each machine's "any other symbol" from standing for the hidden symbols that the other machines know. */
export function hideFromOthers(machines: readonly Fst[], isHidden: (symbol: string) => boolean): Fst[] {
  const hidden = [...new Set(machines.flatMap((fst) => pairsOf(fst).sigma.filter(isHidden)))];
  return machines.map((fst) => (hidden.length > 0 && hasOtherSymbols(fst) ? extendSigma(fst, hidden) : fst));
}

/** Drops the arcs that have such a symbol on `side`, or by default on either side. The alphabet stays. */
export function withoutArcsOf(fst: Fst, isDropped: (symbol: string) => boolean, side?: Side): Fst {
  const pairs = pairsOf(fst);
  if (!pairs.symbols.some(isDropped)) return fst;
  return relabel(fst, fst.alphabet, (label) => {
    const pair = pairs.label(label);
    return (side === undefined ? [pair.upper, pair.lower] : [pair[side]]).some(isDropped) ? [] : [label];
  });
}

/** Gives each symbol the name that `rename` does, on the arcs and in the alphabet. */
export function renameSymbols(fst: Fst, rename: (symbol: string) => string): Fst {
  const renamed = new PairAlphabet(pairsOf(fst).sigma.map(rename));
  const images = (pair: Pair): Pair[] => [{ ...pair, upper: rename(pair.upper), lower: rename(pair.lower) }];
  return substitutePairs(fst, images, renamed);
}

export const knows = (fst: Fst, symbol: string): boolean => pairsOf(fst).findSymbol(symbol) !== undefined;
