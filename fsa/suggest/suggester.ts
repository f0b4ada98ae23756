import type { AnyFst } from "../core/lazy";
import { type Fst, isWeighted, PairAlphabet, pairsOf, type Side } from "../core/pairs";
import { overPairs } from "../core/relabel";
import { type Answer, limitReached, type Result, type SearchLimits, searchLimitsOf } from "../lookup/answer";
import { TextLookup } from "../lookup/text-lookup";
import { NegativeCycleError } from "../paths/negative-cycle";
import { addIfNew, remembered } from "../tables/collections";
import { byCodePoint } from "../tables/sort";
import { Characters } from "./characters";
import { Corrector } from "./corrector";
import { EditSearch } from "./edit-search";
import { type Confusion, editModel } from "./error-model";
import { EDIT } from "./letters";

export interface SuggestOptions {
  /** The most suggestions. By default 5. */
  readonly limit?: number;
  /** The most edits, of which a wrong accent or case is a quarter. By default 2. With `errors`, the greatest weight: by default, any. */
  readonly distance?: number;
  /** Usual mistakes, which are added to the edits. What is made of the list is remembered, so give the same one each time. */
  readonly confusions?: readonly Confusion[];
  /** A weighted transducer from typed text, on its upper side, to what may be meant. It takes the place of the edits. */
  readonly errors?: AnyFst;
}

export const DEFAULT_SUGGEST_OPTIONS = { limit: 5, distance: 2 } as const;

/** Finds the strings on one side of a transducer that are nearest to a typed one. */
export class Suggester {
  private readonly fst: Fst;
  private readonly limits: SearchLimits;
  private readonly lookup: TextLookup;
  private readonly isWeighted: boolean;
  private edits: EditSearch | undefined;
  /** By the error model or the list of confusions. */
  private readonly correctors = new WeakMap<object, Corrector>();

  constructor(
    fst: AnyFst<unknown, unknown>,
    private readonly side: Side,
    limits: Partial<SearchLimits> = {},
  ) {
    this.limits = searchLimitsOf(limits);
    this.fst = overPairs(fst);
    this.lookup = new TextLookup(this.fst, side, { maxSteps: this.limits.maxSteps });
    this.isWeighted = isWeighted(this.fst);
  }

  /**
   * Strings that a lookup accepts, by distance, then by the weight of their lightest path, then by code point. A result's `weight`
   * is its distance, or with `errors` the sum of its two weights. None is better than those listed, but after a `cutOff` some may be missing.
   */
  suggest(text: string, options: SuggestOptions = {}): Answer {
    const { limit = DEFAULT_SUGGEST_OPTIONS.limit, confusions = [], errors } = options;
    const { distance = errors === undefined ? DEFAULT_SUGGEST_OPTIONS.distance : Infinity } = options;
    const { maxResults } = this.limits;
    if (errors !== undefined && confusions.length > 0)
      throw new TypeError("confusions add to the edits, and cannot go with an error model");
    const wanted = Math.min(limit, maxResults + 1);
    const answer =
      errors === undefined && confusions.length === 0
        ? this.byEdits(text, wanted, distance)
        : this.byModel(text, wanted, distance, errors ?? confusions);
    if (answer.length > maxResults) {
      answer.length = maxResults;
      answer.cutOff = limitReached("maxResults", maxResults);
    }
    if (answer.cutOff === undefined) delete answer.cutOff;
    return answer;
  }

  private byEdits(text: string, wanted: number, distance: number): Answer {
    const { maxSteps } = this.limits;
    const answer: Answer = [];
    const seen = new Set([""]);
    let cost = 0;
    this.edits ??= new EditSearch(this.fst, this.side, maxSteps);
    for (const { strings, isCutOff } of this.edits.levels(text, Math.floor(distance * EDIT))) {
      const known: Result[] = [];
      if (isCutOff) answer.cutOff = limitReached("maxSteps", maxSteps);
      for (const output of [...strings].sort(byCodePoint)) {
        if (!this.isWeighted && answer.length + known.length >= wanted) break;
        const weight = addIfNew(seen, output) ? this.weightOf(output, answer) : undefined;
        if (weight !== undefined) known.push({ output, weight });
      }
      for (const { output } of known.sort((left, right) => left.weight - right.weight).slice(0, wanted - answer.length))
        answer.push({ output, weight: cost / EDIT });
      if (answer.length >= wanted || isCutOff) break;
      cost += 1;
    }
    return answer;
  }

  private byModel(text: string, limit: number, heaviest: number, model: AnyFst | readonly Confusion[]): Answer {
    const answer: Answer = [];
    const tieBreakers = new Map<string, number>();
    const accepts = (output: string): boolean => {
      const weight = output === "" ? undefined : this.weightOf(output, answer);
      if (weight !== undefined && Array.isArray(model)) tieBreakers.set(output, weight);
      return weight !== undefined;
    };
    const tieBreaker = ({ output }: Result): number => tieBreakers.get(output) ?? 0;
    try {
      const corrector = remembered(this.correctors, model, () => this.correctorFor(model));
      const found = corrector.correct(text, { limit, heaviest, accepts });
      found.sort((left, right) => left.weight - right.weight || tieBreaker(left) - tieBreaker(right));
      return Object.assign(found.slice(0, limit), { cutOff: found.cutOff ?? answer.cutOff });
    } catch (error) {
      if (!(error instanceof NegativeCycleError)) throw error;
      return Object.assign(answer, { cutOff: { limit: undefined, message: error.message } });
    }
  }

  private correctorFor(given: AnyFst | readonly Confusion[]): Corrector {
    const { fst, side } = this;
    const { maxSteps } = this.limits;
    if (Array.isArray(given))
      return new Corrector(fst, side, editModel(new Characters(fst, side).listed, given), {
        isWeighed: false,
        maxSteps,
      });
    const model = given as AnyFst;
    const pairs = pairsOf(model.alphabet instanceof PairAlphabet ? model : overPairs(model));
    const staysWhole = (symbol: string): boolean => pairs.findSymbol(symbol) !== undefined;
    return new Corrector(fst, side, model, { isWeighed: true, staysWhole, maxSteps });
  }

  /**
   * The weight of a string's lightest path, if a lookup accepts it. Lookups split by longest match, and so may not take the path
   * that spelled it. One that is cut off with no result leaves its mark on the `answer`.
   */
  private weightOf(text: string, answer: Answer): number | undefined {
    const results = this.lookup.apply(text);
    if (results.length === 0) answer.cutOff ??= results.cutOff;
    return results.at(0)?.weight;
  }
}
