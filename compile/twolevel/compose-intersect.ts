import { DEAD } from "../../fsa/automaton";
import type { ArcSink } from "../../fsa/builder";
import { materialize } from "../../fsa/lazy";
import type { Budget } from "../../fsa/limits";
import { EITHER_MAY_MOVE, SECOND_HAS_MOVED } from "../../fsa/matching";
import type { Fst, Pair } from "../../fsa/pairs";
import { Product } from "../../fsa/product";
import { lazyBigMachine } from "./lazy-bigmachine";
import { Meeting, type Realization } from "./meeting";
import type { RuleSet, Stepper } from "./rule-set";

class IntersectingComposition extends Product<Pair> {
  constructor(
    private readonly meeting: Meeting,
    private readonly rules: Stepper,
  ) {
    super(meeting.pairs, "applying the rules to the lexicon");
  }

  expand(state: number, sink: ArcSink): boolean {
    const { states } = this;
    const { lexicon, realizations } = this.meeting;
    const entry = states.first(state);
    const ruleState = states.second(state);
    let lexiconCanMove = false;
    for (let arc = lexicon.offsets[entry]; arc < lexicon.offsets[entry + 1]; arc++) {
      const ways = realizations[lexicon.labels[arc]];
      if (ways !== undefined) this.realize(ways, lexicon.targets[arc], ruleState, EITHER_MAY_MOVE, sink);
      else if (states.third(state) === EITHER_MAY_MOVE) {
        lexiconCanMove = true;
        sink.arc(lexicon.labels[arc], states.intern(lexicon.targets[arc], ruleState, EITHER_MAY_MOVE));
      }
    }
    const filter = lexiconCanMove ? SECOND_HAS_MOVED : states.third(state);
    this.realize(this.meeting.insertionsAt(entry), entry, ruleState, filter, sink);
    return lexicon.isFinal(entry) && this.rules.isFinal(ruleState);
  }

  private realize(ways: readonly Realization[], entry: number, ruleState: number, filter: number, sink: ArcSink): void {
    for (let index = 0; index < ways.length; index++) {
      const next = this.rules.step(ruleState, ways[index].pair);
      if (next !== DEAD) sink.arc(ways[index].label, this.states.intern(entry, next, filter));
    }
  }
}

/**
 * Composes a lexicon with the intersection of the rules, of which only the part that the lexicon reaches is built.
 * The result has dead states and epsilon arcs.
 */
export function composeIntersect(
  lexicon: Fst,
  rules: RuleSet,
  budget: Budget,
  machine: Stepper = lazyBigMachine(rules, budget),
): Fst {
  return materialize(new IntersectingComposition(new Meeting(lexicon, rules), machine), budget);
}
