import { CombiningAlphabet, endOfMarks } from "../core/combining";
import { FlagTable } from "../core/flag-state";
import { isFlag } from "../core/flags";
import { consumedSymbols } from "../core/input-order";
import { FIRST_SYMBOL, type FrozenPairs, IDENTITY, isOther, opposite, type Side, UNKNOWN } from "../core/pairs";
import { Tokenizer } from "../core/tokenizer";
import { IntList } from "../tables/int-list";
import { END_OF_INPUT } from "./lookahead";

/** How each symbol is printed: a flag as nothing, and "any other symbol" as a question mark. */
export function printedSymbols({ symbols }: FrozenPairs): string[] {
  return symbols.map((name, symbol) => (isOther(symbol) ? "?" : isFlag(name) ? "" : name));
}

/** One input as symbols, closed by `END_OF_INPUT`, with where each starts in the text. */
export class SplitInput {
  text = "";
  readonly symbols = new IntList();
  readonly starts = new IntList();

  textAt(position: number): string {
    return this.text.slice(this.starts.items[position], this.starts.items[position + 1]);
  }
}

/** What each label reads and writes when one side is the input. Flags are tested on that side. */
export class LabelTable {
  readonly flags: FlagTable;
  /** By label: its symbol on the input side, what that takes from the input, and its weight. */
  readonly inputs: Int32Array;
  readonly consumed: Int32Array;
  readonly weights: Float64Array;
  /** By label. Undefined where it copies the input. */
  readonly outputs: readonly (string | undefined)[];
  /** The symbols that input is split into, with their texts. */
  readonly readable: [text: string, symbol: number][] = [];
  readonly joinsMarks: boolean;
  /** Where the symbol that `read` last took ends. */
  end = 0;
  private tokenizer: Tokenizer | undefined;

  /** Input is split into the symbols that the labels `inUse` consume: by default, all labels. */
  constructor(pairs: FrozenPairs, side: Side, inUse?: readonly number[]) {
    this.flags = new FlagTable(pairs.symbols);
    this.joinsMarks = pairs instanceof CombiningAlphabet;
    this.inputs = pairs.side(side);
    this.consumed = consumedSymbols(pairs, side);
    this.weights = pairs.weights();
    const printed = printedSymbols(pairs);
    this.outputs = Array.from(pairs.side(opposite(side)), (symbol) =>
      symbol === IDENTITY ? undefined : printed[symbol],
    );
    const readable = new Set(inUse?.map((label) => this.consumed[label]) ?? this.consumed);
    for (let symbol = FIRST_SYMBOL; symbol < printed.length; symbol++) {
      // Symbols of the other side only matter where they must not pass for unknown ones.
      if (readable.has(symbol) || (readable.has(UNKNOWN) && printed[symbol] !== ""))
        this.readable.push([printed[symbol], symbol]);
    }
  }

  /** The longest symbol at `start`. */
  read(text: string, start: number): number {
    if (this.tokenizer === undefined) {
      this.tokenizer = new Tokenizer();
      for (const [name, symbol] of this.readable) this.tokenizer.add(name, symbol);
    }
    const symbol = this.tokenizer.read(text, start) ?? UNKNOWN;
    const end = start + this.tokenizer.length;
    this.end = this.joinsMarks ? endOfMarks(text, end) : end;
    return this.end === end ? symbol : UNKNOWN;
  }

  tokenize(text: string, input: SplitInput): void {
    const { symbols, starts } = input;
    input.text = text;
    symbols.length = starts.length = 0;
    for (let start = 0; start < text.length; start = this.end) {
      starts.push(start);
      symbols.push(this.read(text, start));
    }
    symbols.push(END_OF_INPUT);
    starts.push(text.length);
  }
}
