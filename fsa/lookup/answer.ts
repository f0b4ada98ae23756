import { byCodePoint } from "../tables/sort";

/** The value of each feature, by its name. */
export type Features = Readonly<Record<string, string>>;

export interface Result {
  readonly output: string;
  readonly weight: number;
  /** From a grammar whose lexicon has features: one set for each reading of the analysis. */
  readonly features?: readonly Features[];
  /** Set if the lexicon lacks its stem. Its weight is then the negative logarithm of its probability. */
  readonly guessed?: boolean;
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

export function searchLimitsOf(limits: Partial<SearchLimits>): SearchLimits {
  const { maxResults = DEFAULT_SEARCH_LIMITS.maxResults, maxSteps = DEFAULT_SEARCH_LIMITS.maxSteps } = limits;
  return { maxResults, maxSteps };
}

/** How many results are listed of an answer that has no end. */
export const ENDLESS_SAMPLE = 100;
export const ENDLESS: CutOff = { limit: undefined, message: "there are infinitely many results" };

export function limitReached(limit: string, value: number): CutOff {
  return { limit, message: `the search passed the limit ${limit} = ${value}` };
}

const byOutput = (left: Result, right: Result): number =>
  byCodePoint(left.output, right.output) || left.weight - right.weight;
const byWeight = (left: Result, right: Result): number => left.weight - right.weight;

/** Sorts `found` in place, keeps the lightest of each output, and holds it to `maxResults`. */
export function toAnswer(found: Result[], { maxResults }: Pick<SearchLimits, "maxResults">, cutOff?: CutOff): Answer {
  const answer: Answer = found;
  if (answer.length > 1) {
    answer.sort(byOutput);
    let kept = 1;
    let weightsDiffer = false;
    for (let index = 1; index < answer.length; index++) {
      weightsDiffer ||= answer[index].weight !== answer[0].weight;
      if (answer[index].output !== answer[kept - 1].output) answer[kept++] = answer[index];
    }
    if (kept < answer.length) answer.length = kept;
    if (weightsDiffer) answer.sort(byWeight);
  }
  if (answer.length > maxResults) {
    answer.length = maxResults;
    answer.cutOff = limitReached("maxResults", maxResults);
  }
  if (cutOff !== undefined) answer.cutOff = cutOff;
  return answer;
}

/** The results of several answers as one, which is cut off if any of them is. */
export const mergeAnswers = (answers: readonly Answer[], limits: Pick<SearchLimits, "maxResults">): Answer =>
  toAnswer(answers.flat(), limits, answers.find(({ cutOff }) => cutOff !== undefined)?.cutOff);
