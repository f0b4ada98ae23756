import type { AnyFst } from "../core/lazy";
import { type Fst, isWeighted, pairsOf, type Side } from "../core/pairs";
import { overPairs } from "../core/relabel";
import { type Answer, DEFAULT_SEARCH_LIMITS, limitReached, type Result, type SearchLimits } from "../lookup/answer";
import { TextLookup } from "../lookup/text-lookup";
import { addIfNew } from "../tables/collections";
import { byCodePoint } from "../tables/sort";
import { CharacterAutomaton } from "./character-automaton";
import { accentedLetters, EDIT, SLIP } from "./letters";
import { NearStrings, type StringsAtCost } from "./near-strings";

export interface SuggestOptions {
  /** The most suggestions. By default 5. */
  readonly limit?: number;
  /** The most edits, of which a wrong accent or case is a quarter. By default 2. */
  readonly distance?: number;
}

export const DEFAULT_SUGGEST_OPTIONS: Required<SuggestOptions> = { limit: 5, distance: 2 };

/** The automaton is begun anew after this much work, so that memory stays flat on any input. */
const MOST_WORK = 3_000_000;

/** Finds the strings on one side of a transducer that are nearest to a typed one. */
export class Suggester {
  private readonly fst: Fst;
  private readonly limits: SearchLimits;
  private readonly lookup: TextLookup;
  private readonly isWeighted: boolean;
  private automaton: CharacterAutomaton;

  constructor(
    fst: AnyFst<unknown, unknown>,
    private readonly side: Side,
    limits: Partial<SearchLimits> = {},
  ) {
    const { maxResults = DEFAULT_SEARCH_LIMITS.maxResults, maxSteps = DEFAULT_SEARCH_LIMITS.maxSteps } = limits;
    this.limits = { maxResults, maxSteps };
    this.fst = overPairs(fst);
    this.lookup = new TextLookup(this.fst, side, { maxSteps });
    this.isWeighted = isWeighted(this.fst);
    this.automaton = new CharacterAutomaton(this.fst, side);
  }

  /**
   * Strings that a lookup accepts, by distance, then by the weight of their lightest path, then by code point. A result's
   * `weight` is its distance. None is nearer than those listed, but after a `cutOff` some may be missing.
   */
  suggest(text: string, options: SuggestOptions = {}): Answer {
    const { limit = DEFAULT_SUGGEST_OPTIONS.limit, distance = DEFAULT_SUGGEST_OPTIONS.distance } = options;
    const { maxResults, maxSteps } = this.limits;
    const wanted = Math.min(limit, maxResults + 1);
    const answer: Answer = [];
    const seen = new Set([""]);
    let cost = 0;
    for (const { strings, isCutOff } of this.levels(text, Math.floor(distance * EDIT))) {
      const known: Result[] = [];
      if (isCutOff) answer.cutOff = limitReached("maxSteps", maxSteps);
      for (const output of [...strings].sort(byCodePoint)) {
        if (!this.isWeighted && answer.length + known.length >= wanted) break;
        if (!addIfNew(seen, output)) continue;
        // Lookups split by longest match, and so may not take the path that spelled this.
        const results = this.lookup.apply(output);
        if (results.length > 0) known.push({ output, weight: results[0].weight });
        else answer.cutOff ??= results.cutOff;
      }
      for (const { output } of known.sort((left, right) => left.weight - right.weight).slice(0, wanted - answer.length))
        answer.push({ output, weight: cost / EDIT });
      if (answer.length >= wanted || isCutOff) break;
      cost += 1;
    }
    if (answer.length > maxResults) {
      answer.length = maxResults;
      answer.cutOff = limitReached("maxResults", maxResults);
    }
    if (answer.cutOff === undefined) delete answer.cutOff;
    return answer;
  }

  /** A word that is all in capitals is one slip from the same in small letters. */
  private *levels(text: string, reach: number): Generator<StringsAtCost> {
    if (this.automaton.work > MOST_WORK) this.automaton = new CharacterAutomaton(this.fst, this.side);
    const asTyped = this.search(text, reach);
    if (!isInCapitals(text) || reach < SLIP) return yield* asTyped;
    const searches = [asTyped];
    for (let cost = 0; ; cost++) {
      if (cost === SLIP) searches.push(this.search(text.toLowerCase(), reach - SLIP));
      const levels: StringsAtCost[] = searches.flatMap((search) => search.next().value ?? []);
      if (levels.length === 0) return;
      yield { strings: levels.flatMap(({ strings }) => strings), isCutOff: levels.some(({ isCutOff }) => isCutOff) };
    }
  }

  private *search(text: string, reach: number): Generator<StringsAtCost> {
    const { automaton, limits } = this;
    const pairs = pairsOf(this.fst);
    const isKnown = (part: string): boolean => [...part].every((one) => automaton.characters.has(one));
    // Some syllables decompose into several letters, which may be all that the machine has.
    const letters = accentedLetters(text.normalize("NFC")).flatMap((letter) =>
      !isKnown(letter) && isKnown(letter.normalize("NFD")) ? accentedLetters(letter.normalize("NFD")) : [letter],
    );
    // Comparing each typed letter with each of the machine's is work too.
    if (letters.length * automaton.characters.size > limits.maxSteps) return yield { strings: [], isCutOff: true };
    const others = [...new Set(letters.join(""))].filter((character) => pairs.findSymbol(character) === undefined);
    yield* new NearStrings(automaton, { letters, others, reach, maxSteps: limits.maxSteps }).levels();
  }
}

const isInCapitals = (text: string): boolean => /\p{Lu}.*\p{Lu}/su.test(text) && !/\p{Ll}/u.test(text);
