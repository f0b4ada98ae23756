import { Alphabet, EPSILON } from "../../../fsa/core/alphabet";
import { type Fsa, START } from "../../../fsa/core/automaton";
import type { ArcSink } from "../../../fsa/core/builder";
import type { LazyFsa } from "../../../fsa/core/lazy";
import { type Stepper, stepper } from "../../../fsa/core/stepper";
import { EITHER_MAY_MOVE, SECOND_HAS_MOVED } from "../../../fsa/ops/matching";
import { GuardedPaths } from "../../../fsa/ops/restrict";
import type { ClassStepper } from "../../../fsa/rules/rule-table";
import { hasBit } from "../../../fsa/tables/bits";
import { StatePairs } from "../../../fsa/tables/state-pairs";
import type { AlignedLexicon, Realization } from "../aligned-lexicon";
import { NextPairs } from "./next-pairs";

/** A lexicon whose arcs are realizations. It has every feasible pair that the rules so far allow, so a further rule only takes strings away. */
export type Realized = Fsa<Realization>;

/** The side of the word at which a sweep starts. */
export type Start = "left" | "right";

const APPLYING = "applying the rules to the lexicon";

/** In the epsilon filter, the kind of move that comes first is still allowed. */
const EARLY = EITHER_MAY_MOVE;
const LATE = SECOND_HAS_MOVED;
const FILTER_STATES = Math.max(EARLY, LATE) + 1;

/**
 * Composes a lexicon with the intersection of some rules, of which only the part that the lexicon reaches is built.
 * From the right, both must be reversed. The result has dead states and epsilon arcs.
 */
export class FirstSweep implements LazyFsa<Realization> {
  readonly alphabet = new Alphabet<Realization>(({ pair, label }) => `${pair} ${label}`);
  readonly construction = APPLYING;
  /** A state of the lexicon, with one of the rules and the filter. */
  private readonly states: StatePairs;
  /** By the lexicon's label: its realizations' numbers. One that the rules do not see has a single number instead. */
  private readonly choices: readonly (readonly number[] | number)[];
  private readonly insertions: readonly number[];
  private readonly pairs: Int32Array;
  private readonly next: NextPairs;

  constructor(
    private readonly aligned: AlignedLexicon,
    private readonly rules: ClassStepper,
    private readonly start: Start,
  ) {
    this.states = new StatePairs(aligned.lexicon.stateCount);
    this.states.intern(START, START * FILTER_STATES + EARLY);
    const numbered = (all: readonly Realization[]): number[] => all.map((one) => this.alphabet.intern(one));
    this.choices = aligned.realizations.map((all, label) =>
      all === undefined ? label && this.alphabet.intern({ pair: EPSILON, label }) : numbered(all),
    );
    this.insertions = numbered(aligned.insertions);
    this.pairs = pairsSeen(this.alphabet);
    this.next = new NextPairs(aligned);
  }

  get stateCount(): number {
    return this.states.size;
  }

  /** Between two symbols, the moves that the rules do not see stand to the left of the insertions. */
  expand(state: number, sink: ArcSink): boolean {
    const { states, aligned } = this;
    const { offsets, labels, targets, finals } = aligned.lexicon;
    const entry = states.major(state);
    const ruleState = (states.minor(state) / FILTER_STATES) | 0;
    const filter = states.minor(state) % FILTER_STATES;
    const isFromLeft = this.start === "left";
    let hasUnseen = false;
    for (let arc = offsets[entry]; arc < offsets[entry + 1]; arc++) {
      const choices = this.choices[labels[arc]];
      if (typeof choices !== "number") this.realize(choices, targets[arc], ruleState, EARLY, sink);
      else if (filter === EARLY || !isFromLeft) {
        hasUnseen = true;
        const isSettled = isFromLeft || this.insertions.length === 0;
        this.lead(choices, targets[arc], ruleState, isSettled ? EARLY : LATE, sink);
      }
    }
    if ((filter === EARLY || isFromLeft) && aligned.insertsAt(entry))
      this.realize(this.insertions, entry, ruleState, isFromLeft && hasUnseen ? LATE : filter, sink);
    return finals[entry] === 1 && this.rules.isFinal(ruleState);
  }

  private realize(choices: readonly number[], entry: number, ruleState: number, filter: number, sink: ArcSink): void {
    const allowed = this.rules.allowedAt(ruleState);
    for (let index = 0; index < choices.length; index++) {
      const pair = this.pairs[choices[index]];
      if (hasBit(allowed, pair)) this.lead(choices[index], entry, this.rules.step(ruleState, pair), filter, sink);
    }
  }

  private lead(label: number, entry: number, ruleState: number, filter: number, sink: ArcSink): void {
    if (this.next.mayGoOn(entry, this.rules.allowedAt(ruleState)))
      sink.arc(label, this.states.intern(entry, ruleState * FILTER_STATES + filter));
  }
}

/** The strings of a realized lexicon that some more rules accept. The result has dead states. */
export function laterSweep(lexicon: Realized, rules: Stepper): LazyFsa<Realization> {
  const pairs = pairsSeen(lexicon.alphabet);
  const guard = stepper(
    (state, label) => (pairs[label] === EPSILON ? state : rules.step(state, pairs[label])),
    (state) => rules.isFinal(state),
  );
  return new GuardedPaths(lexicon, guard, APPLYING);
}

function pairsSeen(realizations: Alphabet<Realization>): Int32Array {
  return new Int32Array(realizations.size).map((_zero, number) => number && realizations.label(number).pair);
}
