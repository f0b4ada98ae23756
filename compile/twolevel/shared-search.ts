import { EPSILON } from "../../fsa/core/alphabet";
import { DEAD } from "../../fsa/core/automaton";
import type { ArcSink } from "../../fsa/core/builder";
import { materializeUntil } from "../../fsa/core/lazy";
import { withinBudget } from "../../fsa/core/limits";
import { type Answer, limitReached } from "../../fsa/lookup/answer";
import { SearchGraph } from "../../fsa/lookup/lattice";
import { readOutputs } from "../../fsa/lookup/outputs";
import { type LazyProduct, productTree } from "../../fsa/rules/lazy-product";
import type { Search } from "../grammar/engine";
import type { Limits } from "../source/context";
import type { Moves } from "./moves";
import { tablesOf } from "./rule-set";

/** The lazy BIGMACHINE is kept from one input to the next until it has this many states. */
const KEPT_STATES = 100_000;

/** Runs rules through their lazy product. Branches that reach the same place in the same states are searched once. */
export class SharedSearch implements Search {
  steps = 0;
  private machine: LazyProduct | undefined;

  constructor(
    private readonly moves: Moves,
    private readonly limits: Limits,
  ) {}

  apply(text: string): Answer {
    const { moves, limits } = this;
    const { rules, pairs } = moves.aligned.rules;
    moves.start(text);
    this.machine ??= productTree(tablesOf(rules), pairs.size, limits);
    const points = new RulePoints(moves, this.machine);
    const { fsa, isWhole } = materializeUntil(points, (arcCount) => arcCount > limits.maxSteps || points.isTooLarge);
    const limit = points.isTooLarge ? "maxStates" : isWhole ? undefined : "maxSteps";
    this.steps += points.steps;
    if (limit !== undefined || this.machine.stateCount > KEPT_STATES) this.machine = undefined;
    return readOutputs(fsa, limits, { cutOff: limit && limitReached(limit, limits[limit]) });
  }
}

/** A point is a state of the lexicon with the filter in its lowest bit, a position, and a state of the rules. */
class RulePoints extends SearchGraph {
  steps = 0;
  /** Whether the product of the rules has passed its budget, so that some steps are missing. */
  isTooLarge = false;

  constructor(
    private readonly moves: Moves,
    private readonly machine: LazyProduct,
  ) {
    super();
  }

  expand(point: number, sink: ArcSink): boolean {
    const isFinal = withinBudget(() => this.follow(point, sink));
    this.isTooLarge ||= isFinal === undefined;
    return isFinal ?? false;
  }

  private follow(point: number, sink: ArcSink): boolean {
    const { moves, machine, states, pieces } = this;
    const place = { entry: states.first(point) >> 1, filter: states.first(point) & 1, position: states.second(point) };
    const state = states.third(point);
    for (const move of moves.from(place)) {
      if (move.pair !== EPSILON) this.steps++;
      const next = move.pair === EPSILON ? state : machine.step(state, move.pair);
      if (next === DEAD) continue;
      sink.arc(pieces.piece(moves.output(move), 0), states.intern(move.entry * 2 + move.filter, move.position, next));
    }
    return moves.mayEnd(place) && machine.isFinal(state);
  }
}
