import type { CutOff } from "../lookup/answer";
import { byCodePoint } from "../tables/sort";
import { copyOf } from "./characters";
import { ExampleLines } from "./example-lines";
import type { Piece } from "./splitter";

export interface UnknownWord {
  readonly word: string;
  readonly count: number;
  /** The first line that has the word. A long one is cut short around it. */
  readonly example: string;
}

/** How much of a text a grammar knows. A type is a token's exact spelling, so `The` and `the` are two. */
export interface Coverage {
  readonly tokens: number;
  /** The tokens that have a reading which is no guess. */
  readonly known: number;
  /** The tokens whose readings are all guesses, if there are any. They count as unknown. */
  readonly guessed?: number;
  readonly types: number;
  readonly knownTypes: number;
  /** The mean number of readings of a known token, or 0 if there is none. */
  readonly ambiguity: number;
  /** The commonest first, and then by code point. */
  readonly unknown: readonly UnknownWord[];
  /** The types whose readings may be incomplete. One with no reading is neither known nor in `unknown`. */
  readonly cutOff: readonly (CutOff & { readonly word: string })[];
}

/** Memory grows with the number of types, and not with the length of the text or of its lines. */
export function coverageOf(pieces: Iterable<Piece>, isGuess: (analysis: string) => boolean): Coverage {
  const counts = new Map<string, { count: number }>();
  const examples = new ExampleLines();
  const cutOff: Coverage["cutOff"][number][] = [];
  let [tokens, known, guessed, knownTypes, readingCount] = [0, 0, 0, 0, 0];
  for (const { text, readings } of pieces) {
    if (readings !== undefined) {
      tokens++;
      const isKnown = readings.some(({ output, guessed }) => !(guessed || isGuess(output)));
      if (isKnown) {
        known++;
        readingCount += readings.length;
      } else if (readings.length > 0) guessed++;
      const type = counts.get(text);
      if (type !== undefined) type.count++;
      else {
        const word = copyOf(text);
        counts.set(word, { count: 1 });
        if (isKnown) knownTypes++;
        else if (readings.cutOff === undefined) examples.want(word);
        if (readings.cutOff !== undefined) cutOff.push({ word, ...readings.cutOff });
      }
    }
    examples.pass(text);
  }
  const unknown = [...examples.finish()]
    .map(([word, example]) => ({ word, count: counts.get(word)?.count as number, example }))
    .sort((left, right) => right.count - left.count || byCodePoint(left.word, right.word));
  const ambiguity = readingCount / (known || 1);
  return { tokens, known, ...(guessed > 0 && { guessed }), types: counts.size, knownTypes, ambiguity, unknown, cutOff };
}
