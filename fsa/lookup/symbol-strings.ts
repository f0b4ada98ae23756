import { Alphabet, EPSILON } from "../core/alphabet";
import type { Fsa } from "../core/automaton";
import { type Fst, IDENTITY_SYMBOL, pairsOf, type Side, UNKNOWN, UNKNOWN_SYMBOL } from "../core/pairs";
import { relabel } from "../core/relabel";
import { type SymbolTable, symbolIn } from "../core/symbol-table";
import { byCodePoint } from "../tables/sort";
import type { CutOff, Result } from "./answer";
import { type OutputPiece, OutputPieces } from "./outputs";

/** A result that keeps its symbols apart. `output` is their names in a row, where "any other symbol" is a question mark. */
export interface SymbolResult<T = string> {
  readonly output: string;
  readonly symbols: T[];
  readonly weight: number;
}

/** Results with distinct rows of symbols, by weight and then by code point. The list is complete unless it has a `cutOff`. */
export type SymbolAnswer<T = string> = SymbolResult<T>[] & { cutOff?: CutOff };

export const printedName = (name: string): string => (name === UNKNOWN_SYMBOL || name === IDENTITY_SYMBOL ? "?" : name);

export const byWeightAndOutput = (left: Result, right: Result): number =>
  left.weight - right.weight || byCodePoint(left.output, right.output);

/** One side of a transducer that has no flags, as a lattice in which each symbol writes the text that `spell` gives for its name. */
export function latticeOf(fst: Fst, side: Side, spell: (name: string) => string): Fsa<OutputPiece> {
  const pairs = pairsOf(fst);
  const pieces = new OutputPieces();
  return relabel(fst, pieces, (label) => {
    const symbol = pairs[side](label);
    return [pieces.piece(symbol === EPSILON ? "" : spell(pairs.symbols[symbol]), pairs.weight(label))];
  });
}

/** Writes each symbol as a number in two code units, so that what lists distinct texts can list distinct rows of symbols. */
export class SymbolCode<T> {
  private readonly names = new Alphabet<string>();

  constructor(private readonly table: SymbolTable<T> | undefined) {}

  readonly lattice = (fst: Fst, side: Side): Fsa<OutputPiece> => {
    // "Any other symbol" is spelled out for all the names that a machine knows, also for those of another type.
    const hasStrangers =
      this.table !== undefined && fst.usedLabels().some((label) => pairsOf(fst)[side](label) === UNKNOWN);
    return latticeOf(fst, side, (name) => {
      const isAny = name === IDENTITY_SYMBOL || (hasStrangers && this.table?.symbol(name) === undefined);
      const number = this.names.intern(isAny ? UNKNOWN_SYMBOL : name);
      return String.fromCharCode(number >>> 16, number & 0xffff);
    });
  };

  readonly decode = ({ output, weight }: Result): SymbolResult<T> => {
    const names: string[] = [];
    for (let at = 0; at < output.length; at += 2)
      names.push(this.names.label((output.charCodeAt(at) << 16) | output.charCodeAt(at + 1)));
    return {
      output: names.map(printedName).join(""),
      symbols: names.map((name) => symbolIn(this.table, name)),
      weight,
    };
  };
}
