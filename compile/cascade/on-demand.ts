/**
 * Answers the first words of a cascade without composing it. After an edit a person wants a few dozen answers, which reach a
 * small part of the composition. So they are looked up in a lazy one, until that has cost about as much as the whole would.
 */

import { type AnyFst, type LazyFsa, LazyMachine } from "../../fsa/core/lazy";
import { withinBudget } from "../../fsa/core/limits";
import type { Pair, Side } from "../../fsa/core/pairs";
import type { Answer } from "../../fsa/lookup/answer";
import { Lookup } from "../../fsa/lookup/lookup";
import type { SelectOptions } from "../../fsa/lookup/selection";
import { lazyCompose } from "../../fsa/ops/compose";
import { type Engine, type Search, TwoWayEngine } from "../grammar/engine";
import { once } from "../grammar/grammar";
import type { Limits } from "../source/context";
import { type MachineStage, roughMachine } from "../source/lexicon-trace";
import { lazyApplyRules } from "../twolevel/apply/lazy-rules";
import type { Stage } from "./stages";

/** On public grammars, composing costs about as much as this many steps of a lookup for each state of the lexicon. */
const STEPS_PER_STATE = 2;
const FREE_STEPS = 5000;

/** Undefined if there is nothing to compose, or if rules would have to sweep a machine that is itself lazy. */
function lazyComposition([first, ...later]: readonly Stage[], limits: Limits): LazyFsa<Pair> | undefined {
  if ("rules" in first || later.length === 0 || later.slice(1).some((stage) => "rules" in stage)) return undefined;
  const lexicon = roughMachine(first);
  return later.reduce<AnyFst>(
    (above, stage) =>
      "rules" in stage
        ? lazyApplyRules(lexicon, stage.rules, limits)
        : lazyCompose(above, stage.fst, { ...limits, flagsAreEpsilon: true }),
    lexicon,
  ) as LazyFsa<Pair>;
}

/** Gives an answer from the lazy machine only where the whole one must give the same. */
class SearchOnDemand implements Search {
  private readonly byLongestMatch: Lookup;
  private readonly byAnySplit: Lookup;
  private hasGivenUp = false;

  constructor(
    machine: LazyFsa<Pair>,
    private readonly side: Side,
    private readonly allowance: number,
    limits: Limits,
    private readonly whole: () => Engine,
  ) {
    const bounds = { ...limits, maxSteps: Math.min(limits.maxSteps, allowance) };
    this.byLongestMatch = new Lookup(machine, side, bounds);
    // A machine that does not tell its symbols is searched with every way to split the text.
    this.byAnySplit = new Lookup(new LazyMachine(machine), side, bounds);
  }

  get steps(): number {
    return this.byLongestMatch.steps + this.byAnySplit.steps;
  }

  apply(input: string, selection?: SelectOptions): Answer {
    const answer = this.hasGivenUp ? undefined : withinBudget(() => this.certainAnswer(input));
    this.hasGivenUp = answer === undefined || this.steps > this.allowance;
    return answer ?? this.whole()[this.side === "lower" ? "analyze" : "generate"](input, selection);
  }

  /** The whole machine may lack a symbol that stands only on dead paths here, and would then split the input otherwise. */
  private certainAnswer(input: string): Answer | undefined {
    const answer = this.byLongestMatch.apply(input);
    if (answer.cutOff !== undefined) return undefined;
    if (answer.length > 0) return answer;
    const loose = this.byAnySplit.apply(input);
    return loose.length === 0 && loose.cutOff === undefined ? answer : undefined;
  }
}

export function engineOnDemand(stages: readonly Stage[], limits: Limits, whole: () => Engine): Engine {
  const machine = lazyComposition(stages, limits);
  if (machine === undefined) return whole();
  const allowance = roughMachine(stages[0] as MachineStage).stateCount * STEPS_PER_STATE + FREE_STEPS;
  const fallback = once(whole);
  const engine = new TwoWayEngine((side) => new SearchOnDemand(machine, side, allowance, limits, fallback));
  // Whoever asks for the transducer, as to split a text by it, must get the same as from the whole engine.
  return Object.defineProperty(engine, "transducer", { get: () => fallback().transducer });
}
