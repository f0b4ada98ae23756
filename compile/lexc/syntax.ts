import type { Expression } from "../regex/syntax";
import type { Position } from "../source/source";

export const END_OF_WORD = "#";

/** An entry is its own position, which saves an object for each of a hundred thousand. */
export interface Entry extends Position {
  /** The two sides as written, escapes included. Both are empty if there is an `expression`. */
  readonly upper: string;
  readonly lower: string;
  readonly expression: Expression | undefined;
  readonly continuation: string;
  readonly continuationOffset: number;
  readonly weight: number;
}

export interface Sublexicon {
  readonly name: string;
  readonly at: Position;
  readonly entries: Entry[];
}

export interface LexcSyntax {
  readonly multicharSymbols: string[];
  readonly definitions: { readonly name: string; readonly expression: Expression }[];
  readonly lexicons: Map<string, Sublexicon>;
  /** The headings that name a lexicon again. */
  readonly repeated: Omit<Sublexicon, "entries">[];
}

/** Where words start: `Root`, or else the first lexicon. */
export function rootName({ lexicons }: LexcSyntax): string {
  return lexicons.has("Root") ? "Root" : [...lexicons.keys()][0];
}
