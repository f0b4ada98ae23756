import { DEAD } from "../core/automaton";
import { isFlag } from "../core/flags";
import { type FrozenPairs, type Fst, isOther, pairsOf, type Side } from "../core/pairs";
import { TripleTable } from "../tables/triple-table";

/** Stands for any character outside the machine's alphabet. */
export const OTHER = "";
/** The spelling that is left of a symbol when all of it has been read. */
export const ALL_READ = 0;

/** In a set of characters as bits, the lowest bit is the end of the string. The commonest characters have one each, and the rest share one. */
export const END_BIT = 1;
export const OWN_BITS = 29;
export const bitOfCharacter = (character: number): number => 2 << Math.min(character, OWN_BITS);

/** The characters on one side of a transducer, and how they spell its symbols. */
export class Characters {
  /** By number. Those on the most arcs come first. */
  readonly texts: readonly string[];
  /** By symbol, the number of its spelling. That is a linked list: the first character, and the spelling of the rest. */
  readonly spellings: Int32Array;
  private readonly numbers: ReadonlyMap<string, number>;
  private readonly lists = new TripleTable();
  private readonly pairs: FrozenPairs;

  /** A symbol that `staysWhole` counts as one character. */
  constructor(fst: Fst, side: Side, staysWhole: (symbol: string) => boolean = () => false) {
    const { labels } = fst;
    this.pairs = pairsOf(fst);
    const symbols = this.pairs.side(side);
    const arcCounts = new Int32Array(this.pairs.symbols.length);
    for (let arc = 0; arc < labels.length; arc++) arcCounts[symbols[labels[arc]]]++;
    const spelled = this.pairs.symbols.map((name, symbol) => {
      if (arcCounts[symbol] === 0 || name === "" || isFlag(name)) return [];
      return isOther(symbol) ? [OTHER] : staysWhole(name) ? [name] : [...name];
    });
    const counts = new Map<string, number>();
    for (const [symbol, texts] of spelled.entries())
      for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + arcCounts[symbol]);
    this.texts = [...counts].sort((left, right) => right[1] - left[1]).map(([text]) => text);
    this.numbers = new Map(this.texts.map((text, number) => [text, number]));
    this.lists.intern(DEAD, ALL_READ, 0);
    this.spellings = Int32Array.from(spelled, (texts) =>
      texts.reduceRight((rest, first) => this.lists.intern(this.numbers.get(first) as number, rest, 0), ALL_READ),
    );
  }

  /** The characters, without `OTHER`. */
  get listed(): string[] {
    return this.texts.filter((text) => text !== OTHER);
  }

  has(text: string): boolean {
    return this.numbers.has(text);
  }

  /** Whether only "any other symbol" can stand for this. */
  isStrange(text: string): boolean {
    return this.pairs.findSymbol(text) === undefined;
  }

  /** The character that reads a text, if there is one. */
  reading(text: string): number | undefined {
    return this.numbers.get(text) ?? (this.isStrange(text) ? this.numbers.get(OTHER) : undefined);
  }

  first(spelling: number): number {
    return this.lists.first(spelling);
  }

  rest(spelling: number): number {
    return this.lists.second(spelling);
  }
}
