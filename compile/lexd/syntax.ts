import type { Position } from "../source/source";

/** One column of an entry. It is a regular expression, or else two rows of symbols. */
export interface Segment {
  readonly upper: readonly string[];
  readonly lower: readonly string[];
  readonly regex?: Regex;
  readonly tags: readonly string[];
}

/** A choice among sequences. */
export type Regex = readonly (readonly (RegexGroup | RegexRun)[])[];

export interface RegexGroup {
  readonly inner: Regex;
  readonly quantifier: Quantifier;
}

/** Symbols and classes of symbols in a row. With no `lower`, each symbol maps to itself. */
export interface RegexRun {
  readonly upper: readonly (readonly string[])[];
  readonly lower?: readonly (readonly string[])[];
}

export interface LexdEntry {
  readonly segments: readonly Segment[];
  readonly text: string;
  readonly at: Position;
}

export interface LexdLexicon {
  /** The name that people know it by. For an anonymous one, that of the pattern in which it stands. */
  readonly title: string;
  readonly columnCount: number;
  readonly entries: LexdEntry[];
  readonly at: Position;
  /** The lexicon that it is an alias of. */
  readonly original?: string;
}

export interface TagFilter {
  readonly required: readonly string[];
  readonly forbidden: readonly string[];
}

export const NO_FILTER: TagFilter = { required: [], forbidden: [] };

export const bothFilters = (first: TagFilter, second: TagFilter): TagFilter => ({
  required: [...new Set([...first.required, ...second.required])].sort(),
  forbidden: [...new Set([...first.forbidden, ...second.forbidden])].sort(),
});

export type Quantifier = "" | "?" | "*" | "+";

export const maySkip = (quantifier: Quantifier): boolean => quantifier === "?" || quantifier === "*";
export const mayRepeat = (quantifier: Quantifier): boolean => quantifier === "+" || quantifier === "*";

/** The name of a pattern, or a column of a lexicon, counted from 1. */
export interface Reference {
  readonly name: string;
  readonly column: number;
  readonly at: Position;
}

/**
 * One item of a pattern. `A` has the same reference on both sides, `A:` and `:A` have one side, and `A:B` _collates_ the upper
 * side of each entry of A with the lower side of the entry in the same place of B.
 */
export interface LexdToken {
  readonly upper?: Reference;
  readonly lower?: Reference;
  /** Written `A?(1)`: the lexicon may be left out of the line, but only in all its places at once. */
  readonly isOptionalLexicon: boolean;
  readonly filter: TagFilter;
  readonly quantifier: Quantifier;
  /** A filter with `|[...]` or `^[...]` makes several tokens of one, which all have this position. */
  readonly at: Position;
}

export const referencesOf = ({ upper, lower }: LexdToken): Reference[] => [
  ...new Set([upper ?? [], lower ?? []].flat()),
];

/** The distinct names of a token. */
export const namesOf = (token: LexdToken): string[] => [...new Set(referencesOf(token).map(({ name }) => name))];

/** A choice among tokens, or a sieve: a word may start after a `<`, and end before a `>`. */
export type Slot = readonly LexdToken[] | "<" | ">";

export const tokensIn = (slots: readonly Slot[]): LexdToken[] =>
  slots.flatMap((slot) => (typeof slot === "string" ? [] : slot));

export interface PatternLine {
  readonly slots: readonly Slot[];
  readonly text: string;
  readonly at: Position;
}

export interface LexdPattern {
  readonly title: string;
  readonly lines: PatternLine[];
  readonly at: Position;
}

/** The pattern that the `PATTERNS` sections make together. No source can write its name, nor any other that starts with a blank. */
export const ROOT_PATTERN = " root";

export const isAnonymous = (name: string): boolean => name.startsWith(" ") && name !== ROOT_PATTERN;

export interface LexdSyntax {
  readonly lexicons: Map<string, LexdLexicon>;
  readonly patterns: Map<string, LexdPattern>;
}
