/**
 * A guesser's analyses have marks that show the guessed stem. With `⟨` for the line feed that starts each mark, and that no grammar
 * can spell, `dropped` may be `⟨(dr⟨0=o⟨;p⟨)⟨2:+V+Past`: the stem `drop`, in which the `o` has change 0, of class 2.
 */

import type { StemPart } from "./open-classes";

export const STEM_START = "\n(";
export const STEM_END = "\n)";
export const CHANGE_END = "\n;";
export const changeMark = (change: number): string => `\n${change}=`;
export const classMark = (openClass: number): string => `\n${openClass}:`;
/** -1 for any other symbol. */
export const classOfMark = (symbol: string): number => (/^\n\d+:$/.test(symbol) ? Number.parseInt(symbol, 10) : -1);
export const isChangeMark = (symbol: string): boolean => /^\n\d+=$/.test(symbol);

/** A flag diacritic, by the number of its symbol. */
export const flagMark = (flag: number): string => `\n${flag}@`;
export const flagsMarkedIn = (marked: string): number[] => marked.match(/\n\d+(?=@)/g)?.map(Number) ?? [];

export const withoutMarks = (marked: string): string => marked.replace(/\n\d*./g, "");

/** A cell of a class's paradigm: an analysis with a gap for the stem. */
export interface ClassCell {
  readonly openClass: number;
  readonly before: string;
  readonly after: string;
}

/** `stem` is what stands between the marks of its start and its end. */
export const markedAnalysis = (stem: string, { openClass, before, after }: ClassCell): string =>
  before + STEM_START + stem + STEM_END + classMark(openClass) + after;

export function aroundStem(marked: string): { stem: string; cell: ClassCell } {
  const [before, rest] = marked.split(STEM_START);
  const [stem, after] = rest.split(STEM_END);
  return { stem, cell: { openClass: Number.parseInt(after, 10), before, after: after.slice(after.indexOf(":") + 1) } };
}

/** `split` cuts text into letters. */
export function partsOfStem(stem: string, split: (text: string) => string[]): StemPart[] {
  const [first, ...pieces] = stem.split("\n");
  const partsOf = (piece: string): StemPart[] =>
    /^\d/.test(piece) ? [Number.parseInt(piece, 10)] : split(piece.slice(1));
  return [...split(first), ...pieces.flatMap(partsOf)];
}
