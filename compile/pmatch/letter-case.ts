import { START } from "../../fsa/core/automaton";
import { RowBuilder } from "../../fsa/core/builder";
import { draftOf, type Fst, isSpecial, type Pair, pairsOf, type Side } from "../../fsa/core/pairs";
import { substitutePairs } from "../../fsa/core/relabel";
import { withSymbolsKnown } from "../../fsa/core/sigma";
import { trim } from "../../fsa/ops/trim";
import { remembered } from "../../fsa/tables/collections";
import { SET_MEMBERS } from "./sets";

/** The symbols that one may become. */
export type Recasing = (symbol: string) => readonly string[];

const isCharacter = (symbol: string): boolean => [...symbol].length === 1;

export const toCapital: Recasing = (symbol) => [isCharacter(symbol) ? symbol.toUpperCase() : symbol];
export const toSmall: Recasing = (symbol) => [isCharacter(symbol) ? symbol.toLowerCase() : symbol];
export const optionally =
  (change: Recasing): Recasing =>
  (symbol) => [symbol, ...change(symbol)];

/** The same machine over an alphabet with all that its symbols may become, so that its `?` goes on standing for those. */
function knowingImages(fst: Fst, change: Recasing): Fst {
  const { sigma } = pairsOf(fst);
  const images = sigma.flatMap((symbol) => change(symbol));
  return withSymbolsKnown(fst, images);
}

/** Changes the case of each symbol on the sides, each side by itself. Linear. */
export function recased(fst: Fst, sides: readonly Side[], change: Recasing): Fst {
  const on = (side: Side, pair: Pair): readonly string[] => (sides.includes(side) ? change(pair[side]) : [pair[side]]);
  return substitutePairs(knowingImages(fst, change), (pair) =>
    on("upper", pair).flatMap((upper) => on("lower", pair).map((lower) => ({ ...pair, upper, lower }))),
  );
}

/** Changes the case of the first pair on the sides together, and of each that follows a word and one blank. Linear. */
export function recasedInitials(machine: Fst, sides: readonly Side[], change: Recasing): Fst {
  const fst = knowingImages(machine, change);
  const pairs = draftOf(fst);
  const changed = new Map<number, number[]>();
  // A recasing has as many choices for each symbol, and the sides make the same one.
  const imagesOf = (label: number): number[] => {
    const pair = pairs.label(label);
    const image = (side: Side, choice: number): string =>
      sides.includes(side) ? change(pair[side])[choice] : pair[side];
    return change("").map((_none, choice) =>
      pairs.intern({ ...pair, upper: image("upper", choice), lower: image("lower", choice) }),
    );
  };
  const rows = new RowBuilder(fst.arcCount * 2);
  // Each state has two copies. The even one stands before the first symbol of a word.
  for (let copy = START; copy < fst.stateCount * 2; copy++) {
    const isInitial = copy % 2 === 0;
    for (let arc = fst.firstArc(copy >> 1); arc < fst.endOfArcs(copy >> 1); arc++) {
      const label = fst.labels[arc];
      const symbol = sides
        .map((side) => pairs.symbols[pairs[side](label)])
        .find((one) => one !== "" && !isSpecial(one));
      const isSilent = symbol === undefined;
      const isNextInitial = isSilent ? isInitial : !isInitial && SET_MEMBERS.Whitespace.includes(symbol);
      for (const image of isInitial && !isSilent ? remembered(changed, label, imagesOf) : [label])
        rows.arc(image, fst.targets[arc] * 2 + (isNextInitial ? 0 : 1));
    }
    rows.endState(fst.isFinal(copy >> 1));
  }
  return trim(rows.build(pairs));
}
