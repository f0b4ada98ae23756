import { roundWeight } from "../weights/rounding";
import { type Answer, mergeAnswers, type Result, type SearchLimits } from "./answer";

/** Asks for only the lightest results. An answer that lacks the others is complete. */
export interface SelectOptions {
  /** Keeps the results of this many weights. Results of equal weight count as one. */
  readonly best?: number;
  /** Keeps the results that weigh at most this much more than the lightest. */
  readonly beam?: number;
}

/** Just these options, or undefined if they leave out no result. */
export function selectionOf({ best = Infinity, beam = Infinity }: SelectOptions = {}): SelectOptions | undefined {
  if (!(best >= 1 && Math.floor(best) === best)) throw new RangeError("best must be a whole number of at least 1");
  if (!(typeof beam === "number" && beam >= 0)) throw new RangeError("beam must be a number of at least 0");
  return best < Infinity || beam < Infinity ? { best, beam } : undefined;
}

/** The most that a selected result may weigh. It sinks as the weights of results are noted, in any order. */
export class Ceiling {
  weight = Infinity;
  private readonly best: number;
  private readonly beam: number;
  /** The distinct weights under the ceiling, in ascending order. */
  private readonly weights: number[] = [];

  constructor({ best = Infinity, beam = Infinity }: SelectOptions = {}) {
    this.best = best;
    this.beam = beam;
  }

  note(weight: number): void {
    const { weights, best, beam } = this;
    const place = weights.findLastIndex((known) => known <= weight) + 1;
    if (weight > this.weight || weights[place - 1] === weight) return;
    weights.splice(place, 0, weight);
    this.weight = Math.min(weights[best - 1] ?? Infinity, beam === Infinity ? beam : roundWeight(weights[0] + beam));
  }
}

export function ceilingOf(results: readonly Pick<Result, "weight">[], selection: SelectOptions | undefined): number {
  const ceiling = new Ceiling(selection);
  for (const { weight } of results) ceiling.note(weight);
  return ceiling.weight;
}

/** For an answer from a search that could not heed the selection itself. */
export function selected(answer: Answer, selection: SelectOptions | undefined): Answer {
  if (selection === undefined) return answer;
  const ceiling = ceilingOf(answer, selection);
  const kept: Answer = answer.filter(({ weight }) => weight <= ceiling);
  if (answer.cutOff !== undefined) kept.cutOff = answer.cutOff;
  return kept;
}

/**
 * The selected results of several searches as one answer. Where one search finds another's result at a lighter weight, the
 * heavier weight no longer counts, so each search is asked for more weights until none can have left out a result that is wanted.
 */
export function selectedAmong(
  searchAll: (selection: SelectOptions | undefined) => Answer[],
  selection: SelectOptions | undefined,
  limits: Pick<SearchLimits, "maxResults">,
): Answer {
  if (selection === undefined) return mergeAnswers(searchAll(undefined), limits);
  for (let { best = Infinity } = selection; ; best *= 2) {
    const answers = searchAll({ ...selection, best });
    const wholeUpTo = Math.min(...answers.map((answer) => ceilingOf(answer, { best })));
    const merged = mergeAnswers(answers, limits);
    if (ceilingOf(merged, selection) <= wholeUpTo) return selected(merged, selection);
  }
}
