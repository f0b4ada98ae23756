import type { Limits } from "../compile/source/context";
import { UsageError } from "../compile/source/diagnostics";
import { type Comparison, compare } from "../fsa/diff/compare";
import type { Morphology } from "./morphology";
import { limitsOf } from "./options";

export const DIFF_LIMIT = 20;

export interface DiffOptions extends Partial<Pick<Limits, "maxStates" | "maxSteps">> {
  /** The most changes to list. By default 20. */
  readonly limit?: number;
}

/** The forms that were lost and gained from one version of a grammar to another. Weights are not compared. */
export function diff(before: Morphology, after: Morphology, options: DiffOptions = {}): Comparison {
  const { limit = DIFF_LIMIT } = options;
  if (!Number.isInteger(limit) || limit < 1) throw new UsageError("limit must be a whole number of at least 1");
  return compare(before.transducer(), after.transducer(), limit, limitsOf(options));
}
