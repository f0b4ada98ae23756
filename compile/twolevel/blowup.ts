import { DEAD } from "../../fsa/core/automaton";
import type { ArcSink } from "../../fsa/core/builder";
import { materialize } from "../../fsa/core/lazy";
import { type Budget, LimitError, withinBudget } from "../../fsa/core/limits";
import type { Fst } from "../../fsa/core/pairs";
import type { ClassStepper, RuleTable } from "../../fsa/rules/rule-table";
import { TableProduct } from "../../fsa/rules/table-product";
import { AlignedLexicon } from "./aligned-lexicon";
import { type Attempt, STRATEGIES, type Trial, tryStrategy } from "./apply/apply-rules";
import { type RuleCost, ruleCosts } from "./apply/rule-costs";
import { stepperFrom } from "./apply/strategies";
import { FirstSweep } from "./apply/sweeps";
import { allowingAll, intersectTables } from "./bigmachine";
import { type RuleSet, tablesOf } from "./rule-set";

/** A number of states, or, where the budget ran out, a number that the construction had passed by then. */
export type StateCount =
  { readonly states: number; readonly moreThan?: undefined } | { readonly states: null; readonly moreThan: number };

/** How the rules of one file grow when they are intersected. No count includes a dead state. */
export interface RuleBlowup {
  readonly kind: "rules";
  /** Each rule's minimal states, or null where it alone passes the budget. */
  readonly rules: readonly { readonly name: string; readonly line: number; readonly states: number | null }[];
  /** The product of the rules' sizes, in decimal: the most that the BIGMACHINE could have. */
  readonly product: string;
  /** For each rule in turn, its product with the minimal machine of those before it, as built and minimized. */
  readonly growth: readonly { readonly rule: string; readonly reachable: number; readonly minimal: number }[];
  readonly bigmachine: StateCount;
  /** Pairs of rules by their places in `rules`, the worst first. `factor` is their product's states over the larger one's. */
  readonly pairs: readonly {
    readonly first: number;
    readonly second: number;
    readonly states: number;
    readonly factor: number;
  }[];
  /** The states that the lexicon reaches: of the minimal BIGMACHINE if there is one, and else of the unminimized product. */
  readonly reachedByLexicon?: number;
  /** How the rules meet the lexicon, if there is one. */
  readonly application?: ApplicationBlowup;
  /** The next rule file of a cascade. */
  readonly next?: RuleBlowup;
}

export interface ApplicationBlowup {
  readonly lexiconStates: number;
  /** The ways that the compiler tried, in order, and then those that it had no need of. */
  readonly ways: readonly (Attempt & { readonly isTaken: boolean })[];
  /** How far the ways were followed. */
  readonly maxStates: number;
  /** The states of the result, or null if no way stays within that. */
  readonly states: number | null;
  /** One for each of `rules`. */
  readonly costs: readonly RuleCost[];
  /** The states of the part of the lexicon that the costs were measured on. */
  readonly measuredOn: number;
}

/** Pairs are measured among this many of the largest rules. */
const MOST_COMPARED = 100;
/** The whole curve may cost its budget and this much more, so that many large steps cannot add up to minutes. */
const FREE_WORK = 100_000;
/**
 * Applying the rules to the lexicon may take this many times the budget for measuring. With less, the report would often
 * give up on a strategy with which compiling succeeds.
 */
const BUDGETS_PER_SWEEP = 5;
const LEAST_SWEEP = 20_000;
/** What the lexicon reaches is counted while its product with the rules has fewer states than this. */
const MOST_REACHED = 2_000_000;
/** A state with more columns than this counts as several against the curve's budget. */
const COLUMNS_PER_STATE = 32;

/** `lexicon` is composed within `lexiconBudget`, and everything else is held to `budget`. `swept` is the form of it that the compiler sweeps. */
export function measureRules(
  rules: RuleSet,
  lexicon: Fst | undefined,
  budget: Budget,
  lexiconBudget: Budget,
  swept: Fst | undefined = lexicon,
): RuleBlowup {
  const tables = rules.rules.map((rule) => withinBudget(() => intersectTables(rules, rule.tables, budget)));
  const sweepLimit = Math.min(lexiconBudget.maxStates, Math.max(budget.maxStates * BUDGETS_PER_SWEEP, LEAST_SWEEP));
  const { growth, bigmachine, machine } = grow(rules, tables, budget);
  return {
    kind: "rules",
    rules: rules.rules.map(({ name, location }, index) => ({
      name,
      line: location.line,
      states: tables[index]?.stateCount ?? null,
    })),
    product: String(tables.reduce((product, table) => product * BigInt(table?.stateCount ?? 1), 1n)),
    growth,
    bigmachine,
    pairs: comparePairs(tables, budget),
    reachedByLexicon:
      lexicon && withinBudget(() => countReached(lexicon, rules, machine, Math.min(MOST_REACHED, sweepLimit))),
    application: lexicon && swept && measureApplication(lexicon, swept, rules, budget, { maxStates: sweepLimit }),
  };
}

