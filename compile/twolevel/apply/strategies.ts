import { type LazyFsa, materialize } from "../../../fsa/core/lazy";
import { type Budget, LimitError, withinBudget } from "../../../fsa/core/limits";
import type { Fst, PairAlphabet } from "../../../fsa/core/pairs";
import { relabel } from "../../../fsa/core/relabel";
import { determinize } from "../../../fsa/ops/determinize";
import { minimize } from "../../../fsa/ops/minimize";
import { reverse } from "../../../fsa/ops/reverse";
import { trim } from "../../../fsa/ops/trim";
import { type LazyProduct, productTree } from "../../../fsa/rules/lazy-product";
import type { RuleTable } from "../../../fsa/rules/rule-table";
import { AlignedLexicon, type Realization } from "../aligned-lexicon";
import { allowingAll } from "../bigmachine";
import { type Rule, type RuleSet, tablesOf } from "../rule-set";
import { BackwardTable } from "./backward-table";
import { FirstSweep, laterSweep, type Realized, type Start } from "./sweeps";

/** A lexicon and its rules, and who is told what happens to them. */
export interface RuleApplication {
  readonly lexicon: Fst;
  readonly rules: RuleSet;
  /** The bound that the user has set. It holds for the result, and for a step that has no alternative left. */
  readonly limit: Budget;
  onSize(states: number): void;
  progress(detail: string): void;
}

/** How far a strategy may go before another is tried. */
export interface Allowance {
  readonly states: number;
  /** Combinations of the rules' states, by how many states the sweep has so far. */
  tuples(statesSoFar: number): number;
}

/** A group may multiply the machine by this much before it is halved. Small machines may grow further, which costs little. */
const GROUP_GROWTH = 3;
const FREE_STATES = 30_000;
const FIRST_GROUP = 8;
const RULES_BLAMED = 3;

function run(sweep: LazyFsa<Realization>, maxStates: number, task: RuleApplication): Realized {
  try {
    return materialize(sweep, { maxStates });
  } finally {
    task.onSize(sweep.stateCount);
  }
}

/** The minimal transducer from analyses to surface strings. Its labels are numbered by their symbols, so that every strategy gives the same bytes. */
function finished(realized: Realized, pairs: PairAlphabet, task: RuleApplication): Fst {
  task.progress("minimizing");
  const { alphabet } = realized;
  const ordered = pairs.blank();
  const labels = realized
    .usedLabels()
    .filter(Boolean)
    .map((number) => alphabet.label(number).label);
  const ordinal = (label: number): number => ordered.pair(pairs.upper(label), pairs.lower(label), pairs.weight(label));
  labels.sort(
    (a, b) => pairs.lower(a) - pairs.lower(b) || pairs.upper(a) - pairs.upper(b) || pairs.weight(a) - pairs.weight(b),
  );
  for (const label of labels) ordinal(label);
  const fst = relabel(realized, ordered, (number) => [ordinal(alphabet.label(number).label)]);
  return minimize(fst, task.limit);
}

export function stepperFrom(
  start: Start,
  tables: readonly RuleTable[],
  { pairs }: RuleSet,
  budget: Budget,
): LazyProduct {
  const steppers = start === "left" ? tables : tables.map((table) => new BackwardTable(table));
  return productTree(steppers, pairs.size, budget);
}

/** Walks the lexicon with all the rules at once. A rule that waits on its right context is cheap from the right. */
export function allAtOnce(start: Start, { states, tuples }: Allowance, task: RuleApplication): Fst {
  const { lexicon, rules } = task;
  const turned = start === "left" ? lexicon : determinize(reverse(lexicon), { maxStates: states });
  const aligned = new AlignedLexicon(turned, rules);
  let sweep: FirstSweep | undefined;
  const budget = {
    get maxStates(): number {
      return tuples(sweep?.stateCount ?? 0);
    },
  };
  sweep = new FirstSweep(aligned, stepperFrom(start, tablesOf(rules.rules), rules, budget), start);
  const live = trim(run(sweep, states, task));
  const minimal = finished(live, aligned.pairs, task);
  // By Brzozowski's theorem, the subset construction on a reversed deterministic machine gives a minimal one. With no arc, there is nothing to turn.
  return start === "left" || minimal.arcCount === 0 ? minimal : determinize(reverse(minimal), task.limit);
}

/**
 * Applies a few tables at a time, and minimizes between, which drops the dead states before they multiply. A group that
 * grows too much is halved, and one that adds little is doubled. A table that does so alone waits until the others are done.
 */
export function inGroups(task: RuleApplication): Fst {
  const { lexicon, rules, limit } = task;
  const aligned = new AlignedLexicon(lexicon, rules);
  const waiting = tablesOf(rules.rules);
  const tableCount = waiting.length;
  const postponed = new Set<RuleTable>();
  const growth = new Map<RuleTable, number>();
  let machine = minimize(run(new FirstSweep(aligned, allowingAll(rules), "left"), limit.maxStates, task), limit);
  for (let size = FIRST_GROUP; waiting.length > 0; ) {
    task.progress(`${Math.floor((1 - waiting.length / tableCount) * 100)}% of the rules, ${machine.stateCount} states`);
    const group = waiting.slice(0, size);
    const isLastChance = group.length === 1 && postponed.has(group[0]);
    const allowance = isLastChance ? Infinity : machine.stateCount * GROUP_GROWTH + FREE_STATES;
    const maxStates = Math.min(limit.maxStates, allowance);
    const swept = withinBudget(() =>
      run(laterSweep(machine, stepperFrom("left", group, rules, { maxStates })), maxStates, task),
    );
    if (swept !== undefined) {
      const next = minimize(swept, limit);
      for (const table of group) growth.set(table, (next.stateCount / machine.stateCount) ** (1 / group.length));
      waiting.splice(0, group.length);
      if (swept.stateCount * 2 < maxStates) size *= 2;
      machine = next;
    } else if (group.length > 1) size = group.length >> 1;
    else if (maxStates === limit.maxStates) throw blame(group[0], growth, task);
    else {
      postponed.add(group[0]);
      waiting.push(...waiting.splice(0, 1));
    }
  }
  return finished(machine, aligned.pairs, task);
}

function blame(
  last: RuleTable,
  growth: ReadonlyMap<RuleTable, number>,
  { rules: { rules }, limit }: RuleApplication,
): LimitError {
  const named = ({ name, location }: Rule): string => `"${name}" (${location.file}:${location.line})`;
  const growthOf = ({ tables }: Rule): number =>
    tables.reduce((product, table) => product * (growth.get(table) ?? 1), 1);
  const culprit = rules.find(({ tables }) => tables.includes(last)) as Rule;
  const others = rules
    .filter((rule) => rule !== culprit && growthOf(rule) > 1)
    .sort((a, b) => growthOf(b) - growthOf(a));
  const count = others.length > RULES_BLAMED ? ` and ${others.length - RULES_BLAMED} more rules` : "";
  const grown =
    others.length === 0
      ? ""
      : `${others.slice(0, RULES_BLAMED).map(named).join(", ")}${count} multiply the states, and `;
  return new LimitError(`${grown}applying the rule ${named(culprit)}`, "maxStates", limit.maxStates);
}
