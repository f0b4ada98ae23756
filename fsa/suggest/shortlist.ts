import type { Result } from "../lookup/answer";

export interface ShortlistOptions {
  /** How many strings are wanted. Those that tie with the last are kept too. */
  readonly limit: number;
  readonly heaviest: number;
  /** How much more than the lightest a string may weigh. */
  readonly beam?: number;
  /** Strings that it refuses do not count. */
  readonly accepts?: (text: string) => boolean;
}

/** The lightest strings that a search has met so far, in any order. */
export class Shortlist {
  /** A string that weighs more is not wanted. */
  ceiling: number;
  private readonly found = new Map<string, number>();
  /** The weights of the `limit` lightest, in ascending order. */
  private readonly lightest: number[] = [];

  constructor(private readonly options: ShortlistOptions) {
    this.ceiling = options.heaviest;
  }

  add(text: string, weight: number): void {
    const { found, lightest } = this;
    const { limit, beam = Infinity, accepts } = this.options;
    const known = found.get(text);
    if (known === undefined ? accepts?.(text) === false : known <= weight) return;
    found.set(text, weight);
    this.ceiling = Math.min(this.ceiling, toNineDecimals(weight + beam));
    if (limit === Infinity) return;
    const place = known === undefined ? -1 : lightest.lastIndexOf(known);
    if (place >= 0) lightest.splice(place, 1);
    lightest.splice(lightest.findLastIndex((other) => other <= weight) + 1, 0, weight);
    if (lightest.length > limit) lightest.pop();
    if (lightest.length === limit) this.ceiling = Math.min(this.ceiling, lightest[limit - 1]);
  }

  /** The strings up to the ceiling, or to a lower `bound`, in no order. */
  results(bound: number): Result[] {
    const results = Array.from(this.found, ([output, weight]) => ({ output, weight }));
    return results.filter(({ weight }) => weight <= Math.min(bound, this.ceiling));
  }
}

/** Pushed weights are sums and differences, whose noise does not shrink with the result, so `roundWeight` would leave it near 0. */
export const toNineDecimals = (weight: number): number => Math.round(weight * 1e9) / 1e9 + 0;
