import { isFlag } from "../../fsa/core/flags";
import { FIRST_SYMBOL, type Fst, pairsOf } from "../../fsa/core/pairs";
import { anyString } from "../../fsa/make/atoms";
import { compose } from "../../fsa/ops/compose";
import { minimize } from "../../fsa/ops/minimize";
import { trim } from "../../fsa/ops/trim";
import type { BuildSetting } from "../source/context";
import type { Diagnostics } from "../source/diagnostics";
import { type MachineStage, roughMachine } from "../source/lexicon-trace";
import type { Position } from "../source/source";
import { applyRules } from "../twolevel/apply/apply-rules";
import type { RuleStage } from "../twolevel/rule-set";

/** One source of a cascade. Its upper side reads what the stage before it wrote. */
export type Stage = MachineStage | RuleStage;

/** The stages that a script composed, or else the stage itself. */
export const partsOf = (stage: Stage): readonly Stage[] =>
  "fst" in stage && stage.parts ? stage.parts.flatMap(partsOf) : [stage];

/** A stage whose rules allow any feasible pair anywhere. A transducer stays as it is. */
export const withoutRules = (stage: Stage): Stage =>
  "rules" in stage ? { ...stage, rules: { ...stage.rules, rules: [] } } : stage;

export function composeStages(stages: readonly Stage[], { limits, progress }: BuildSetting): Fst {
  let above: Fst | undefined;
  for (const stage of stages) {
    if (above === undefined && "fst" in stage) {
      above = stages.length > 1 && "rules" in stages[1] ? roughMachine(stage) : stage.fst;
      continue;
    }
    progress(`applying ${stage.name}`);
    if ("rules" in stage)
      above = applyRules(above ?? anyString(), stage.rules, limits, (detail) =>
        progress(`applying ${stage.name} ${detail}`),
      );
    else above = minimize(trim(compose(above as Fst, stage.fst, { ...limits, flagsAreEpsilon: true })), limits);
  }
  return above ?? anyString();
}

/** Warns of symbols that a lexicon writes and the rules after it do not realize. */
export function checkRealizations(
  [first, second]: readonly Stage[],
  diagnostics: Diagnostics,
  whereWritten?: (symbol: string) => Position,
): void {
  if (second === undefined || !("fst" in first && "rules" in second)) return;
  const lexicon = roughMachine(first);
  const [lexical, { pairs }] = [pairsOf(lexicon), second.rules];
  const realized = new Set(Array.from(pairs.side("upper"), (symbol) => pairs.symbols[symbol]));
  const isSuspect = (symbol: number): boolean => {
    const name = lexical.symbols[symbol];
    if (symbol < FIRST_SYMBOL || realized.has(name) || isFlag(name)) return false;
    // A plain letter that the rules never mention is meant to pass as it is. An abstract symbol is not.
    return pairs.findSymbol(name) !== undefined || /^[{^].|^[\w]+\d$/u.test(name);
  };
  const suspectsIn = (fst: Fst): number[] =>
    [...new Set(fst.usedLabels().map((label) => lexical.lower(label)))].filter(isSuspect);
  let at: Position | undefined;
  for (const symbol of suspectsIn(lexicon).length === 0 ? [] : suspectsIn(trim(lexicon))) {
    const name = lexical.symbols[symbol];
    const isBlocked = pairs.findSymbol(name) !== undefined;
    const effect = isBlocked ? "so every word with it is blocked" : "so it shows in the words as it is";
    // Only the first of these warnings shows its place, and finding one reads the whole lexicon.
    at ??= whereWritten?.(name) ?? first.lexicon?.whereWritten(name);
    if (at !== undefined)
      diagnostics.warn("no-realization", name, at, `no pair of ${second.name} realizes ${name}, ${effect}`);
  }
}
