import { isFlag } from "../../fsa/core/flags";
import type { Fst, Pair } from "../../fsa/core/pairs";
import { substitutePairs } from "../../fsa/core/relabel";
import { Tokenizer } from "../../fsa/core/tokenizer";
import { type Answer, toAnswer } from "../../fsa/lookup/answer";
import { guardedLookup } from "../../fsa/lookup/guarded-machine";
import { TextLookup } from "../../fsa/lookup/text-lookup";
import { minimize } from "../../fsa/ops/minimize";
import { isEmpty } from "../../fsa/ops/trim";
import { groupsOf, remembered } from "../../fsa/tables/collections";
import { once } from "../grammar/grammar";
import { MachineReadings } from "../grammar/readings/machine-readings";
import type { Readings } from "../grammar/readings/reading";
import type { Limits } from "../source/context";
import { UsageError } from "../source/diagnostics";
import { isEntryMark } from "../source/lexicon-trace";
import { eitherCost } from "./backoff";
import { FormModel } from "./form-model";
import { aroundStem, type ClassCell, isChangeMark, markedAnalysis, partsOfStem, withoutMarks } from "./marks";
import { isStemLetter, type OpenClasses, openClassesOf, type StemPart } from "./open-classes";
import { type LexiconInUse, openLexicon } from "./open-lexicon";
import { type EntryCosts, StemModel } from "./stem-model";
import { StemSearch } from "./stem-search";

/** What it costs to read a capital as a small letter: about one word in seven starts a sentence. */
const FOLDING_COST = 2;
/** A guess that costs this much more than a word's best is left out. It is less than a millionth as likely. */
const FAR_WORSE = 14;

/** A word as some cells of one class, of a stem that the lexicon might lack. Costs are negative logarithms of probabilities. */
export interface Guess {
  /** With the marks of its change, if it has one. */
  readonly stem: string;
  readonly cells: readonly ClassCell[];
  readonly entryCost: number;
  /** What the word costs once the entry is there. */
  readonly formCost: number;
}

export class Guesser {
  readonly open: OpenClasses;
  /** Has the marked analyses on its upper side. */
  readonly analyses: Fst;
  readonly search: StemSearch;
  readonly readings: () => Readings = once(() => {
    const plain = this.upperSide((symbol) =>
      isEntryMark(symbol) ? { upper: "", lower: "" } : { upper: symbol, lower: symbol },
    );
    return new MachineReadings(plain, () => plain);
  });

  private readonly generator: () => Pick<TextLookup, "apply">;
  /** From an analysis to each way of marking a stem in it. */
  private readonly marker = once(() => {
    const marking = this.upperSide((symbol) => ({ upper: isEntryMark(symbol) ? "" : symbol, lower: symbol }));
    return new TextLookup(marking, "upper", this.limits);
  });
  private readonly letters: Tokenizer;
  private readonly stems: StemModel;
  private readonly forms: FormModel;

  constructor(
    readonly inUse: LexiconInUse,
    readonly limits: Limits,
  ) {
    this.open = openClassesOf(inUse.lexicon.entries);
    const lexicon = openLexicon(inUse, this.open, limits);
    const machine = inUse.spelled(lexicon);
    if (isEmpty(machine.fst))
      throw new UsageError(
        "there is nothing to guess from: no lexicon lists stems whose two sides share their letters",
      );
    this.analyses = inUse.filtered(lexicon);
    this.search = new StemSearch(machine, this.open, limits);
    this.generator = once(() => guardedLookup(machine, "upper", limits));
    this.letters = Tokenizer.of(this.open.letters);
    this.stems = new StemModel(this.open);
    this.forms = new FormModel(this.open.classes, this.readings());
  }

  analyze(casings: readonly string[]): Answer {
    const { forms } = this;
    const guesses = this.guessesFor(casings, forms);
    const costs = guesses.flatMap(({ stem, cells, entryCost, formCost }) => {
      const [letters, shared] = [withoutMarks(stem), entryCost + formCost - forms.costOfAny(cells)];
      return cells.map((cell): [string, number] => [cell.before + letters + cell.after, shared + forms.cost(cell)]);
    });
    return this.ranked(costs);
  }

