import { isFlag, parseFlag } from "../../fsa/flags";
import type { Budget } from "../../fsa/limits";
import { eliminateFlags } from "../../fsa/lookup/eliminate-flags";
import { type Fst, PairAlphabet, pairsOf } from "../../fsa/pairs";
import { relabel } from "../../fsa/relabel";

/** Flags that are gone leave the alphabet too, or a later `?` would be spelled out for them. */
export function withoutFlags(fst: Fst, feature: string | undefined, budget: Budget): Fst {
  const obeyed = eliminateFlags(fst, feature, budget);
  const pairs = pairsOf(obeyed);
  const kept = new PairAlphabet(
    pairs.sigma.filter((name) => !isFlag(name) || (feature !== undefined && parseFlag(name)?.feature !== feature)),
  );
  return relabel(obeyed, kept, (label) => [kept.intern(pairs.label(label))]);
}
