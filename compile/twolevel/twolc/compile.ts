import type { Budget } from "../../../fsa/core/limits";
import { RuleTable } from "../../../fsa/rules/rule-table";
import { addTo, groupsOf } from "../../../fsa/tables/collections";
import type { Context, Jobs } from "../../source/context";
import { Memo } from "../../source/memo";
import { locate, type Source } from "../../source/source";
import type { RuleSet } from "../rule-set";
import { warnOfConflict } from "./conflicts";
import { ContextMatcher } from "./context-matcher";
import { type CompiledFamily, centreLabels, classesFor, FamilyCompiler, familiesOf } from "./families";
import type { FeasiblePairs } from "./feasible-pairs";
import { instantiate, type Subrule } from "./instantiate";
import { parseTwolc } from "./parse";
import { RuleReader } from "./reasons";
import type { RuleSyntax, TwolcSyntax } from "./syntax";

interface RulePlan extends Jobs<CompiledFamily> {
  readonly syntax: TwolcSyntax;
  readonly feasible: FeasiblePairs;
  readonly subrules: readonly Subrule[];
}

/** A rule file as it is read, with a job for each family of its rules. */
export function planTwolc(source: Source, context: Context): RulePlan {
  const { limits, cache, resolveLeftConflicts } = context;
  const syntax = parseTwolc(source, context);
  const { feasible, subrules } = instantiate(syntax, context);
  const { pairs } = feasible;
  const setting = (): string => JSON.stringify([limits, pairs.sigma, pairs.side("upper"), pairs.side("lower")]);
  const memo = cache?.memoFor(source.name, setting()) ?? new Memo();
  const compiler = new FamilyCompiler(subrules, feasible, memo, limits, resolveLeftConflicts);
  const families = familiesOf(subrules, feasible);
  const firstRules = families.map(([{ subrule }]) => subrules[subrule].rule);
  const run = (job: number): CompiledFamily => {
    if (firstRules[job] !== firstRules[job - 1])
      context.progress(
        `compiling ${source.name}: rule ${syntax.rules.indexOf(firstRules[job]) + 1} of ${syntax.rules.length}`,
      );
    return compiler.compile(families[job]);
  };
  return { syntax, feasible, subrules, count: families.length, run };
}

export function compileTwolc(source: Source, context: Context): RuleSet {
  const plan = planTwolc(source, context);
  const { syntax, feasible, subrules } = plan;
  const families =
    context.helpers?.finish(source, plan) ?? Array.from({ length: plan.count }, (_none, job) => plan.run(job));
  const tables = new Map<RuleSyntax, RuleTable[]>();
  for (const { tables: own, conflict } of families) {
    if (conflict !== undefined) warnOfConflict(conflict, subrules, feasible, context.diagnostics);
    for (const [data, served] of own) {
      const table = RuleTable.fromData(data);
      for (const rule of new Set(served.map((subrule) => subrules[subrule].rule))) addTo(tables, rule, table);
    }
  }
  const subrulesOf = groupsOf(subrules, ({ rule }) => rule);
  const rules = syntax.rules.map((rule) => ({
    name: rule.name,
    location: locate(rule.at),
    syntax: rule,
    centres: [
      ...new Set(
        subrulesOf
          .get(rule)
          ?.flatMap(centreLabels)
          .map((label) => feasible.pairs.upper(label)),
      ),
    ],
    tables: tables.get(rule) ?? [],
  }));
  return {
    pairs: feasible.pairs,
    boundary: feasible.boundary,
    insertsOutsideBoundary: true,
    sets: syntax.sets,
    rules,
    reasons: reasonsBy(feasible, subrules, context.limits),
  };
}

/** Apart from `compileTwolc`, so that the closure does not keep the compiler's automata alive. */
function reasonsBy(feasible: FeasiblePairs, subrules: readonly Subrule[], budget: Budget): RuleSet["reasons"] {
  const matcherFor = (subrule: Subrule): ContextMatcher =>
    new ContextMatcher(classesFor(subrule, feasible), budget, subrule.ignored);
  const reader = new RuleReader(feasible, subrules, matcherFor);
  return (labels) => reader.reasons(labels);
}
