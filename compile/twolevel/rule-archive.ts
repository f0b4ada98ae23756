import { EPSILON } from "../../fsa/core/alphabet";
import { type Budget, withinBudget } from "../../fsa/core/limits";
import { BOUNDARY_SYMBOL, commonPairs, type Fst, isWeighted, type PairAlphabet, usedPairs } from "../../fsa/core/pairs";
import { relabel } from "../../fsa/core/relabel";
import type { NamedMachine } from "../../fsa/formats/named-machine";
import { minimize } from "../../fsa/ops/minimize";
import { LabelClasses } from "../../fsa/rules/label-classes";
import { RuleTable } from "../../fsa/rules/rule-table";
import { TableProduct } from "../../fsa/rules/table-product";
import { addIfNew, addTo } from "../../fsa/tables/collections";
import { allowingAll, tableToFst } from "./bigmachine";
import type { RuleSet } from "./rule-set";

// hfst-twolc writes an archive with an acceptor over pairs for each rule, under the rule's name in quotes. The edge of
// a word is the pair @#@:0, and identity stands for the symbols that the rules do not know.

/** A rule whose tables multiply past this is written as several machines of one name. */
const ONE_MACHINE: Budget = { maxStates: 500 };

export function toRuleArchive(set: RuleSet): NamedMachine[] {
  // With no rule, a machine must still tell the feasible pairs.
  const rules = set.rules.length > 0 ? set.rules : [{ name: "", tables: [] }];
  // Rules that license the same pair share a table. HFST applies all the machines together, so a large one is written once.
  const written = new Set<RuleTable>();
  const isWanted = (table: RuleTable): boolean => table.stateCount <= ONE_MACHINE.maxStates || addIfNew(written, table);
  return rules.flatMap(({ name, tables }) => {
    const [first = allowingAll(set), ...rest] = tables.filter(isWanted);
    return joinedWhileSmall(first, rest).map((table) => ({ name: `"${name}"`, fst: tableToFst(table, set) }));
  });
}

/** Whether the machines are the parts of one rule, which hfst-twolc itself would write as one machine. */
export const isOneRule = (machines: readonly NamedMachine[]): boolean =>
  machines.every(({ name }) => name.startsWith('"') && name === machines[0].name);

function joinedWhileSmall(first: RuleTable, rest: readonly RuleTable[]): RuleTable[] {
  const joined = [first];
  for (const table of rest) {
    const last = joined.length - 1;
    const product = withinBudget(() => new TableProduct(joined[last], table).minimal(ONE_MACHINE));
    if (product === undefined) joined.push(table);
    else joined[last] = product;
  }
  return joined;
}

/** Whether the machines are two-level rules, which the pair for the edge of a word gives away. */
export function isRuleArchive(machines: readonly NamedMachine[]): boolean {
  const readsEdge = (fst: Fst): boolean =>
    usedPairs(fst).some(({ upper, lower }) => upper === BOUNDARY_SYMBOL && lower === "");
  return machines.some(({ fst }) => readsEdge(fst)) && !machines.some(({ fst }) => isWeighted(fst));
}

/** Takes each machine of `file` as an acceptor over pairs. They must have no weights, and need not be deterministic. */
export function fromRuleArchive(machines: readonly NamedMachine[], file: string, budget: Budget): RuleSet {
  const pairs = commonPairs(machines.map(({ fst }) => fst));
  const imported = machines.map(({ fst }) => relabel(fst, pairs, pairs.importer(fst.alphabet)));
  const edge = pairs.findSymbol(BOUNDARY_SYMBOL);
  const boundary = edge === undefined ? undefined : pairs.pair(edge, EPSILON);
  const rules = machines.map(({ name }, index) => ({
    name: name.replace(/^"(.*)"$/s, "$1"),
    location: { file, line: 1, column: 1 },
    tables: [tableOf(imported[index], pairs, budget)],
  }));
  return { pairs, boundary, insertsOutsideBoundary: true, rules };
}

/** Pairs that always go the same way are made one class first, so that determinizing handles a few labels and not hundreds. */
function tableOf(fst: Fst, pairs: PairAlphabet, budget: Budget): RuleTable {
  const classes = LabelClasses.separating(pairs.size, parallelLabels(fst));
  const samples = classes.members().map((labels) => labels[0]);
  const overClasses = relabel(fst, classes.alphabet(), (label) => {
    const group = classes.classOf[label];
    return samples[group] === label ? [group] : [];
  });
  return RuleTable.of(classes, minimize(overClasses, budget));
}

/** For each two states, the labels that lead from one to the other. */
function* parallelLabels({ offsets, labels, targets, stateCount }: Fst): Generator<number[]> {
  for (let state = 0; state < stateCount; state++) {
    const byTarget = new Map<number, number[]>();
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++)
      if (labels[arc] !== EPSILON) addTo(byTarget, targets[arc], labels[arc]);
    yield* byTarget.values();
  }
}
