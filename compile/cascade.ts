import { compose } from "../fsa/compose";
import { minimize } from "../fsa/minimize";
import type { Fst } from "../fsa/pairs";
import { trim } from "../fsa/trim";
import type { Context } from "./source/context";
import { TransducerGrammar } from "./transducer-grammar";
import { composeIntersect } from "./twolevel/compose-intersect";
import type { RuleSet } from "./twolevel/rule-set";
import { anyString } from "./xfst/operators";

/** One source of a cascade. Its upper side reads what the stage before it wrote. */
export type Stage = { readonly name: string } & ({ readonly fst: Fst } | { readonly rules: RuleSet });

/** A lexicon, then rule files or other transducers in turn. Without a lexicon, the rules apply to any string. */
export class Cascade extends TransducerGrammar {
  constructor(stages: readonly Stage[], context: Context) {
    super(
      (): Fst =>
        stages.reduce(
          (above: Fst | undefined, stage: Stage): Fst => applyStage(above, stage, context),
          undefined,
        ) as Fst,
    );
  }
}

function applyStage(above: Fst | undefined, stage: Stage, { limits, progress }: Context): Fst {
  if (above === undefined && "fst" in stage) return stage.fst;
  progress(`applying ${stage.name}`);
  const composed =
    "rules" in stage
      ? composeIntersect(above ?? anyString(), stage.rules, limits)
      : compose(above as Fst, stage.fst, { ...limits, flagsAreEpsilon: true });
  progress("minimizing");
  return minimize(trim(composed), limits);
}
