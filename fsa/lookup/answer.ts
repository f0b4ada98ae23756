import { byCodePoint } from "../tables/sort";

export interface Result {
  readonly output: string;
  readonly weight: number;
}

/** Why a search stopped before it was complete. */
export interface CutOff {
  /** The option that raises the limit. Undefined where no limit would do, as the results have no end. */
  readonly limit: string | undefined;
  readonly message: string;
}

/** Distinct results, by weight and then by code point. The list is complete unless it has a `cutOff`. */
export type Answer = Result[] & { cutOff?: CutOff };

export interface SearchLimits {
  /** The most results for one input. */
  readonly maxResults: number;
  /** The most search steps for one input. */
  readonly maxSteps: number;
}

export const DEFAULT_SEARCH_LIMITS: SearchLimits = { maxResults: 100_000, maxSteps: 5_000_000 };

/** How many results are listed of an answer that has no end. */
export const ENDLESS_SAMPLE = 100;
export const ENDLESS: CutOff = { limit: undefined, message: "there are infinitely many results" };

export function limitReached(limit: string, value: number): CutOff {
  return { limit, message: `the search passed the limit ${limit} = ${value}` };
}

const byOutput = (left: Result, right: Result): number =>
  byCodePoint(left.output, right.output) || left.weight - right.weight;
const byWeight = (left: Result, right: Result): number => left.weight - right.weight;

/** Sorts `found`, keeps the lightest of each output, and holds it to `maxResults`. */
export function toAnswer(found: Result[], { maxResults }: SearchLimits, cutOff?: CutOff): Answer {
  let answer: Answer = found;
  if (found.length > 1) {
    answer = found
      .sort(byOutput)
      .filter((result: Result, index: number): boolean => index === 0 || result.output !== found[index - 1].output)
      .sort(byWeight);
  }
  if (answer.length > maxResults) {
    answer.length = maxResults;
    answer.cutOff = limitReached("maxResults", maxResults);
  }
  if (cutOff !== undefined) answer.cutOff = cutOff;
  return answer;
}

/** Weights are sums of decimals, so the noise of binary fractions is rounded away before they are compared. */
export function roundWeight(weight: number): number {
  return weight === 0 ? 0 : Number(weight.toPrecision(12));
}
