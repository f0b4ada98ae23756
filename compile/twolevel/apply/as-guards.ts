import { materialize } from "../../../fsa/core/lazy";
import type { Budget } from "../../../fsa/core/limits";
import type { Fst } from "../../../fsa/core/pairs";
import { relabel } from "../../../fsa/core/relabel";
import type { GuardedMachine } from "../../../fsa/lookup/guarded-machine";
import { trim } from "../../../fsa/ops/trim";
import { AlignedLexicon } from "../aligned-lexicon";
import { allowingAll } from "../bigmachine";
import { type RuleSet, tablesOf } from "../rule-set";
import { stepperFrom } from "./strategies";
import { FirstSweep } from "./sweeps";

/**
 * A lexicon with every feasible pair spelled out, and the rules left for a search to step beside it. That costs little however
 * large their composition would be. The lexicon must have no weights.
 */
export function withRulesAsGuards(lexicon: Fst, rules: RuleSet, budget: Budget): GuardedMachine {
  const aligned = new AlignedLexicon(lexicon, rules);
  const realized = trim(materialize(new FirstSweep(aligned, allowingAll(rules), "left"), budget));
  const pairs = aligned.pairs.blank();
  const fst = relabel(realized, pairs, (number) => {
    const { pair, label } = realized.alphabet.label(number);
    return [pairs.pair(aligned.pairs.upper(label), aligned.pairs.lower(label), pair)];
  });
  return { fst, guardFrom: (start) => stepperFrom(start, tablesOf(rules.rules), rules, budget) };
}
