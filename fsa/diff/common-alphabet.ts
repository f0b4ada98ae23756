import { isFlag } from "../core/flags";
import { type Fst, hasOtherSymbols, isOther, PairAlphabet, pairsOf } from "../core/pairs";
import { relabel } from "../core/relabel";

export const isLong = (symbol: string): boolean => [...symbol].length > 1;

/** Two letters that are not `known`. It takes two to tell a copied symbol from a changed one. */
function unknownLetters(known: ReadonlySet<string>): string[] {
  const samples: string[] = [];
  for (let code = "a".charCodeAt(0); samples.length < 2; code++) {
    const letter = String.fromCodePoint(code);
    if (/\p{L}/u.test(letter) && !known.has(letter)) samples.push(letter);
  }
  return samples;
}

export interface Harmonized {
  readonly machines: readonly Fst[];
  /** The letters that stand for all those which no machine knows. */
  readonly samples: readonly string[];
}

/**
 * The machines over one alphabet, with no weights, and with "any other symbol" spelled out. It is spelled as single
 * characters only, since lookup never takes another machine's tag or flag for one symbol.
 */
export function overOneAlphabet(machines: readonly Fst[]): Harmonized {
  const symbols = machines.flatMap((fst) => pairsOf(fst).sigma);
  const known = new Set([...symbols, ...symbols.flatMap((symbol) => (isFlag(symbol) ? [] : [...symbol]))]);
  const samples = machines.some(hasOtherSymbols) ? unknownLetters(known) : [];
  const pairs = new PairAlphabet([...known, ...samples]);
  const isSpelled = (label: number): boolean => !isOther(pairs.upper(label)) && !isOther(pairs.lower(label));
  const spelledOut = (fst: Fst): Fst => {
    const images = pairs.importer(fst.alphabet, { hidden: isLong });
    return relabel(fst, pairs, (label) =>
      images(label)
        .filter(isSpelled)
        .map((image) => pairs.unweighted(image)),
    );
  };
  return { machines: machines.map(spelledOut).map((fst) => fst.over(pairs)), samples };
}
