import { TwoWayEngine } from "../compile/grammar/engine";
import { InputError } from "../compile/source/diagnostics";
import type { Fst } from "../fsa/core/pairs";
import { type Answer, DEFAULT_SEARCH_LIMITS, mergeAnswers, type SearchLimits } from "../fsa/lookup/answer";
import { TextLookup } from "../fsa/lookup/text-lookup";

/** Looks up in both directions. An answer is complete unless it has a `cutOff`. */
export interface TwoWayLookup {
  analyze(word: string): Answer;
  generate(analysis: string): Answer;
}

export type Direction = keyof TwoWayLookup;

/** The same lookups, taking input as people type it. */
export function lenient(exact: TwoWayLookup, foldsCase: boolean, maxResults: number): TwoWayLookup {
  const up: Look = (word) => exact.analyze(word);
  const down: Look = (analysis) => exact.generate(analysis);
  const analyze: Look = (word) => lookLeniently(word, up);
  return {
    analyze: foldsCase ? (word) => lookInEachCase(word, analyze, maxResults) : analyze,
    generate: (analysis) => lookLeniently(analysis, down),
  };
}

type Look = (input: string) => Answer;

const isSettled = (answer: Answer): boolean => answer.length > 0 || answer.cutOff !== undefined;

/** The spellings to try, in order: as typed, trimmed, and in each Unicode normal form. */
export function spellingsOf(input: string): string[] {
  const trimmed = input.trim();
  // An empty line is no way of typing the empty word.
  return trimmed === "" ? [input] : [...new Set([input, trimmed, trimmed.normalize("NFC"), trimmed.normalize("NFD")])];
}

/** A word and, if it has a capital, the word with a small first letter, and all in lower case, with or without that capital. */
export function casingsOf(word: string): string[] {
  const [, initial = "", rest = ""] = /^(\s*\S)(.*)$/su.exec(word) ?? [];
  if (initial === initial.toLowerCase()) return [word];
  return [...new Set([word, initial.toLowerCase() + rest, word.toLowerCase(), initial + rest.toLowerCase()])];
}

/** Looks an input up as it is typed and, failing that, in its other spellings. */
export function lookLeniently(input: string, look: Look): Answer {
  let complaint: unknown;
  try {
    const answer = look(input);
    if (isSettled(answer)) return answer;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    complaint = error;
  }
  for (const spelling of spellingsOf(input).slice(1)) {
    try {
      const answer = look(spelling);
      if (isSettled(answer)) return answer;
      complaint = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  if (complaint !== undefined) throw complaint;
  return [];
}

function lookInEachCase(word: string, look: Look, maxResults: number): Answer {
  const answers = casingsOf(word).map(look);
  return answers.length === 1 ? answers[0] : mergeAnswers(answers, { maxResults });
}

export interface LookupOptions extends Partial<SearchLimits> {
  /** Also analyzes a capitalized word in lower case. */
  readonly foldCase?: boolean;
}

export function lookupIn(fst: Fst, options: LookupOptions = {}): TwoWayLookup {
  const engine = new TwoWayEngine((input) => new TextLookup(fst, input, options));
  return lenient(engine, options.foldCase ?? false, options.maxResults ?? DEFAULT_SEARCH_LIMITS.maxResults);
}
