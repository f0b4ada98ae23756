import { type Budget, DEFAULT_BUDGET } from "../../fsa/limits";
import { DEFAULT_SEARCH_LIMITS, type SearchLimits } from "../../fsa/lookup/answer";
import type { Diagnostics } from "./diagnostics";

export interface Limits extends Budget, SearchLimits {
  /** How deep brackets and operators may nest in a source. */
  readonly maxNesting: number;
  /** The most characters in one line of a source or of the input. */
  readonly maxLineLength: number;
}

export const DEFAULT_LIMITS: Limits = {
  ...DEFAULT_BUDGET,
  ...DEFAULT_SEARCH_LIMITS,
  maxNesting: 200,
  maxLineLength: 1_000_000,
};

/** What every reader and compiler is handed. */
export interface Context {
  readonly limits: Limits;
  readonly diagnostics: Diagnostics;
  readonly resolveLeftConflicts: boolean;
  /** Tells what long work is about to start. */
  progress(step: string): void;
}