/** The ways that the compiler had no need of are held to the budget for measuring. */
function measureApplication(
  lexicon: Fst,
  swept: Fst,
  rules: RuleSet,
  budget: Budget,
  limit: Budget,
): ApplicationBlowup {
  const ways: ApplicationBlowup["ways"][number][] = [];
  let states: number | null = null;
  for (const way of STRATEGIES) {
    if (states !== null && ways.some((tried) => tried.way === way.name)) continue;
    const { attempt, outcome }: Trial = tryStrategy(way, swept, rules, states === null ? limit : budget);
    ways.push({ ...attempt, isTaken: states === null && attempt.isFinished });
    if (!(outcome instanceof LimitError)) states ??= outcome.stateCount;
  }
  return { lexiconStates: lexicon.stateCount, ways, maxStates: limit.maxStates, states, ...ruleCosts(lexicon, rules) };
}

function grow(
  rules: RuleSet,
  tables: readonly (RuleTable | undefined)[],
  budget: Budget,
): Pick<RuleBlowup, "growth" | "bigmachine"> & { machine?: RuleTable } {
  const growth: RuleBlowup["growth"][number][] = [];
  let machine = allowingAll(rules);
  let unspent = budget.maxStates + FREE_WORK;
  const stopped = (found: number): Pick<RuleBlowup, "growth" | "bigmachine"> => {
    const peak = Math.max(1, found, ...growth.map(({ reachable }) => reachable));
    return { growth, bigmachine: { states: null, moreThan: Math.min(peak - 1, budget.maxStates) } };
  };
  for (const [index, { name }] of rules.rules.entries()) {
    const table = tables[index];
    if (table === undefined) return stopped(0);
    const product = new TableProduct(machine, table);
    const next = withinBudget(() => product.minimal({ maxStates: Math.min(budget.maxStates, Math.max(unspent, 1)) }));
    if (next === undefined) return stopped(product.stateCount);
    machine = next;
    unspent -= product.stateCount * Math.max(1, product.classes.size / COLUMNS_PER_STATE);
    growth.push({ rule: name, reachable: product.stateCount, minimal: machine.stateCount });
  }
  return { growth, bigmachine: { states: machine.stateCount }, machine };
}

function comparePairs(tables: readonly (RuleTable | undefined)[], { maxStates }: Budget): RuleBlowup["pairs"] {
  const largest = [...tables.entries()]
    .filter((entry): entry is [number, RuleTable] => entry[1] !== undefined)
    .sort(([, a], [, b]) => b.stateCount - a.stateCount)
    .slice(0, MOST_COMPARED);
  const discard: ArcSink = { arc(): void {} };
  const pairs: RuleBlowup["pairs"][number][] = [];
  for (const [first, left] of largest) {
    for (const [second, right] of largest) {
      if (first >= second) continue;
      const product = new TableProduct(left, right);
      for (let state = 0; state < product.stateCount && state < maxStates; state++) product.expand(state, discard);
      const factor = product.stateCount / Math.max(left.stateCount, right.stateCount);
      pairs.push({ first, second, states: product.stateCount, factor: Number(factor.toFixed(2)) });
    }
  }
  return pairs.sort((a, b) => b.factor - a.factor || b.states - a.states);
}

function countReached(lexicon: Fst, rules: RuleSet, machine: RuleTable | undefined, maxStates: number): number {
  const sweep = (stepper: ClassStepper): unknown =>
    materialize(new FirstSweep(new AlignedLexicon(lexicon, rules), stepper, "left"), { maxStates });
  if (machine === undefined) {
    const lazy = stepperFrom("left", tablesOf(rules.rules), rules, { maxStates: maxStates / 10 });
    sweep(lazy);
    return lazy.stateCount;
  }
  const reached = new Set([0]);
  const watched: ClassStepper = {
    classes: machine.classes,
    isFinal: (state) => machine.isFinal(state),
    allowedAt: (state) => machine.allowedAt(state),
    step(state: number, label: number): number {
      const next = machine.step(state, label);
      if (next !== DEAD) reached.add(next);
      return next;
    },
  };
  sweep(watched);
  return reached.size;
}
