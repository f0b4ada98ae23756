import { PairAlphabet } from "./pairs";

/**
 * The alphabet of a machine that splits its input as flookup does: a symbol and the combining marks after it are
 * one unknown symbol. Alphabets that are derived from it keep the habit.
 */
export class CombiningAlphabet extends PairAlphabet {}

/** The marks that flookup joins, which are fewer than Unicode's. */
export const isJoinedMark = (unit: number): boolean =>
  unit >= 0x300 &&
  (unit <= 0x36f ||
    (unit >= 0x1ab0 && unit <= 0x1abe) ||
    (unit >= 0x1dc0 && unit <= 0x1dff) ||
    (unit >= 0x20d0 && unit <= 0x20f0) ||
    (unit >= 0xfe20 && unit <= 0xfe2d));

export const isMarkAt = (text: string, at: number): boolean => isJoinedMark(text.charCodeAt(at));

/** Where the combining marks that stand at `start` end. */
export function endOfMarks(text: string, start: number): number {
  let end = start;
  while (end < text.length && isJoinedMark(text.charCodeAt(end))) end++;
  return end;
}

/**
 * The characters of a text, or the pieces that it is cut into already, each with the combining marks after it. Marks that follow
 * no character stand alone.
 */
export function lettersOf(text: Iterable<string>): string[] {
  const letters: string[] = [];
  for (const character of text) {
    const last = letters.length - 1;
    if (last >= 0 && isMarkAt(character, 0) && !isMarkAt(letters[last], 0)) letters[last] += character;
    else letters.push(character);
  }
  return letters;
}

/** A character with the marks that are joined to it. The ranges are those of `isJoinedMark`. */
export const MARKED_LETTER = /.[\u0300-\u036f\u1ab0-\u1abe\u1dc0-\u1dff\u20d0-\u20f0\ufe20-\ufe2d]+/u;
