import type { Alphabet } from "../core/alphabet";
import type { Fsa } from "../core/automaton";
import { RowBuilder } from "../core/builder";
import { BOUNDARY_SYMBOL, type Fst, IDENTITY, PairAlphabet } from "../core/pairs";
import type { SymbolTable } from "../core/symbol-table";

/** Accepts one string: a label from each of `choices` in turn. No choices give the empty string. */
export function chain<T>(alphabet: Alphabet<T>, choices: readonly (readonly number[])[]): Fsa<T> {
  const rows = new RowBuilder();
  choices.forEach((labels, state) => {
    for (const label of labels) rows.arc(label, state + 1);
    rows.endState(false);
  });
  rows.endState(true);
  return rows.build(alphabet);
}

/** Accepts every string of the given labels. */
export function anyStringOf<T>(alphabet: Alphabet<T>, labels: readonly number[]): Fsa<T> {
  const rows = new RowBuilder();
  for (const label of labels) rows.arc(label, 0);
  rows.endState(true);
  return rows.build(alphabet);
}

/** Accepts nothing. */
export function emptyLanguage<T>(alphabet: Alphabet<T>): Fsa<T> {
  const rows = new RowBuilder();
  rows.endState(false);
  return rows.build(alphabet);
}

/** The one string of these symbols. */
export function symbolString(symbols: readonly string[], weight = 0): Fst {
  const pairs = new PairAlphabet();
  const labels = symbols.map((name) => [pairs.pair(pairs.symbol(name), pairs.symbol(name))]);
  return chain(pairs, weight === 0 ? labels : [...labels, [pairs.pair(0, 0, weight)]]);
}

/** `?`, which copies any one symbol. */
export function anySymbol<T = string>(table?: SymbolTable<T>): Fst<T, T> {
  const pairs = new PairAlphabet([], { upper: table, lower: table });
  return chain(pairs, [[pairs.pair(IDENTITY, IDENTITY)]]);
}

/** `?*`, which copies any string. */
export function anyString<T = string>(table?: SymbolTable<T>): Fst<T, T> {
  const pairs = new PairAlphabet([], { upper: table, lower: table });
  return anyStringOf(pairs, pairs.universe());
}

/** `.#.`, which in the context of a rule matches the start or the end of the word. */
export const wordEdge = <T = string>(): Fst<T, T> => symbolString([BOUNDARY_SYMBOL]) as Fst<never, never>;
