import type { Program } from "./program";

/** How many letters of a root may be missing from a word, where nothing else bounds the root. */
const SPARE_LETTERS = 6;

/** Parses with the root at one length, as the types of its letters, or left open. Tells whether there was a proof. */
type Parse = (root: readonly number[] | undefined) => boolean;

/**
 * The roots with which to parse a word when no oracle guides the proof. A relation that takes an open root apart, as for
 * an infix or a copy, would lengthen it forever, so each length is tried by itself.
 */
export function rootSearch({ rootLengths, roots, word }: Program): (wordLength: number, parse: Parse) => void {
  const rootOf = (length: number): number[] => new Array(length).fill(word.segments);
  if (rootLengths === undefined) return (_wordLength, parse) => void parse(undefined);
  if (rootLengths === "known") {
    const known = [...new Set(roots.map(({ letters }) => letters.length))].map(rootOf);
    return (_wordLength, parse) => {
      for (const root of known) parse(root);
    };
  }
  return (wordLength, parse) => {
    for (let [length, longest] = [0, wordLength]; length <= longest + SPARE_LETTERS; length++)
      if (parse(rootOf(length))) longest = Math.max(longest, length);
  };
}
