import { type Fst, pairsOf } from "../../fsa/core/pairs";
import { unweighted } from "../../fsa/core/relabel";
import type { GuardedMachine } from "../../fsa/lookup/guarded-machine";
import type { Guessing } from "../grammar/guessing";
import { Guesser } from "../guess/guesser";
import type { LexiconInUse } from "../guess/open-lexicon";
import { proposalsFor } from "../guess/proposals";
import type { BuildSetting } from "../source/context";
import { withRulesAsGuards } from "../twolevel/apply/as-guards";
import type { RuleStage } from "../twolevel/rule-set";
import { composeStages, partsOf, type Stage } from "./stages";

/** The lexicon among some stages, if it can be edited. In a script, filters may stand above it. */
function lexiconInUse(stages: readonly Stage[], setting: BuildSetting): LexiconInUse | undefined {
  const parts = stages.flatMap(partsOf);
  const place = parts.findIndex((part) => "fst" in part && part.lexicon?.editable);
  const own = parts[place];
  if (own === undefined || "rules" in own || own.lexicon?.editable === undefined) return undefined;
  const [above, below] = [parts.slice(0, place), parts.slice(place + 1)].map((side) =>
    side.map((part) => ("fst" in part ? { name: part.name, fst: unweighted(part.fst) } : part)),
  );
  const over = (fst: Fst, lower: readonly Stage[]): Fst => composeStages([{ name: own.name, fst }, ...lower], setting);
  const under = (fst: Fst, filter: Stage): Fst => composeStages([filter, { name: own.name, fst }], setting);
  const filtered = (fst: Fst): Fst => above.reduceRight(under, fst);
  const spelled = (lexicon: Fst): GuardedMachine => {
    const first = below.findIndex((part) => "rules" in part);
    if (first < 0) return { fst: filtered(over(lexicon, below)) };
    const { fst, guardFrom } = withRulesAsGuards(
      over(lexicon, below.slice(0, first)),
      (below[first] as RuleStage).rules,
      setting.limits,
    );
    return { fst: filtered(over(fst, below.slice(first + 1))), guardFrom };
  };
  return {
    lexicon: own.lexicon.editable(),
    symbols: [...above, ...below].flatMap((part) => ("rules" in part ? part.rules.pairs : pairsOf(part.fst)).sigma),
    spelled,
    filtered,
  };
}

export function guessingFor(stages: readonly Stage[], setting: BuildSetting): Guessing | undefined {
  const inUse = lexiconInUse(stages, setting);
  if (inUse === undefined) return undefined;
  setting.progress("building the guesser");
  const guesser = new Guesser(inUse, setting.limits);
  return {
    analyze: (casings) => guesser.analyze(casings),
    generate: (analysis) => guesser.generate(analysis),
    readings: guesser.readings,
    commentSign: inUse.lexicon.commentSign,
    propose: (unknown, known, limit) => proposalsFor(guesser, unknown, known, limit),
  };
}
