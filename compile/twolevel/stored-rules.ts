import type { Sections } from "../../fsa/formats/mfst";
import { getArray, getJson, getPairs, putArray, putJson, putPairs } from "../../fsa/formats/sections";
import { RuleTable } from "../../fsa/rules/rule-table";
import { type Rule, type RuleSet, tablesOf } from "./rule-set";

interface StoredRules extends Pick<RuleSet, "boundary" | "insertsOutsideBoundary"> {
  readonly tableCount: number;
  readonly rules: readonly (Omit<Rule, "tables"> & { readonly tables: readonly number[] })[];
}

export function putRules(sections: Sections, { pairs, boundary, insertsOutsideBoundary, rules }: RuleSet): void {
  const tables = tablesOf(rules);
  const stored: StoredRules = {
    boundary,
    insertsOutsideBoundary,
    tableCount: tables.length,
    rules: rules.map((rule) => ({ ...rule, tables: rule.tables.map((table) => tables.indexOf(table)) })),
  };
  putJson(sections, "rules", stored);
  putPairs(sections, "rules", pairs);
  for (const [index, { classes, cells, finals }] of tables.entries()) {
    putArray(sections, `rules.${index}.classes`, classes.classOf);
    putArray(sections, `rules.${index}.cells`, cells);
    putArray(sections, `rules.${index}.finals`, finals);
  }
}

export function getRules(sections: Sections): RuleSet {
  const { boundary, insertsOutsideBoundary, tableCount, rules } = getJson<StoredRules>(sections, "rules");
  const tables = Array.from({ length: tableCount }, (_none, index) => {
    const classOf = getArray<Int32Array>(sections, `rules.${index}.classes`, Int32Array);
    const cells = getArray<Int32Array>(sections, `rules.${index}.cells`, Int32Array);
    const finals = getArray<Uint8Array>(sections, `rules.${index}.finals`, Uint8Array);
    return RuleTable.fromData({ classOf, cells, finals });
  });
  return {
    pairs: getPairs(sections, "rules"),
    boundary,
    insertsOutsideBoundary,
    rules: rules.map((rule) => ({ ...rule, tables: rule.tables.map((index) => tables[index]) })),
  };
}
