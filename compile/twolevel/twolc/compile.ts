import type { Budget } from "../../../fsa/core/limits";
import { RuleTable } from "../../../fsa/rules/rule-table";
import { addTo, groupsOf } from "../../../fsa/tables/collections";
import { once } from "../../grammar/grammar";
import type { Context, Jobs } from "../../source/context";
import { Memo } from "../../source/memo";
import { locate, type Source } from "../../source/source";
import type { RuleSet } from "../rule-set";
import { type Conflict, warnOfConflict } from "./conflicts";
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
  /** By family, with no table built. */
  conflicts(): (Conflict | undefined)[];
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
  const conflicts = (): (Conflict | undefined)[] => families.map((family) => compiler.conflictIn(family));
  return { syntax, feasible, subrules, conflicts, count: families.length, run };
}

/** The families, when they are first asked for. Apart from `compileTwolc`, so that its closures do not keep the compiler's automata alive. */
const compiledLater = (plan: RulePlan, source: Source, { helpers }: Context): (() => CompiledFamily[]) =>
  once(() => helpers?.finish(source, plan) ?? Array.from({ length: plan.count }, (_none, job) => plan.run(job)));

function tablesByRule(families: readonly CompiledFamily[], subrules: readonly Subrule[]): Map<RuleSyntax, RuleTable[]> {
  const tables = new Map<RuleSyntax, RuleTable[]>();
  for (const [data, served] of families.flatMap((family) => family.tables)) {
    const table = RuleTable.fromData(data);
    for (const rule of new Set(served.map((subrule) => subrules[subrule].rule))) addTo(tables, rule, table);
  }
  return tables;
}

const lexicalSymbolsOf = (subrules: readonly Subrule[], { pairs }: FeasiblePairs): number[] => [
  ...new Set(subrules.flatMap(centreLabels).map((label) => pairs.upper(label))),
];

export function compileTwolc(source: Source, context: Context): RuleSet {
  const plan = planTwolc(source, context);
  const { syntax, feasible, subrules } = plan;
  const families = compiledLater(plan, source, context);
  for (const conflict of context.isChecking ? plan.conflicts() : families().map(({ conflict }) => conflict))
    if (conflict !== undefined) warnOfConflict(conflict, subrules, feasible, context.diagnostics);
  const tables = once(() => tablesByRule(families(), subrules));
  const subrulesOf = groupsOf(subrules, ({ rule }) => rule);
  const rules = syntax.rules.map((rule) => ({
    name: rule.name,
    location: locate(rule.at),
    syntax: rule,
    centres: lexicalSymbolsOf(subrulesOf.get(rule) ?? [], feasible),
    get tables(): RuleTable[] {
      return tables().get(rule) ?? [];
    },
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

/** Apart from `compileTwolc` for the same reason as `compiledLater`. */
function reasonsBy(feasible: FeasiblePairs, subrules: readonly Subrule[], budget: Budget): RuleSet["reasons"] {
  const matcherFor = (subrule: Subrule): ContextMatcher =>
    new ContextMatcher(classesFor(subrule, feasible), budget, subrule.ignored);
  const reader = new RuleReader(feasible, subrules, matcherFor);
  return (labels) => reader.reasons(labels);
}
