import { DEAD } from "../core/automaton";
import { flagGuard } from "../core/flag-state";
import { type Budget, withinBudget } from "../core/limits";
import { type Fst, hasOtherSymbols, pairsOf } from "../core/pairs";
import { withSymbolsKnown } from "../core/sigma";
import { both, type Stepper, stepper } from "../core/stepper";
import { MOST_FLAGGED_STATES } from "../ops/eliminate-flags";
import { restrict } from "../ops/restrict";
import { printedSymbols } from "./label-table";

/**
 * The paths whose upper string starts with `prefix`. Those whose flags fail are left out where that is cheap,
 * so that a cycle which the flags forbid does not make a few forms look endless.
 */
export function withUpperPrefix(machine: Fst, prefix: string, budget: Budget): Fst {
  const fst = hasOtherSymbols(machine) ? withSymbolsKnown(machine, prefix) : machine;
  const pairs = pairsOf(fst);
  const printed = printedSymbols(pairs);
  const spelling = prefixGuard(prefix, (label) => printed[pairs.upper(label)]);
  const guarded = (guard: Stepper, maxStates: number): Fst =>
    restrict(fst, guard, "the search for the prefix", { maxStates });
  return (
    withinBudget(() =>
      guarded(both(spelling, flagGuard(fst, "upper")), Math.min(budget.maxStates, MOST_FLAGGED_STATES)),
    ) ?? guarded(spelling, budget.maxStates)
  );
}

/** Whether a text that starts with `start` can start with `prefix` too. */
export const mayStartWith = (start: string, prefix: string): boolean =>
  start.startsWith(prefix) || prefix.startsWith(start);

/** Lets pass the paths whose text starts with `prefix`, which may end inside a label's. A state is the length spelled so far. */
export function prefixGuard(prefix: string, textOf: (label: number) => string): Stepper {
  const step = (spelled: number, label: number): number => {
    const text = spelled === prefix.length ? "" : textOf(label);
    return mayStartWith(text, prefix.slice(spelled)) ? Math.min(spelled + text.length, prefix.length) : DEAD;
  };
  return stepper(step, (spelled) => spelled === prefix.length);
}
