import { isFlag } from "../core/flags";
import { FIRST_SYMBOL, IDENTITY, UNKNOWN } from "../core/pairs";
import { Tokenizer } from "../core/tokenizer";
import type { IntList } from "../tables/int-list";
import { classOf, isMark, membersOf, TEXT_EDGE } from "./marks";

/** What lies beyond the edges of a text. Nothing reads it. */
export const NO_LETTER = 0;
export const EDGE_LETTER = 1;

/** Numbers the units of a text as they are met, and knows which of a ruleset's symbols read each. */
export class TextLetters {
  readonly texts: string[] = ["", ""];
  /** By letter: its own symbol or else those for "any other", and the classes that it is in. */
  readonly readers: (readonly number[])[];
  /** The most code units in a letter. */
  readonly longest: number;
  private readonly numbers = new Map<string, number>();
  /** The same for the letters of one code unit, which spares making a string of each. */
  private readonly numbersOfUnits = new Int32Array(0x10000);
  private readonly symbols = new Map<string, number>();
  private readonly classes: (readonly [symbol: number, has: (letter: string) => boolean])[] = [];
  private readonly listed: ReadonlySet<string>;
  private readonly tokenizer: Tokenizer;

  /** A letter is a code point, or with `readsLongSymbols` the longest of the symbols that stands there. */
  constructor(symbols: readonly string[], readsLongSymbols: boolean) {
    for (let symbol = FIRST_SYMBOL; symbol < symbols.length; symbol++) {
      const has = classOf(symbols[symbol]);
      if (has !== undefined) this.classes.push([symbol, has]);
      else if (!isMark(symbols[symbol]) && !isFlag(symbols[symbol])) this.symbols.set(symbols[symbol], symbol);
    }
    const long = readsLongSymbols ? [...this.symbols.keys()] : [];
    this.tokenizer = Tokenizer.of(long);
    this.longest = long.reduce((most, { length }) => Math.max(most, length), 2);
    this.listed = new Set(symbols.flatMap(membersOf));
    this.readers = [[], [symbols.indexOf(TEXT_EDGE)]];
  }

  /** Appends the letters of `text` that start before `limit`, and gives where the last of them ends. */
  split(text: string, limit: number, letters: IntList): number {
    const { tokenizer, numbersOfUnits } = this;
    let at = 0;
    for (; at < limit; at += tokenizer.length) {
      tokenizer.read(text, at);
      const known = tokenizer.length === 1 ? numbersOfUnits[text.charCodeAt(at)] : NO_LETTER;
      letters.push(known || this.numberOf(text.slice(at, at + tokenizer.length)));
    }
    return at;
  }

  private numberOf(text: string): number {
    const known = this.numbers.get(text);
    if (known !== undefined) return known;
    const symbol = this.symbols.get(text);
    // As in HFST, a member of a list is no "other symbol", even to a network that never names it.
    const own = symbol !== undefined ? [symbol] : this.listed.has(text) ? [] : [UNKNOWN, IDENTITY];
    this.readers.push([...own, ...this.classes.filter(([, has]) => has(text)).map(([symbol]) => symbol)]);
    const letter = this.texts.push(text) - 1;
    this.numbers.set(text, letter);
    if (text.length === 1) this.numbersOfUnits[text.charCodeAt(0)] = letter;
    return letter;
  }
}
