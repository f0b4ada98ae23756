import { TwoWayEngine } from "../compile/grammar/engine";
import { InputError } from "../compile/source/diagnostics";
import type { Fst } from "../fsa/core/pairs";
import { type Answer, DEFAULT_SEARCH_LIMITS, type SearchLimits } from "../fsa/lookup/answer";
import { type SelectOptions, selected, selectedAmong, selectionOf } from "../fsa/lookup/selection";
import { TextLookup } from "../fsa/lookup/text-lookup";

/** Looks up in both directions. An answer is complete unless it has a `cutOff`. */
export interface TwoWayLookup {
  analyze(word: string, options?: SelectOptions): Answer;
  generate(analysis: string, options?: SelectOptions): Answer;
}

export type Direction = keyof TwoWayLookup;

export interface LookupOptions extends Partial<SearchLimits>, SelectOptions {
  /** Also analyzes a capitalized word in lower case. */
  readonly foldCase?: boolean;
}

/** The selection for one call: what its own options say, and where they are silent, the `standing` ones. */
export const selectionFor = (standing: SelectOptions, own?: SelectOptions): SelectOptions | undefined =>
  selectionOf({ best: own?.best ?? standing.best, beam: own?.beam ?? standing.beam });

/** The same lookups, taking input as people type it, and giving only the selected results. */
export function lenient(exact: TwoWayLookup, options: LookupOptions): TwoWayLookup {
  const { foldCase, maxResults = DEFAULT_SEARCH_LIMITS.maxResults } = options;
  const standing = selectionOf(options);
  const selectionIn = (own?: SelectOptions): SelectOptions | undefined => (own ? selectionFor(options, own) : standing);
  const look = (direction: Direction, input: string, selection?: SelectOptions): Answer =>
    selected(
      lookLeniently(input, (spelling) => exact[direction](spelling, selection)),
      selection,
    );
  return {
    analyze(word, own) {
      const casings = foldCase ? casingsOf(word) : [];
      if (casings.length < 2) return look("analyze", word, selectionIn(own));
      const inEachCase = (selection?: SelectOptions): Answer[] =>
        casings.map((casing) => look("analyze", casing, selection));
      return selectedAmong(inEachCase, selectionIn(own), { maxResults });
    },
    generate: (analysis, own) => look("generate", analysis, selectionIn(own)),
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

export function lookupIn(fst: Fst, options: LookupOptions = {}): TwoWayLookup {
  const engine = new TwoWayEngine((input) => new TextLookup(fst, input, options));
  return lenient(engine, options);
}
