import { EPSILON } from "../../../fsa/core/alphabet";
import { foresightOf } from "../../../fsa/core/foresight";
import { type Foresight, type LazyFsa, LazyMachine } from "../../../fsa/core/lazy";
import type { Budget } from "../../../fsa/core/limits";
import type { Fst, Pair } from "../../../fsa/core/pairs";
import type { ClassStepper } from "../../../fsa/rules/rule-table";
import { remembered } from "../../../fsa/tables/collections";
import { AlignedLexicon } from "../aligned-lexicon";
import { type RuleSet, tablesOf } from "../rule-set";
import { stepperFrom } from "./strategies";
import { FirstSweep } from "./sweeps";

/** After an edit of the lexicon, the same words take the same steps through the same rules. */
const PRODUCTS = new WeakMap<RuleSet, ClassStepper>();

/** What `applyRules` gives, as a sweep that goes only as far as it is read. It is not minimal, and has dead states. */
export function lazyApplyRules(lexicon: Fst, rules: RuleSet, budget: Budget): LazyFsa<Pair> {
  const aligned = new AlignedLexicon(lexicon, rules);
  const product = remembered(PRODUCTS, rules, () => stepperFrom("left", tablesOf(rules.rules), rules, budget));
  const sweep = new FirstSweep(aligned, product, "left");
  const labels = [EPSILON, ...sweep.alphabet.universe().map((number) => sweep.alphabet.label(number).label)];
  const { pairs } = aligned;
  const foresight: Foresight = {
    hasNegativeWeights: (foresightOf(lexicon) as Foresight).hasNegativeWeights,
    symbolsOn: (side) => new Set(labels.map((label) => pairs.symbols[pairs[side](label)])),
  };
  const operation: LazyFsa<Pair> = {
    alphabet: pairs.frozen(),
    construction: sweep.construction,
    get stateCount(): number {
      return sweep.stateCount;
    },
    expand: (state, sink) => sweep.expand(state, { arc: (number, target) => sink.arc(labels[number], target) }),
  };
  return new LazyMachine(operation, () => foresight);
}
