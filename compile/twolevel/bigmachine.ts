import { DEAD } from "../../fsa/core/automaton";
import { RowBuilder } from "../../fsa/core/builder";
import type { Budget } from "../../fsa/core/limits";
import type { Fst } from "../../fsa/core/pairs";
import { LabelClasses } from "../../fsa/rules/label-classes";
import { RuleTable } from "../../fsa/rules/rule-table";
import { TableProduct } from "../../fsa/rules/table-product";
import type { RuleSet } from "./rule-set";

/** The table of one state that allows every pair. */
export function allowingAll({ pairs }: RuleSet): RuleTable {
  return new RuleTable(LabelClasses.separating(pairs.size, []), Int32Array.of(DEAD, 0), Uint8Array.of(1));
}

/** The minimal table for what all of `tables` accept. It is minimized after each, and may still grow exponentially. */
export function intersectTables(rules: RuleSet, tables: readonly RuleTable[], budget: Budget): RuleTable {
  return tables.reduce((joined, table) => new TableProduct(joined, table).minimal(budget), allowingAll(rules));
}

/** A table as an automaton over the feasible pairs. */
export function tableToFst(table: RuleTable, { pairs }: RuleSet): Fst {
  const rows = new RowBuilder(table.stateCount * pairs.size);
  for (let state = 0; state < table.stateCount; state++) {
    for (let label = 1; label < pairs.size; label++) {
      if (table.step(state, label) !== DEAD) rows.arc(label, table.step(state, label));
    }
    rows.endState(table.isFinal(state));
  }
  return rows.build(pairs);
}
