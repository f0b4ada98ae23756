import { EPSILON } from "../alphabet";
import { FIRST_SYMBOL, type Fst, IDENTITY, opposite, type PairAlphabet, pairsOf, type Side, UNKNOWN } from "../pairs";
import { IntList } from "../tables/int-list";
import { lowerBound } from "../tables/sort";
import { FlagTable } from "./flag-state";
import { consumedSymbols, inInputOrder } from "./input-order";
import { END_OF_INPUT, Lookahead } from "./lookahead";
import { Tokenizer } from "./tokenizer";

/** How each symbol is printed: a flag as nothing, and "any other symbol" as a question mark. */
export function printedSymbols({ symbols }: PairAlphabet, flags: FlagTable): string[] {
  return symbols.map((name: string, symbol: number): string => {
    if (symbol === UNKNOWN || symbol === IDENTITY) return "?";
    return flags.operations[symbol] === undefined ? name : "";
  });
}

/** One input as symbols, closed by `END_OF_INPUT`, with where each starts in the text. */
export class Input {
  text = "";
  readonly symbols = new IntList();
  readonly starts = new IntList();

  textAt(position: number): string {
    return this.text.slice(this.starts.items[position], this.starts.items[position + 1]);
  }
}

/** A transducer prepared for reading one side. Flags are tested on that side. */
export class MachineIndex {
  readonly fst: Fst;
  readonly flags: FlagTable;
  readonly lookahead: Lookahead;
  /** The labels that consume symbol `s` are those from `firstLabel[s]` to `firstLabel[s + 1]`. */
  readonly firstLabel: Int32Array;
  /** By label: its symbol on the input side, its weight, and its output, which is undefined if it copies the input. */
  readonly inputs: Int32Array;
  readonly weights: Float64Array;
  readonly outputs: readonly (string | undefined)[];
  private readonly tokenizer = new Tokenizer();

  constructor(machine: Fst, side: Side) {
    this.fst = inInputOrder(machine, side);
    const pairs = pairsOf(this.fst);
    const consumed = consumedSymbols(pairs, side);
    this.flags = new FlagTable(pairs.symbols);
    this.lookahead = new Lookahead(this.fst, consumed, pairs.symbols.length);
    this.firstLabel = new Int32Array(pairs.symbols.length + 1).map((_zero: number, symbol: number): number =>
      lowerBound(consumed, 0, consumed.length, symbol),
    );
    this.inputs = pairs.side(side);
    this.weights = new Float64Array(pairs.size).map((_zero: number, label: number): number => pairs.weight(label));
    const printed = printedSymbols(pairs, this.flags);
    this.outputs = Array.from(pairs.side(opposite(side)), (symbol: number): string | undefined =>
      symbol === IDENTITY ? undefined : printed[symbol],
    );
    // Symbols of the other side only matter where they must not pass for unknown ones.
    const readsUnknown = this.consumes(UNKNOWN);
    for (let symbol = FIRST_SYMBOL; symbol < printed.length; symbol++) {
      if (this.consumes(symbol) || (readsUnknown && printed[symbol] !== ""))
        this.tokenizer.add(printed[symbol], symbol);
    }
  }

  /** The first label that consumes something. */
  get firstConsuming(): number {
    return this.firstLabel[EPSILON + 1];
  }

  tokenize(text: string, input: Input): void {
    const { tokenizer } = this;
    const { symbols, starts } = input;
    input.text = text;
    symbols.length = starts.length = 0;
    for (let start = 0; start < text.length; start += tokenizer.length) {
      symbols.push(tokenizer.read(text, start) ?? UNKNOWN);
      starts.push(start);
    }
    symbols.push(END_OF_INPUT);
    starts.push(text.length);
  }

  private consumes(symbol: number): boolean {
    return this.firstLabel[symbol] < this.firstLabel[symbol + 1];
  }
}
