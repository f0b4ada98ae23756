import { EPSILON } from "../../fsa/core/alphabet";
import { DEAD } from "../../fsa/core/automaton";
import { LimitError, unless } from "../../fsa/core/limits";
import { type Fst, IDENTITY, pairsOf } from "../../fsa/core/pairs";
import { stepper } from "../../fsa/core/stepper";
import { stringPairs } from "../../fsa/lookup/string-pairs";
import { restrict } from "../../fsa/ops/restrict";
import { trim } from "../../fsa/ops/trim";
import { remembered } from "../../fsa/tables/collections";
import type { FormModel } from "./form-model";
import type { Guesser } from "./guesser";
import { aroundStem, type ClassCell, classMark, STEM_END, STEM_START } from "./marks";
import type { ClassedStem } from "./stem-search";

/** How many of a class's shortest cells are known. */
const LISTED_CELLS = 150;

/** The most cells that are tried, and the most forms that are wanted. */
export interface TellingEffort {
  readonly cells: number;
  readonly forms: number;
}

export const THOROUGH: TellingEffort = { cells: LISTED_CELLS, forms: 3 };
export const HASTY: TellingEffort = { cells: 6, forms: 1 };

/** Finds forms to ask a speaker about: those that one entry gives and another does not. */
export class TellingForms {
  private readonly paradigms = new Map<number, ClassCell[]>();
  private readonly tellingCells = new Map<string, Set<ClassCell>>();

  constructor(
    private readonly guesser: Guesser,
    private readonly forms: FormModel,
  ) {}

  /** Common forms first. */
  between(own: ClassedStem, other: ClassedStem, effort: TellingEffort): string[] {
    const { guesser } = this;
    const isOthers = (word: string): boolean =>
      guesser.search
        .cutsOf(word, other)
        .some(({ before, endings }) => endings.some((ending) => ending.cellsAfter(before).length > 0));
    // Two classes may differ in few cells, which are mostly the same few for the next stem.
    const telling = remembered(this.tellingCells, `${own.openClass} ${other.openClass}`, () => new Set());
    const paradigm = remembered(this.paradigms, own.openClass, (openClass) => this.paradigmOf(openClass));
    const found = new Set<string>();
    for (const cell of [...new Set([...telling, ...paradigm.slice(0, effort.cells)])].slice(0, effort.cells)) {
      const word = guesser.wordsOf(own.stem, cell).find(({ output }) => !found.has(output) && !isOthers(output));
      if (word === undefined) continue;
      telling.add(cell);
      if (found.add(word.output).size === effort.forms) break;
    }
    return [...found];
  }

  /** The likeliest first. */
  private paradigmOf(openClass: number): ClassCell[] {
    const { limits } = this.guesser;
    const cells: ClassCell[] = [];
    unless([LimitError], () => {
      for (const [marked] of stringPairs(this.withoutStem(openClass), limits))
        if (cells.push(aroundStem(marked).cell) === LISTED_CELLS) break;
    });
    return cells.sort((a, b) => this.forms.cost(a) - this.forms.cost(b));
  }

  /** The analyses of one class, with one letter for the stem. */
  private withoutStem(openClass: number): Fst {
    const { analyses, limits } = this.guesser;
    const pairs = pairsOf(analyses);
    const steps = [STEM_START, pairs.symbols[IDENTITY], STEM_END, classMark(openClass)];
    const guard = stepper((step, label) => {
      if (pairs.symbols[pairs.upper(label)] === steps[step]) return step + 1;
      return step === 0 || step === steps.length || pairs.upper(label) === EPSILON ? step : DEAD;
    });
    return trim(restrict(analyses, guard, "listing a paradigm", limits));
  }
}
