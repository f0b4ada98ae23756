import { PairAlphabet } from "../pairs";

/**
 * The alphabet of a machine that splits its input as flookup does: a symbol and the combining marks after it are
 * one unknown symbol. Alphabets that are derived from it keep the habit.
 */
export class CombiningAlphabet extends PairAlphabet {
  override blank(): PairAlphabet {
    return new CombiningAlphabet(this.symbols);
  }
}

/** The marks that flookup joins, which are fewer than Unicode's. */
export const isJoinedMark = (unit: number): boolean =>
  unit >= 0x300 &&
  (unit <= 0x36f ||
    (unit >= 0x1ab0 && unit <= 0x1abe) ||
    (unit >= 0x1dc0 && unit <= 0x1dff) ||
    (unit >= 0x20d0 && unit <= 0x20f0) ||
    (unit >= 0xfe20 && unit <= 0xfe2d));

/** Where the combining marks that stand at `start` end. */
export function endOfMarks(text: string, start: number): number {
  let end = start;
  while (end < text.length && isJoinedMark(text.charCodeAt(end))) end++;
  return end;
}
