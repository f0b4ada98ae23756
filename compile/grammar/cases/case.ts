import type { Position } from "../../source/source";
import type { PairString } from "../grammar";

export const DIRECTIONS = ["analyze", "generate"] as const;
export type CaseDirection = (typeof DIRECTIONS)[number];

export interface ExpectedForm {
  readonly text: string;
  readonly isForbidden: boolean;
}

/** An analysis with its forms. With none, the analysis must give no word. */
export interface FormCase {
  readonly analysis: string;
  readonly forms: readonly ExpectedForm[];
  /** The analysis may have more forms than its cases list. */
  readonly isPartial?: boolean;
  /** Set if the case is run in this direction alone. */
  readonly only?: CaseDirection;
  readonly at: Position;
}

export interface PairCase {
  readonly pairs: PairString;
  readonly isPositive: boolean;
  readonly at: Position;
}

/** A token of running text with its analyses. With none, it must be unknown. */
export interface WordCase {
  readonly word: string;
  readonly analyses: readonly string[];
  /** The word may have more analyses than are listed. */
  readonly isPartial: boolean;
  readonly at: Position;
}

export type Case = FormCase | PairCase | WordCase;

/** The cases that test something in this direction, limited to it. A case with no form has nothing to analyze. */
export function inDirection(cases: readonly FormCase[], direction: CaseDirection): FormCase[] {
  return cases
    .filter(({ only = direction }) => only === direction)
    .filter(({ forms }) => direction === "generate" || forms.length > 0)
    .map((found) => ({ ...found, only: direction }));
}

/** A `~` in front forbids the form. */
export function formOf(written: string): ExpectedForm {
  return { text: written.replace(/^~/, ""), isForbidden: written.startsWith("~") };
}
