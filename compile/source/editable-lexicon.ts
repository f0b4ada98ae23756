import type { Fst } from "../../fsa/core/pairs";

/** An entry that is two rows of symbols, in any notation. The rows are paired from the left, and an empty symbol pads. */
export interface PlainEntry {
  readonly lexicon: string;
  /** What decides how it inflects, in the notation's own words: a continuation class, or tags. */
  readonly inflection: string;
  readonly upper: readonly string[];
  readonly lower: readonly string[];
}

/** A lexicon as a guesser needs it, which learns from its entries and tries new ones. */
export interface EditableLexicon {
  readonly entries: readonly PlainEntry[];
  /** The lexicon's transducer, without some of those entries and with further ones. */
  edited(removed: ReadonlySet<PlainEntry>, added: readonly PlainEntry[]): Fst;
  /** An entry as a line of the source. */
  lineOf(entry: PlainEntry): string;
  readonly commentSign: string;
}
