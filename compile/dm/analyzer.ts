import { START } from "../../fsa/automaton";
import { LimitError } from "../../fsa/limits";
import { type Answer, limitReached, toAnswer } from "../../fsa/lookup/answer";
import { searchOutputs } from "../../fsa/lookup/search-space";
import type { Search } from "../grammar/engine";
import type { Limits } from "../source/context";
import { BottomUp, type Segmentation } from "./candidates";
import type { BundleClass, InputAutomaton } from "./input-automaton";
import type { Item } from "./resolve";
import { type Bundle, spellOut, type Vocabulary } from "./vocabulary";

/** The part of the word that has been spelled out. It is empty until the stem is in. */
interface Span {
  readonly start: number;
  readonly end: number;
}

interface Point extends Span {
  readonly segmentation: Segmentation;
  readonly state: number;
  /** The last bundle of the list so far. */
  readonly last: Bundle | undefined;
  /** Set while `last` still waits for its right context. `bundle` is then its left one. */
  readonly waiting: { readonly bundle: Bundle | undefined } | undefined;
}

const looksRight = ({ before }: Item): boolean => before.length > 0;

/** Parses bottom-up into candidate automata, then walks those from the stem outward with test spell-outs. */
export class CandidateAnalyzer implements Search {
  readonly bottomUp: BottomUp;
  private spellOuts = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly input: InputAutomaton,
    private readonly limits: Limits,
  ) {
    this.bottomUp = new BottomUp(input, vocabulary.bundles, limits);
  }

  get steps(): number {
    return this.bottomUp.steps + this.spellOuts;
  }

  apply(word: string): Answer {
    try {
      return this.topDown(word, this.bottomUp.segment(word));
    } catch (error) {
      if (error instanceof LimitError) return toAnswer([], this.limits, limitReached(error.limit, error.value));
      throw error;
    }
  }

  /** The members of a class that can come before the string has started: those that may stay silent, and the stem's own. */
  openers(group: BundleClass, { stem }: Segmentation): Bundle[] {
    const label = this.input.labelOf[group.members[0].id];
    const hosts = stem?.hosts.filter((host) => this.input.labelOf[host.id] === label) ?? [];
    return group.stemless.length === 0 ? hosts : [...new Set([...group.stemless, ...hosts])];
  }

  private topDown(word: string, segmentations: readonly Segmentation[]): Answer {
    const numbers = new Map(segmentations.map((segmentation, index) => [segmentation, index]));
    const starts = segmentations.map((segmentation) => ({
      segmentation,
      state: START,
      start: 0,
      end: 0,
      last: undefined,
      waiting: undefined,
    }));
    return searchOutputs<Point>(
      {
        starts,
        keyOf: ({ segmentation, state, start, end, last, waiting }) =>
          `${numbers.get(segmentation)} ${state} ${start} ${end} ${last?.id} ${waiting?.bundle?.id}`,
        isGoal: (point) => {
          const span = point.segmentation.candidates.isFinal(point.state)
            ? this.settle(word, point, undefined)
            : undefined;
          return span?.start === 0 && span.end === word.length;
        },
        stepsFrom: (point, take) => this.stepsFrom(word, point, take),
      },
      this.limits,
    );
  }

  private stepsFrom(word: string, point: Point, take: (text: string, next: Point) => void): void {
    const { segmentation, state, last } = point;
    const { offsets, labels, targets, alphabet } = segmentation.candidates;
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      const group = alphabet.label(labels[arc]);
      const isSilent = point.start === point.end && point.waiting === undefined;
      for (const bundle of isSilent ? this.openers(group, segmentation) : group.members) {
        const settled = this.settle(word, point, bundle);
        const waiting = bundle.rivals.some(looksRight) ? { bundle: last } : undefined;
        const span =
          settled === undefined || waiting ? settled : this.test(word, segmentation, settled, last, bundle, undefined);
        if (span === undefined) continue;
        take(last === undefined ? bundle.text : ` ${bundle.text}`, {
          segmentation,
          state: targets[arc],
          start: span.start,
          end: span.end,
          last: bundle,
          waiting,
        });
      }
    }
  }

  /** Spells out the last bundle, if it was waiting to see `right`. */
  private settle(word: string, point: Point, right: Bundle | undefined): Span | undefined {
    const { segmentation, last, waiting } = point;
    return waiting === undefined ? point : this.test(word, segmentation, point, waiting.bundle, last as Bundle, right);
  }

  /** The span after a test spell-out, or undefined if the word does not have those exponents there. */
  private test(
    word: string,
    { stemStart, stemEnd }: Segmentation,
    span: Span,
    left: Bundle | undefined,
    bundle: Bundle,
    right: Bundle | undefined,
  ): Span | undefined {
    this.spellOuts++;
    const result = spellOut(left, bundle, right);
    if (this.vocabulary.unconsumed(result).length > 0) return undefined;
    let { start, end } = span;
    for (const { placement, form } of result.inserted) {
      if (start === end) {
        if (placement !== "stem") continue;
        if (form.length !== stemEnd - stemStart || !word.startsWith(form, stemStart)) return undefined;
        [start, end] = [stemStart, stemEnd];
      } else if (placement === "prefix") {
        if (!word.endsWith(form, start)) return undefined;
        start -= form.length;
      } else if (placement === "suffix") {
        if (!word.startsWith(form, end)) return undefined;
        end += form.length;
      }
    }
    return { start, end };
  }
}
