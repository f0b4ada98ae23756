import { EPSILON } from "../core/alphabet";
import { isFlag } from "../core/flags";
import type { AnyFst } from "../core/lazy";
import { type Budget, budgetOf, LimitError, withinBudget } from "../core/limits";
import { pairsOf, SIDES } from "../core/pairs";
import { overPairs } from "../core/relabel";
import { ANY_PATH, both, type Stepper, stepper } from "../core/stepper";
import { bothSidesGuard, MOST_FLAGGED_STATES, usesFlags, withFlagsObeyed } from "../ops/eliminate-flags";
import { labelWeights } from "../paths/shortest-distance";
import { lightestPaths } from "../paths/shortest-paths";
import { addIfNew } from "../tables/collections";
import { TextTrie } from "../tables/text-trie";
import { roundWeight } from "../weights/rounding";
import { DEFAULT_SEARCH_LIMITS } from "./answer";
import { printedName } from "./symbol-strings";

export interface WeightedStrings {
  readonly upper: string;
  readonly lower: string;
  readonly weight: number;
}

export interface ListOptions extends Partial<Budget> {
  /** Stands between the symbols of a string, so that `N G` can be told from `NG`. */
  readonly separator?: string;
  /** The most search steps for one more pair. Past it, a `LimitError` is thrown. */
  readonly maxSteps?: number;
}

/**
 * Each distinct pair of strings once, with the weight of its lightest path. The lightest come first, and among equals the shortest.
 * Flags are obeyed. It never ends if there are infinitely many. Throws a `NegativeCycleError` if no pair is the lightest.
 */
export function* strings(machine: AnyFst<unknown, unknown>, options: ListOptions = {}): Generator<WeightedStrings> {
  const { separator = "", maxSteps = DEFAULT_SEARCH_LIMITS.maxSteps } = options;
  const { maxStates } = budgetOf(options);
  const flagged = overPairs(machine, { maxStates });
  const fst =
    withinBudget(() => withFlagsObeyed(flagged, { maxStates: Math.min(maxStates, MOST_FLAGGED_STATES) })) ?? flagged;
  const [uppers, lowers] = SIDES.map((side) => {
    const { symbols } = pairsOf(fst);
    return Array.from(pairsOf(fst).side(side), (symbol) =>
      symbol === EPSILON || isFlag(symbols[symbol]) ? "" : printedName(symbols[symbol]) + separator,
    );
  });
  const spelling = (texts: readonly string[]): Stepper => {
    const prefixes = new TextTrie();
    return stepper((prefix, label) => prefixes.after(prefix, texts[label]));
  };
  const memory = both(both(spelling(uppers), spelling(lowers)), usesFlags(fst) ? bothSidesGuard(fst) : ANY_PATH);
  let steps = 0;
  const step = (before: number, label: number): number => {
    if (++steps > maxSteps) throw new LimitError("listing the strings", "maxSteps", maxSteps);
    return memory.step(before, label);
  };
  const weights = labelWeights(fst);
  const seen = new Set<string>();
  for (const path of lightestPaths(fst, weights, step)) {
    const [upper, lower] = [uppers, lowers].map((texts) => {
      const text = path.map((label) => texts[label]).join("");
      return text.slice(0, text.length - separator.length);
    });
    // Paths that spell the same may still end with other settings of the flags.
    if (!addIfNew(seen, `${upper.length} ${upper}${lower}`)) continue;
    steps = 0;
    yield { upper, lower, weight: roundWeight(path.reduce((sum, label) => sum + weights[label], 0)) };
  }
}