  generate(analysis: string): Answer {
    const markings = this.marker().apply(analysis, { beam: 1 });
    const stems = new Map<string, EntryCosts | undefined>();
    const candidates = markings.flatMap(({ output }) => {
      const { stem, cell } = aroundStem(output);
      const cost = remembered(stems, stem, () => this.entryCosts(stem))?.(cell.openClass);
      return cost === undefined ? [] : { stem, cell, cost };
    });
    const costs: [string, number][] = [];
    for (const { stem, cell, cost } of candidates.sort((a, b) => a.cost - b.cost)) {
      if (costs.length > 0 && cost > costs[0][1] + FAR_WORSE / 2) break;
      const words = this.wordsOf(stem, cell);
      for (const { output } of words) costs.push([output, cost + this.forms.cost(cell)]);
    }
    return this.ranked(costs);
  }

  wordsOf(stem: string, cell: ClassCell): Answer {
    return this.generator().apply(markedAnalysis(stem, cell));
  }

  partsOf(stem: string): StemPart[] {
    return partsOfStem(stem, (text) => this.letters.split(text));
  }

  /** The likely ways to read a word. The first of its casings is as it was typed. */
  guessesFor(casings: readonly string[], forms: FormModel): Guess[] {
    const guesses: Guess[] = [];
    let best = Infinity;
    for (const casing of casings) {
      for (const [stem, cuts] of groupsOf(this.search.cutsOf(casing), ({ stem }) => stem)) {
        const costIn = this.entryCosts(stem);
        if (costIn === undefined) continue;
        for (const { before, endings } of cuts) {
          for (const ending of endings) {
            const entryCost = costIn(ending.openClass, best + FAR_WORSE);
            const cells = entryCost === Infinity ? [] : ending.cellsAfter(before);
            if (cells.length === 0) continue;
            const formCost = forms.costOfAny(cells) + (casing === casings[0] ? 0 : FOLDING_COST);
            best = Math.min(best, entryCost + formCost);
            guesses.push({ stem, cells, entryCost, formCost });
          }
        }
      }
    }
    return guesses.filter(({ entryCost, formCost }) => entryCost + formCost <= best + FAR_WORSE);
  }

  /**
   * The analyses, with a pair for each symbol, and a weight that counts the changes. Flags would multiply each search, so they are left
   * to generation, which gives no word for an analysis that they forbid.
   */
  private upperSide(pairFor: (symbol: string) => Omit<Pair, "weight">): Fst {
    const paired = substitutePairs(this.analyses, ({ upper }) => [
      { ...pairFor(isFlag(upper) ? "" : upper), weight: Number(isChangeMark(upper)) },
    ]);
    return minimize(paired, this.limits);
  }

  /** Nothing for what is no word, such as a number or a row of signs. */
  private entryCosts(stem: string): EntryCosts | undefined {
    const parts = this.partsOf(stem);
    const isWord = /\p{L}/u.test(stem) && parts.every((part) => typeof part !== "string" || isStemLetter(part));
    return isWord ? this.stems.costsOf(parts) : undefined;
  }

  /** Adds up the probabilities of equal outputs, and scales them so that they sum to 1. */
  private ranked(costs: readonly (readonly [output: string, cost: number])[]): Answer {
    const sums = new Map<string, number>();
    for (const [output, cost] of costs) sums.set(output, eitherCost(sums.get(output) ?? Infinity, cost));
    const total = [...sums.values()].reduce(eitherCost, Infinity);
    const results = Array.from(sums, ([output, cost]) => ({
      output,
      weight: Math.max(0, Math.round((cost - total) * 1000) / 1000),
      guessed: true,
    }));
    return toAnswer(results, this.limits);
  }
}
