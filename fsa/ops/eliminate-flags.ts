import { EPSILON } from "../core/alphabet";
import { flagGuard } from "../core/flag-state";
import { isFlag, parseFlag, tiedFeatures } from "../core/flags";
import type { AnyFst } from "../core/lazy";
import { type Budget, DEFAULT_BUDGET } from "../core/limits";
import { draftOf, type Fst, pairsOf, usedPairs } from "../core/pairs";
import { overPairs, relabel } from "../core/relabel";
import { withoutSymbols } from "../core/sigma";
import { both, type Stepper } from "../core/stepper";
import { typedAs } from "../core/typed";
import { restrict } from "./restrict";

/** Flags can multiply states without measure. Past this many, a listing leaves them in, and tests them as it walks the paths. */
export const MOST_FLAGGED_STATES = 300_000;

/** The same paths with the flags for which `isErased` holds read as nothing, whether they would succeed or not. */
export function withFlagsErased(fst: Fst, isErased: (flag: string) => boolean = () => true): Fst {
  const pairs = draftOf(fst);
  const kept = pairs.symbols.map((name, symbol) => (isFlag(name) && isErased(name) ? EPSILON : symbol));
  const images = Array.from({ length: pairs.size }, (_none, label) => [
    pairs.pair(kept[pairs.upper(label)], kept[pairs.lower(label)], pairs.weight(label)),
  ]);
  return relabel(fst, pairs, (label) => images[label]);
}

/**
 * Keeps the paths whose flag diacritics succeed on both sides, and erases those flags: all of them, or one feature's
 * with those of the features that it is compared to. The states multiply by the settings that reach them.
 */
export function eliminateFlags<U = string, L = string>(
  machine: AnyFst<U, L>,
  feature?: string,
  budget: Budget = DEFAULT_BUDGET,
): Fst<U, L> {
  const fst = overPairs(machine, budget);
  const chosen = feature ? tiedFeatures(feature, pairsOf(fst).symbols) : undefined;
  const isChosen = (flag: string): boolean => chosen?.has(parseFlag(flag)?.feature) ?? true;
  const obeying = restrict(fst, bothSidesGuard(fst, isChosen), "flag elimination", budget);
  return typedAs(machine, withFlagsErased(obeying, isChosen));
}

/** Stops a path at the first flag that fails on either side. Each side has settings of its own. */
export const bothSidesGuard = (fst: Fst, isObeyed?: (flag: string) => boolean): Stepper =>
  both(flagGuard(fst, "upper", isObeyed), flagGuard(fst, "lower", isObeyed));

/** Whether a flag stands on some arc. */
export const usesFlags = (fst: Fst): boolean =>
  usedPairs(fst).some(({ upper, lower }) => isFlag(upper) || isFlag(lower));

/** A caller's transducer as `overPairs` gives it, with its flags eliminated if it has any. */
export function withFlagsObeyed(machine: AnyFst<unknown, unknown>, budget?: Budget): Fst {
  const fst = overPairs(machine, budget);
  return usesFlags(fst) ? eliminateFlags(fst, undefined, budget) : fst;
}

/** As `eliminateFlags`, but the flags leave the alphabet too, or a later `?` would be spelled out for them. */
export function withoutFlags(fst: Fst, feature: string | undefined, budget: Budget): Fst {
  const isGone = (name: string): boolean =>
    isFlag(name) && (feature === undefined || parseFlag(name)?.feature === feature);
  return withoutSymbols(eliminateFlags(fst, feature, budget), new Set(pairsOf(fst).sigma.filter(isGone)));
}
