import type { Position } from "../../source/source";
import type { PairString } from "../grammar";

export interface Form {
  readonly text: string;
  readonly isForbidden: boolean;
}

/** An analysis with its forms. With none, the analysis must give no word. */
export interface FormCase {
  readonly analysis: string;
  readonly forms: readonly Form[];
  /** The analysis may have more forms than its cases list. */
  readonly isPartial?: boolean;
  readonly at: Position;
}

export interface PairCase {
  readonly pairs: PairString;
  readonly isPositive: boolean;
  readonly at: Position;
}

export type Case = FormCase | PairCase;

/** A `~` in front forbids the form. */
export function formOf(written: string): Form {
  return { text: written.replace(/^~/, ""), isForbidden: written.startsWith("~") };
}
