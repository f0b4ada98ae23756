/**
 * Intersecting composition: a lexicon composed with the intersection of two-level rules, of which only
 * the part that the lexicon reaches is ever built.
 *
 * A sweep walks the lexicon and steps the rules beside it. Take the lexical string `fly^s` and `y:i <=> _ ^:e s`.
 *
 * - From the left, both `y:i` and `y:y` must be followed until the right context has been read. With many rules that
 *   wait like this, the combinations of their states multiply, and most turn out dead.
 * - From the right, `s` and `^:e` come first, so only `y:i` is ever built. Rules with long left contexts wait instead.
 * - In groups, a few rules are swept at a time, and minimizing between the sweeps drops the dead states.
 *
 * No strategy is best for every grammar. So a sweep with all the rules gets an allowance of states, and of tuples of rule
 * states, and gives way to the next strategy when either is spent. Last comes a sweep from the left with no allowance.
 * All of them give the same minimal machine with the same label numbers, so the choice never shows in a result.
 */

import { type Budget, LimitError } from "../../../fsa/core/limits";
import type { Fst } from "../../../fsa/core/pairs";
import type { RuleSet } from "../rule-set";
import { type Allowance, allAtOnce, inGroups, type RuleApplication } from "./strategies";
import type { Start } from "./sweeps";

/** What became of one strategy. `peak` is the most states that it had built at one time. */
export interface Attempt {
  readonly way: "from the left" | "from the right" | "in groups";
  readonly peak: number;
  readonly isFinished: boolean;
}

export interface Strategy {
  readonly name: Attempt["way"];
  go(task: RuleApplication): Fst;
}

/** `allowanceFor` is given the states of the lexicon. */
function atOnce(start: Start, allowanceFor: (size: number) => Allowance): Strategy {
  return {
    name: `from the ${start}`,
    go(task: RuleApplication): Fst {
      const { states, tuples } = allowanceFor(task.lexicon.stateCount);
      const { maxStates } = task.limit;
      const bounded = (statesSoFar: number): number => Math.min(tuples(statesSoFar), maxStates);
      return allAtOnce(start, { states: Math.min(states, maxStates), tuples: bounded }, task);
    },
  };
}

// These numbers are rules of thumb, from the peaks that `morphata blowup` reports for each strategy on public grammars.
// A wrong one costs time, and changes no result.
/** A sweep of this many states takes too little time to be worth giving up. */
const FREE_STATES = 100_000;
/** Where the rules suit a sweep from the left, it stays within this multiple of the lexicon's states, and its opening needs few tuples. */
const LEFT = { states: 7, opening: { states: 60_000, tuples: 4500 } };
const STATES_PER_TUPLE = 6;
/** The larger the lexicon, the dearer are the passes in groups. So the multiple grows by one for each `statesPerStep` of it. */
const RIGHT = { states: 8, statesPerStep: 5000 };
/** A sweep of this many states takes about a gigabyte. Only a lexicon that is itself large may go past it, by this multiple. */
const MEMORY = { states: 3_000_000, multiple: 6 };

const fromTheLeft = (size: number): Allowance => ({
  states: size * LEFT.states + FREE_STATES,
  tuples: (soFar) => (soFar < LEFT.opening.states ? LEFT.opening.tuples : soFar / STATES_PER_TUPLE),
});

function fromTheRight(size: number): Allowance {
  const worthwhile = size * (RIGHT.states + size / RIGHT.statesPerStep) + FREE_STATES;
  const states = Math.min(worthwhile, Math.max(MEMORY.states, size * MEMORY.multiple));
  return { states, tuples: () => states / STATES_PER_TUPLE };
}

/** In the order in which they are tried. */
export const STRATEGIES: readonly Strategy[] = [
  // It needs no reversal, but is given up early: thousands of combinations of rule states show rules that wait on their right contexts.
  atOnce("left", fromTheLeft),
  atOnce("right", fromTheRight),
  { name: "in groups", go: inGroups },
  // Under a tight limit, the whole product may fit where a part of the rules does not.
  atOnce("left", () => ({ states: Infinity, tuples: () => Infinity })),
];

export interface Trial {
  readonly attempt: Attempt;
  readonly outcome: Fst | LimitError;
}

export function tryStrategy(
  { name, go }: Strategy,
  lexicon: Fst,
  rules: RuleSet,
  limit: Budget,
  progress?: (detail: string) => void,
): Trial {
  let peak = 0;
  const onSize = (states: number): void => {
    peak = Math.max(peak, states);
  };
  try {
    progress?.(name);
    const outcome = go({ lexicon, rules, limit, onSize, progress: (detail) => progress?.(`${name}: ${detail}`) });
    return { attempt: { way: name, peak, isFinished: true }, outcome };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { attempt: { way: name, peak, isFinished: false }, outcome: error };
  }
}

/** The minimal composition of a lexicon with the intersection of the rules, by the first strategy that stays small. */
export function applyRules(lexicon: Fst, rules: RuleSet, limit: Budget, progress: (detail: string) => void): Fst {
  let blamed: LimitError | undefined;
  for (const strategy of STRATEGIES) {
    const { outcome } = tryStrategy(strategy, lexicon, rules, limit, progress);
    if (!(outcome instanceof LimitError)) return outcome;
    // Only this strategy can tell which rules are at fault.
    if (strategy.name === "in groups") blamed = outcome;
  }
  throw blamed;
}
