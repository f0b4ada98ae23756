import { DEAD, START } from "../../../fsa/core/automaton";
import type { ArcSink } from "../../../fsa/core/builder";
import { type Budget, checkBudget } from "../../../fsa/core/limits";
import { emptyLanguage } from "../../../fsa/make/atoms";
import { minimize } from "../../../fsa/ops/minimize";
import { LabelClasses } from "../../../fsa/rules/label-classes";
import { RuleTable } from "../../../fsa/rules/rule-table";
import { SequenceTable } from "../../../fsa/tables/sequence-table";
import { sortInts } from "../../../fsa/tables/sort";
import type { Places } from "./places";

/** Single pairs that must stand only at some places, or never there. */
export interface PairRestriction {
  /** The labels of the pairs. */
  readonly centre: readonly number[];
  readonly only: boolean;
  /** Whether the empty string counts as a centre too. */
  readonly withEmpty?: boolean;
}

/**
 * The minimal table for the strings that keep a restriction. It is a subset construction: a state is where the
 * string so far leads in `places`, and then where each centre in it leads when it is read as the hole. A centre is
 * forgotten, or ends the string, as soon as no continuation can change its verdict, which keeps the subsets few.
 */
export function obeying(places: Places, { centre, only, withEmpty }: PairRestriction, budget: Budget): RuleTable {
  const { hole, language } = places;
  const classes = LabelClasses.common([
    places.classes,
    LabelClasses.separating(places.classes.classOf.length, [centre]),
  ]);
  const [alphabet, columns, centres] = [classes.alphabet(), places.columnsFor(classes), classes.of(centre)];
  const construction = "determinization";
  const [broken, kept] = only ? [DEAD, places.sink()] : [places.sink(), DEAD];
  const subsets = new SequenceTable();
  const open = new Int32Array(language.stateCount + 1);
  let count = 0;

  const add = (state: number): boolean => {
    if (state === broken) return false;
    if (state === kept) return true;
    for (let index = 0; index < count; index++) if (open[index] === state) return true;
    open[count++] = state;
    return true;
  };
  const close = (left: number): number => {
    if (withEmpty && !add(places.step(left, hole))) return DEAD;
    sortInts(open, count);
    open[count] = left;
    return subsets.intern(open, count + 1);
  };
  const successor = (start: number, last: number, group: number): number => {
    const { items } = subsets.pool;
    count = 0;
    for (let index = start; index < last; index++) if (!add(places.step(items[index], columns[group]))) return DEAD;
    if (centres.includes(group) && !add(places.step(items[last], hole))) return DEAD;
    return close(places.step(items[last], columns[group]));
  };
  const expand = (subset: number, sink: ArcSink): boolean => {
    const start = subsets.start(subset);
    const last = subsets.start(subset + 1) - 1;
    for (let group = 1; group < classes.size; group++) {
      const target = successor(start, last, group);
      if (target !== DEAD) sink.arc(group, target);
    }
    checkBudget(construction, budget, subsets.size, subsets.pool.length);
    for (let index = start; index < last; index++)
      if (language.isFinal(subsets.pool.items[index]) !== only) return false;
    return true;
  };

  if (close(START) === DEAD) return RuleTable.of(classes, emptyLanguage(alphabet));
  const lazy = {
    alphabet,
    construction,
    expand,
    get stateCount(): number {
      return subsets.size;
    },
  };
  return RuleTable.of(classes, minimize(lazy, budget));
}
