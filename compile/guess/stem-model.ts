import { Alphabet } from "../../fsa/core/alphabet";
import { remembered } from "../../fsa/tables/collections";
import { once } from "../grammar/grammar";
import { Backoff } from "./backoff";
import { LetterModel, sampleOf, WORD_EDGE } from "./letter-model";
import { isStemLetter, type OpenClasses, type StemPart } from "./open-classes";
import { vowelsIn } from "./vowels";

/** How many letters at the end of a lemma tell its class. */
const ENDING = 7;
/** The probability of a change in some place, for which the lexicon has no example. */
const UNSEEN_CHANGE = 0.02;

/** The letters that a class writes before and after a stem to make its lemma. */
type Frame = readonly [before: string, after: string];

/** The negative logarithm of the probability of one stem in a class. Past `most` it may be given as infinite. */
export type EntryCosts = (openClass: number, most?: number) => number;

interface Lemma {
  /** Small letters, from the end. */
  readonly letters: readonly number[];
  readonly isCapital: boolean;
}

/**
 * How likely a new entry is, by the known ones: P(lemma) × P(class and changes | the lemma's end and capital). The first factor
 * weighs a long stem against a short one with more affixes. Both are read from the end of the lemma.
 */
export class StemModel {
  private readonly changes = new Alphabet<string>();
  private readonly spelling = new LetterModel();
  /** Two views of what a class depends on. Their costs are averaged, so each can speak where the other has too few examples. */
  private readonly inflections = [new Backoff(), new Backoff()];
  private readonly vowels: ReadonlySet<number>;
  /** By class. Classes with equal frames share one. */
  private readonly frames: readonly Frame[];
  private readonly sizes: number[];
  private capitals = 0;

  constructor(private readonly open: OpenClasses) {
    const frames = new Map<string, Frame>();
    this.frames = open.classes.map(({ before, after }) => {
      const [start, end] = [before, after].map(({ upper }) => upper.filter(isStemLetter).join(""));
      return remembered(frames, `${start}\n${end}`, (): Frame => [start, end]);
    });
    this.sizes = open.classes.map(() => 0);
    const lemmas = open.stems.map(({ openClass, parts }) => this.lemmaOf(parts, this.frames[openClass]));
    const sample = sampleOf(lemmas);
    for (const { letters } of sample) this.spelling.add(letters);
    this.vowels = vowelsIn(
      sample.map(({ letters }) => letters),
      this.spelling.letters.size,
    );
    for (const [index, { openClass, parts }] of open.stems.entries()) {
      const outcome = this.changesOf(parts) * open.classes.length + openClass;
      for (const [view, context] of this.contextsOf(lemmas[index]).entries())
        this.inflections[view].add(context, outcome);
      this.sizes[openClass]++;
      this.capitals += Number(lemmas[index].isCapital);
    }
  }

  costsOf(parts: readonly StemPart[]): EntryCosts {
    const { classes, stems } = this.open;
    const changes = this.changesOf(parts);
    const lemmas = new Map<Frame, EntryCosts>();
    const costsWith = (frame: Frame): EntryCosts => {
      const lemma = this.lemmaOf(parts, frame);
      const alike = lemma.isCapital ? this.capitals : stems.length - this.capitals;
      const cost = this.spelling.cost(lemma.letters) - Math.log((alike + 1) / (stems.length + 2));
      const views = once(() => this.contextsOf(lemma).map((context, view) => this.inflections[view].costsIn(context)));
      return (openClass, most = Infinity) => {
        if (cost > most) return Infinity;
        const unseen = (this.sizes[openClass] / stems.length) * (changes === 0 ? 1 : UNSEEN_CHANGE);
        const outcome = changes * classes.length + openClass;
        const [byEnding, byVowel] = views();
        return cost + (byEnding(outcome, unseen) + byVowel(outcome, unseen)) / 2;
      };
    };
    return (openClass, most) => remembered(lemmas, this.frames[openClass], costsWith)(openClass, most);
  }

  /** The ending as it is, and the last vowel first, which is what vowel harmony goes by. */
  private contextsOf({ letters, isCapital }: Lemma): number[][] {
    const vowel = letters.find((letter) => this.vowels.has(letter)) ?? WORD_EDGE;
    const [last = WORD_EDGE, ...earlier] = [...letters.slice(0, ENDING), WORD_EDGE];
    return [
      [Number(isCapital), last, ...earlier],
      [vowel, last, Number(isCapital), ...earlier.slice(0, 3)],
    ];
  }

  /** A number for the changes of a stem with their distances from its end, or 0 if it has none. */
  private changesOf(parts: readonly StemPart[]): number {
    if (parts.every((part) => typeof part === "string")) return 0;
    return this.changes.intern(
      parts.flatMap((part, at) => (typeof part === "string" ? [] : [part, parts.length - at])).join(),
    );
  }

  private lemmaOf(parts: readonly StemPart[], [before, after]: Frame): Lemma {
    let text = before;
    for (const part of parts) text += typeof part === "string" ? part : this.open.changes[part].upper.join("");
    const small = (text + after).toLowerCase();
    return { letters: this.spelling.numbered(small), isCapital: small !== text + after };
  }
}
