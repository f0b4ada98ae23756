import type { Grammar } from "../grammar/grammar";
import type { Context } from "../source/context";
import { Cascade, RulesAlone } from "./grammar";
import type { Stage } from "./stages";
import { checkRealizations } from "./stages";

export function joinStages(stages: readonly Stage[], context: Context): Grammar {
  checkRealizations(stages, context.diagnostics);
  return stages.length === 1 && "rules" in stages[0]
    ? new RulesAlone(stages[0].rules, context)
    : new Cascade(stages, context);
}
