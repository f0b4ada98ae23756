import { type Fst, hasOtherSymbols, isOther, PairAlphabet, pairsOf } from "./pairs";
import { importInto, relabel } from "./relabel";

/** Drops the arcs of "any other symbol". */
export function closeSigma(fst: Fst): Fst {
  const pairs = pairsOf(fst);
  return relabel(fst, pairs, (label) => (isOther(pairs.upper(label)) || isOther(pairs.lower(label)) ? [] : [label]));
}

/** Forgets some symbols, with their arcs. */
function without(fst: Fst, symbols: ReadonlySet<string>): Fst {
  const pairs = pairsOf(fst);
  const kept = new PairAlphabet(pairs.sigma.filter((symbol) => !symbols.has(symbol)));
  return relabel(fst, kept, (label) => {
    const pair = pairs.label(label);
    return symbols.has(pair.upper) || symbols.has(pair.lower) ? [] : [kept.intern(pair)];
  });
}

/** Forgets each symbol that behaves like "any other symbol". It takes a pass for each, if the machine has such arcs. */
export function compactSigma(fst: Fst): Fst {
  const pairs = pairsOf(fst);
  const used = new Set(fst.usedLabels().flatMap((label) => [pairs.label(label).upper, pairs.label(label).lower]));
  const isImplied = (symbol: string): boolean => {
    const { labels, targets, arcCount } = importInto(pairs, without(fst, new Set([symbol])));
    return (
      arcCount === fst.arcCount &&
      labels.every((label, arc) => label === fst.labels[arc] && targets[arc] === fst.targets[arc])
    );
  };
  return without(fst, new Set(pairs.sigma.filter(hasOtherSymbols(fst) ? isImplied : (symbol) => !used.has(symbol))));
}
