import type { CutOff } from "../../fsa/lookup/answer";
import type { Location } from "../source/source";

/** What to explain: an analysis, a word, or whether the one gives the other. */
export type Question =
  { readonly analysis: string; readonly word?: string } | { readonly analysis?: undefined; readonly word: string };

export interface Step {
  /** What sort of step it is, such as "entry", "insertion" or "rejection". */
  readonly kind: string;
  readonly text: string;
  /** The name of the rule, lexicon or other part of the grammar at work. */
  readonly name?: string;
  readonly location?: Location;
}

/** One way of relating an analysis to a word, or a near miss. A side that it never got to is undefined. */
export interface Derivation {
  readonly analysis?: string;
  readonly word?: string;
  readonly succeeds: boolean;
  readonly steps: readonly Step[];
}

export interface Explanation {
  /** Those that succeed, or if none does, the nearest misses. */
  readonly derivations: readonly Derivation[];
  /** Where an analysis does not give the word that was asked about, the derivations that it has instead. */
  readonly instead?: readonly Derivation[];
  readonly cutOff?: CutOff;
}

/** Explaining more derivations than this would bury the answer. */
export const MOST_DERIVATIONS = 20;

export function explanationOf(all: readonly Derivation[], cutOff?: CutOff): Explanation {
  const successes = all.filter(({ succeeds }) => succeeds);
  const derivations = successes.length > 0 ? successes : all;
  if (derivations.length <= MOST_DERIVATIONS) return cutOff === undefined ? { derivations } : { derivations, cutOff };
  const message = `only the first ${MOST_DERIVATIONS} derivations are shown`;
  return { derivations: derivations.slice(0, MOST_DERIVATIONS), cutOff: cutOff ?? { limit: undefined, message } };
}

/** A miss that takes one sentence to tell. */
export function miss({ analysis, word }: Question, text: string): Derivation {
  return { analysis, word, succeeds: false, steps: [{ kind: "failure", text }] };
}
