import type { Answer } from "../../fsa/lookup/answer";
import type { Readings } from "./readings/reading";

/** A new entry that would explain some unknown words. */
export interface Proposal {
  /** The line to paste. */
  readonly entry: string;
  /** The lexicon that it goes into. */
  readonly lexicon: string;
  /** The unknown words that it explains and no better proposal does, the commonest first. */
  readonly words: readonly string[];
  /** How often those occur. */
  readonly tokens: number;
  /** The next likeliest entry for all of those words, if there is one. */
  readonly rival?: Rival;
}

export interface Rival {
  readonly entry: string;
  readonly lexicon: string;
  /** How many times as likely the proposal is. */
  readonly odds: number;
  /** Some forms that the proposal gives and the rival does not. A speaker who accepts them confirms the proposal. */
  readonly proposalOnly: readonly string[];
  readonly rivalOnly: readonly string[];
}

export interface Proposals {
  readonly proposals: Proposal[];
  /** The unknown words that no open class fits. */
  readonly unexplained: readonly string[];
}

/** A word of a text, with each casing in which it may stand in the lexicon. */
export interface TextWord {
  readonly word: string;
  readonly casings: readonly string[];
  readonly count: number;
}

/** What a grammar makes of words that it lacks. The weight of a guess is the negative logarithm of its probability. */
export interface Guessing {
  /** The analyses of a word in any of its casings, of which the first is as it was typed. */
  analyze(casings: readonly string[]): Answer;
  generate(analysis: string): Answer;
  /** The readings of all that could be guessed. */
  readings(): Readings;
  /** The best `limit` of the entries that together explain the unknown words. The known ones show which forms are common. */
  propose(unknown: readonly TextWord[], known: readonly TextWord[], limit: number): Proposals;
  /** What starts a comment in the lexicon. */
  readonly commentSign: string;
}
