import { Random } from "../fsa/tables/random";
import type { Morphology } from "../src";

const WORDS = 500;

/** Distinct unknown words, each with the known word in small letters that it is one or two seeded edits from. */
export function misspellings(morphology: Morphology, samples: readonly string[]): Map<string, string> {
  const random = new Random();
  const isKnown = (word: string): boolean => morphology.analyze(word).length > 0;
  const words = samples.filter((word) => /^\p{Ll}{3,}$/u.test(word) && isKnown(word));
  const letters = [...words.join("")];
  const edit = (word: string[]): void => {
    const [at, letter] = [random.below(word.length - 1), random.pick(letters)];
    word.splice(
      at,
      2,
      ...random.pick([
        [word[at + 1]],
        [word[at + 1], word[at]],
        [letter, word[at + 1]],
        [word[at], letter, word[at + 1]],
      ]),
    );
  };
  const typed = new Map<string, string>();
  for (let tries = 0; typed.size < WORDS && tries < WORDS * 100 && words.length > 0; tries++) {
    const meant = random.pick(words);
    const word = [...meant];
    for (let edits = 1 + random.below(2); edits > 0; edits--) edit(word);
    if (!isKnown(word.join(""))) typed.set(word.join(""), meant);
  }
  return typed;
}

export const wordsIn = (text: string): string[] => text.match(/[\p{L}\p{M}]+/gu) ?? [];
