import { Alphabet } from "../../fsa/core/alphabet";
import { remembered } from "../../fsa/tables/collections";
import type { Readings } from "../grammar/readings/reading";
import { Backoff, eitherCost } from "./backoff";
import type { ClassCell } from "./marks";
import type { OpenClass } from "./open-classes";

/** The probability of a tag for which there is no example. So with no text, a form with fewer tags is the likelier. */
const UNSEEN_TAG = 0.2;
/** A letter of a lemma that the stem does not hold, as in a compound, costs about what one in the stem does. */
const LETTER_COST = 2;
const EDGE = 0;

/** How likely each cell of a class is, as a chain of tags. It learns from the known words of a text, if there is one. */
export class FormModel {
  private readonly tags = new Alphabet<string>();
  private readonly chains = new Backoff();
  private readonly costs = new WeakMap<ClassCell | readonly ClassCell[], number>();

  constructor(
    private readonly classes: readonly OpenClass[],
    private readonly readings: Readings,
  ) {}

  /** `share` is the part of one word that falls to this cell. */
  add(cell: ClassCell, share: number): void {
    this.forEachTag(cell, (context, tag) => this.chains.add(context, tag, share));
  }

  /** The negative logarithm of the probability. Ask only when all has been added. */
  cost(cell: ClassCell): number {
    return remembered(this.costs, cell, () => {
      let cost = 0;
      const letters = this.forEachTag(cell, (context, tag) => {
        cost += this.chains.costsIn(context)(tag, UNSEEN_TAG);
      });
      return cost + letters * LETTER_COST;
    });
  }

  costOfAny(cells: readonly ClassCell[]): number {
    return remembered(this.costs, cells, () => cells.map((cell) => this.cost(cell)).reduce(eitherCost, Infinity));
  }

  /** Gives the number of the letters among the tags. What the entry itself writes is the same in all cells, and does not count. */
  private forEachTag({ openClass, before, after }: ClassCell, take: (context: number[], tag: number) => void): number {
    const entry = this.classes[openClass];
    const [{ lemma, tags }] = this.readings.of(before + after);
    const [own] = this.readings.of([...entry.before.upper, ...entry.after.upper].join(""));
    const chain = [...tags.map((tag) => this.tags.intern(tag)), EDGE];
    // As a rule the first tag is the part of speech, which the class tells.
    for (let at = Math.min(1, tags.length); at < chain.length; at++)
      take([chain[at - 1] ?? EDGE, chain[0], chain[at - 2] ?? EDGE, openClass], chain[at]);
    return Math.max(0, lemma.length - own.lemma.length);
  }
}
