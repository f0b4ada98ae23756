/**
 * A _family_ is the subrules about one lexical symbol. Only those can license the same pair or conflict, so each family is compiled
 * on its own, by any thread, and gives plain data. A rule whose centre is an expression is a family by itself.
 */

import { EPSILON } from "../../../fsa/core/alphabet";
import type { Budget } from "../../../fsa/core/limits";
import { relabel } from "../../../fsa/core/relabel";
import { LabelClasses } from "../../../fsa/rules/label-classes";
import type { RuleTable, TableData } from "../../../fsa/rules/rule-table";
import { groupsOf, remembered } from "../../../fsa/tables/collections";
import type { Memo } from "../../source/memo";
import { ClassAlgebra } from "./class-algebra";
import { type Conflict, type Demand, firstConflict, type Member, withSpecificFirst } from "./conflicts";
import type { FeasiblePairs, PairSet } from "./feasible-pairs";
import type { Subrule } from "./instantiate";
import { obeying, type PairRestriction } from "./obligations";
import { leafSets, PlaceFinder } from "./place-finder";
import type { Places } from "./places";
import type { TwolcPattern } from "./syntax";

export type Family = readonly Member[];

export interface CompiledFamily {
  /** Each with the subrules that it serves. */
  readonly tables: readonly (readonly [table: TableData, subrules: readonly number[]])[];
  readonly conflict?: Conflict;
}

export function familiesOf(subrules: readonly Subrule[], { pairs }: FeasiblePairs): Family[] {
  const members = subrules.flatMap(({ centre }, subrule) =>
    ("labels" in centre ? centre.labels : [EPSILON]).map((label) => ({ subrule, label })),
  );
  return [...groupsOf(members, ({ subrule, label }) => (label === EPSILON ? ~subrule : pairs.upper(label))).values()];
}

export const centreLabels = ({ centre }: Subrule): readonly number[] =>
  "labels" in centre ? centre.labels : leafSets([centre.pattern]).flat();

/** Tells apart the sets that the subrule names, and each pair of its centre from the other pairs of that lexical symbol. */
export function classesFor(subrule: Subrule, feasible: FeasiblePairs): LabelClasses {
  const { contexts, exceptions, ignored } = subrule;
  const sides = [...contexts, ...exceptions].flatMap(({ left, right }) => [left, right]);
  const alone = centreLabels(subrule).flatMap((label) => [[label], feasible.rivals(label)]);
  return LabelClasses.separating(feasible.pairs.size, [...leafSets(sides), ...alone, ignored]);
}

export class FamilyCompiler {
  private readonly finder: PlaceFinder;
  private readonly places = new Map<number, Places>();

  /** The memo must have served only these feasible pairs and this budget. */
  constructor(
    private readonly subrules: readonly Subrule[],
    private readonly feasible: FeasiblePairs,
    private readonly memo: Memo,
    private readonly budget: Budget,
    private readonly resolvesConflicts: boolean,
  ) {
    this.finder = new PlaceFinder(feasible.pairs.size, memo, budget);
  }

  /** The conflict that `compile` would find, for less work. */
  conflictIn(family: Family): Conflict | undefined {
    const coercing = this.having(/^<=/, family);
    const hasRivals = coercing.some(({ label }) => label !== coercing[0].label);
    return hasRivals ? firstConflict(this.coercions(family), this.feasible, this.memo, this.budget) : undefined;
  }

  compile(family: Family): CompiledFamily {
    const { subrules, feasible, finder, memo } = this;
    const demands = this.placed(family);
    const [{ subrule: first, places }] = demands;
    const { centre, rule, ignored } = subrules[first];
    if ("pattern" in centre) {
      const key = ["expression", rule.arrow, finder.representative(centre.pattern), places, ignored.join()];
      const tables = memo.of(key, () => this.expressionTables(subrules[first], places, centre.pattern));
      return { tables: tables.map((table) => [table.data, [first]]) };
    }

    const exclusions = this.having(/^\/<=/, demands).map((demand) =>
      this.table([demand], { centre: [demand.label], only: false }),
    );
    // All the rules for one pair license it together.
    const licences = Array.from(
      groupsOf(this.having(/=>$/, demands), ({ label }) => label),
      ([label, own]) => this.table(own, { centre: [label], only: true }),
    );
    const coercions = this.coercions(family).map((demand) => {
      const rivals = feasible.rivals(demand.label).filter((rival) => rival !== demand.label);
      // Where a symbol must be inserted, inserting nothing is wrong too.
      const withEmpty = feasible.pairs.upper(demand.label) === EPSILON;
      return this.table([demand], { centre: rivals, only: false, withEmpty });
    });
    return {
      tables: [...exclusions, ...licences, ...coercions],
      conflict: this.conflictIn(family),
    };
  }

  private having<M extends Member>(arrow: RegExp, members: readonly M[]): M[] {
    return members.filter(({ subrule }) => arrow.test(this.subrules[subrule].rule.arrow));
  }

  private placed(members: Family): Demand[] {
    const placesOf = (subrule: number): Places => this.finder.of(this.subrules[subrule]);
    return members.map((member) => ({ ...member, places: remembered(this.places, member.subrule, placesOf) }));
  }

  private coercions(family: Family): Demand[] {
    const demands = this.placed(this.having(/^<=/, family));
    return this.resolvesConflicts ? withSpecificFirst(demands, this.finder) : demands;
  }

  private table(demands: readonly Demand[], restriction: PairRestriction): CompiledFamily["tables"][number] {
    const places = this.finder.united(demands.map(({ places }) => places));
    const table = this.memo.of(["table", places, JSON.stringify(restriction)], () =>
      obeying(places, restriction, this.budget),
    );
    return [table.data, demands.map(({ subrule }) => subrule)];
  }

  private expressionTables(subrule: Subrule, places: Places, pattern: TwolcPattern<PairSet>): RuleTable[] {
    const { feasible } = this;
    const { arrow } = subrule.rule;
    const algebra = new ClassAlgebra(classesFor(subrule, feasible), this.budget, subrule.ignored);
    const [language, centre] = [algebra.adopt(places), algebra.evaluate(pattern)];
    const seen = algebra.overlooking(centre);
    if (arrow === "/<=") return [algebra.forbidAt(language, seen)];
    const tables = arrow.endsWith("=>") ? [algebra.forbidOutside(language, seen)] : [];
    if (!arrow.startsWith("<=")) return tables;
    const members = algebra.classes.members();
    const anyRealization = relabel(centre, centre.alphabet, (group) => {
      const rivals = members[group].flatMap((label) => feasible.rivals(label));
      const isInsertion = feasible.pairs.upper(members[group][0]) === EPSILON;
      return [...algebra.classes.of(rivals), ...(isInsertion ? [EPSILON] : [])];
    });
    return [...tables, algebra.forbidAt(language, algebra.overlooking(algebra.contexts.minus(anyRealization, centre)))];
  }
}
