import { type Budget, withinBudget } from "../../fsa/core/limits";
import { type Fst, IDENTITY, PairAlphabet, type Side } from "../../fsa/core/pairs";
import { pairText } from "../../fsa/formats/dot";
import type { Sections } from "../../fsa/formats/mfst";
import { anyString } from "../../fsa/make/atoms";
import { type DrawRequest, distinctNames, drawAutomaton, expectWholeDrawing } from "../grammar/drawing";
import type { Engine, EngineSettings } from "../grammar/engine";
import type { Explanation, Question, Step } from "../grammar/explanation";
import { type Info, once, type PairString } from "../grammar/grammar";
import type { Guessing } from "../grammar/guessing";
import type { Morph } from "../grammar/readings/morphs";
import { TransducerGrammar } from "../grammar/transducer-grammar";
import type { BuildSetting, Limits } from "../source/context";
import { UsageError } from "../source/diagnostics";
import { type MachineStage, roughMachine } from "../source/lexicon-trace";
import { KnownNames } from "../source/nearest-name";
import { tableToFst } from "../twolevel/bigmachine";
import { measureRules, type RuleBlowup } from "../twolevel/blowup";
import { drawRule } from "../twolevel/draw-rule";
import { backtrackingEngine, isBetterSearched, searchingEngine } from "../twolevel/engines";
import { type Rule, type RuleSet, type RuleStage, tablesOf } from "../twolevel/rule-set";
import { putRules } from "../twolevel/stored-rules";
import { type CascadeBlowup, measureCompositions } from "./blowup";
import { EntryMorphs } from "./entry-morphs";
import { CascadeExplainer } from "./explain";
import { guessingFor } from "./guessing";
import { engineOnDemand } from "./on-demand";
import { judgePairs } from "./pair-test";
import { composeStages, partsOf, type Stage } from "./stages";

/** A lexicon, then rule files or other transducers in turn. Without a lexicon, the rules apply to any string. */
export class Cascade extends TransducerGrammar {
  private readonly entryMorphs = once(() => {
    const [first, ...below] = this.stages.flatMap(partsOf);
    return "fst" in first && first.lexicon
      ? new EntryMorphs(first.name, first.lexicon, below, this.readings(), this.setting)
      : undefined;
  });

  constructor(
    private readonly stages: readonly Stage[],
    private readonly setting: BuildSetting,
  ) {
    super(() => composeStages(stages, setting));
  }

  override engine(settings: EngineSettings): Engine {
    if (settings.name === "compiled") {
      const [first, second, third] = this.stages;
      if (second && !third && "fst" in first && "rules" in second && isBetterSearched(first, second.rules))
        return searchingEngine(first.fst, second.rules, settings.limits);
      const whole = (): Engine => super.engine(settings);
      return settings.onDemand ? engineOnDemand(this.stages, settings.limits, whole) : whole();
    }
    const last = this.stages[this.stages.length - 1];
    const above = "rules" in last ? this.stages.slice(0, -1) : this.stages;
    const trees = above.length === 1 && "fst" in above[0] ? above[0].lexicon?.letterTrees : undefined;
    const lexiconFor = (input: Side): Fst =>
      input === "lower" && trees ? trees() : composeStages(above, this.setting);
    return backtrackingEngine(lexiconFor, "rules" in last ? last.rules : noRules(), settings);
  }

  override draw(request: DrawRequest, limits: Limits): string {
    const all = this.stages.flatMap((stage) =>
      "rules" in stage ? stage.rules.rules.map((rule): [Rule, RuleSet] => [rule, stage.rules]) : [],
    );
    if (request.rule === undefined) {
      if (all.length === 0) return super.draw(request, limits);
      expectWholeDrawing(request);
      return drawAutomaton(this.transducer(), pairText, limits, "draw one --rule or a smaller grammar");
    }
    const names = distinctNames(all.map(([rule]) => rule));
    const found = all[names.indexOf(request.rule.trim())];
    if (found === undefined) {
      const near = new KnownNames(names).nearest(request.rule);
      throw new UsageError(
        `there is no rule "${request.rule}"${near ? `: did you mean "${near}"?` : "; blowup lists the rules"}`,
      );
    }
    const [rule, rules] = found;
    return drawRule(rule, rules, request, limits);
  }

  morphsOf(analysis: string, word: string): Morph[][] {
    return this.entryMorphs()?.of(analysis, word) ?? [];
  }

  guesser(): Guessing | undefined {
    return guessingFor(this.stages, this.setting);
  }

  explain(question: Question, limits: Limits): Explanation {
    return new CascadeExplainer(this.stages, this.transducer, limits).explain(question);
  }

  judgePairs(pairs: PairString): Step[] {
    const stage = this.stages.find((candidate): candidate is RuleStage => "rules" in candidate);
    if (stage === undefined) throw new UsageError("pair tests need two-level rules");
    return judgePairs(pairs, stage.rules);
  }

  blowup(budget: Budget): CascadeBlowup {
    let next: RuleBlowup | undefined;
    for (const [index, stage] of [...this.stages.entries()].reverse()) {
      if (!("rules" in stage)) continue;
      this.setting.progress(`measuring ${stage.name}`);
      const lexicon = index === 0 ? undefined : composeStages(this.stages.slice(0, index), this.setting);
      const swept = index === 1 && "fst" in this.stages[0] ? roughMachine(this.stages[0]) : lexicon;
      next = { ...measureRules(stage.rules, lexicon, budget, this.setting.limits, swept), next };
    }
    const ruled = this.stages.slice(0, this.stages.findLastIndex((stage) => "rules" in stage) + 1);
    const row = this.stages.slice(ruled.length).flatMap(partsOf) as MachineStage[];
    if (next !== undefined) {
      if (row.length === 0) return next;
      const fst = withinBudget(() => composeStages(ruled, this.setting));
      const name = `the stages up to ${ruled[ruled.length - 1].name}`;
      return { ...next, later: fst ? measureCompositions([{ name, fst }, ...row], budget, this.setting) : null };
    }
    if (row.length === 1) throw new UsageError("this grammar has no two-level rules, and no composition to measure");
    return measureCompositions(row, budget, this.setting);
  }
}

/** One rule file with no lexicon. Its BIGMACHINE may be far too large to build, so it is run, and saved, as separate tables. */
export class RulesAlone extends Cascade {
  override readonly formalism: string = "rules";

  constructor(
    private readonly rules: RuleSet,
    setting: BuildSetting,
  ) {
    super([{ name: "the rules", rules }], setting);
  }

  override engine(settings: EngineSettings): Engine {
    if (settings.name !== "compiled") return super.engine(settings);
    return searchingEngine(anyString(), this.rules, settings.limits);
  }

  protected override analyses(): Fst {
    return anyString();
  }

  override info(): Info {
    const machines = tablesOf(this.rules.rules).map((table) => tableToFst(table, this.rules));
    return {
      states: machines.reduce((sum, { stateCount }) => sum + stateCount, 0),
      arcs: machines.reduce((sum, { arcCount }) => sum + arcCount, 0),
      rules: this.rules.rules.length,
      feasiblePairs: this.rules.pairs.size - 1,
    };
  }

  override save(sections: Sections): void {
    putRules(sections, this.rules);
  }
}

function noRules(): RuleSet {
  const pairs = new PairAlphabet();
  pairs.pair(IDENTITY, IDENTITY);
  return { pairs, boundary: undefined, insertsOutsideBoundary: false, rules: [] };
}
