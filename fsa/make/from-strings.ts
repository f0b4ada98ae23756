import { EPSILON } from "../core/alphabet";
import { contentText } from "../core/label-text";
import { type Fst, PairAlphabet } from "../core/pairs";
import { nameIn, type SymbolTable, type SymbolTables } from "../core/symbol-table";
import { Tokenizer } from "../core/tokenizer";
import { WordList } from "./word-list";

/** A string that maps to itself, or two strings, in either case with a weight or without. */
export type StringEntry =
  string | readonly [text: string, weight: number] | readonly [upper: string, lower: string, weight?: number];

export interface StringOptions {
  /** Symbols of several characters, such as "+Pl". They are taken by longest match, and all else is code points. */
  readonly symbols?: Iterable<string>;
}

/**
 * The transducer for a list of strings or pairs of strings, minimal as an automaton over pairs. Symbols are paired from
 * the left, and a weight comes last.
 */
export function fromStrings(entries: Iterable<StringEntry>, { symbols = [] }: StringOptions = {}): Fst {
  const tokenizer = Tokenizer.of(symbols);
  function* split(): Generator<SymbolPair> {
    // A lone string would be read as a list of its characters.
    for (const entry of typeof entries === "string" ? [entries] : entries) {
      const [upper, lower, weight] = partsOf(entry);
      yield [tokenizer.split(upper), tokenizer.split(lower), weight];
    }
  }
  return fromSymbols(split());
}

/** Two rows of symbols. An empty symbol keeps its place, and so aligns the sides. */
export type SymbolPair<U = string, L = string> = readonly [upper: readonly U[], lower: readonly L[], weight?: number];

/** `fromStrings`, for strings that are split into symbols already. A side whose symbols are no strings needs one of the `tables`. */
export function fromSymbols<U = string, L = string>(
  entries: Iterable<SymbolPair<U, L>>,
  tables?: SymbolTables<U, L>,
): Fst<U, L>;
/** The same with empty symbols. This form comes second, since it makes tsc take `"a"` for a type of its own. */
export function fromSymbols<U, L>(
  entries: Iterable<SymbolPair<U | "", L | "">>,
  tables?: SymbolTables<U, L>,
): Fst<U, L>;
export function fromSymbols<U, L>(
  entries: Iterable<SymbolPair<U | "", L | "">>,
  tables: SymbolTables<U, L> = {},
): Fst<U, L> {
  const pairs = new PairAlphabet([], tables);
  const list = new WordList();
  for (const entry of entries) {
    const [upper, lower, weight = 0] = entry;
    if (!Array.isArray(upper) || !Array.isArray(lower) || !Number.isFinite(weight))
      throw new TypeError(
        `an entry must be [upper, lower, weight?], with two arrays and a finite weight, not ${contentText(entry)}`,
      );
    for (let index = 0; index < upper.length || index < lower.length; index++) {
      const above = pairs.symbol(index < upper.length ? nameIn(tables.upper, upper[index]) : "");
      list.append(pairs.pair(above, pairs.symbol(index < lower.length ? nameIn(tables.lower, lower[index]) : "")));
    }
    list.append(pairs.pair(EPSILON, EPSILON, weight));
    list.endWord();
  }
  return list.build(pairs);
}

/** The transducer that copies each of these rows of symbols, and nothing else. */
export function acceptor<T = string>(rows: Iterable<readonly T[]>, table?: SymbolTable<T>): Fst<T, T> {
  return fromSymbols<T, T>(
    Array.from(rows, (row) => [row, row]),
    { upper: table, lower: table },
  );
}

function partsOf(entry: StringEntry): [upper: string, lower: string, weight: number] {
  const given: unknown[] = Array.isArray(entry) ? entry : [entry, entry];
  const [upper, lower, weight = 0, ...rest] = typeof given[1] === "number" ? [given[0], ...given] : given;
  if (typeof upper === "string" && typeof lower === "string" && Number.isFinite(weight) && rest.length === 0)
    return [upper, lower, weight as number];
  throw new TypeError(
    `an entry must be a string, [text, weight] or [upper, lower, weight?] with a finite weight, not ${contentText(entry)}`,
  );
}
