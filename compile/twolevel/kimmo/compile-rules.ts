import { EPSILON } from "../../../fsa/core/alphabet";
import { DEAD } from "../../../fsa/core/automaton";
import { BOUNDARY_SYMBOL, PairAlphabet } from "../../../fsa/core/pairs";
import { pairText } from "../../../fsa/formats/dot";
import { LabelClasses } from "../../../fsa/rules/label-classes";
import { RuleTable } from "../../../fsa/rules/rule-table";
import type { Context } from "../../source/context";
import { locate } from "../../source/source";
import type { RuleSet } from "../rule-set";
import type { KimmoRulesSyntax, TableSyntax } from "./parse-rules";
import type { Token } from "./tokens";

export function compileKimmoRules(syntax: KimmoRulesSyntax, context: Context): RuleSet {
  const compiler = new TableCompiler(syntax, context);
  const rules = syntax.tables.map((table) => ({
    name: table.name,
    location: locate(table.at),
    tables: [compiler.compile(table)],
  }));
  return {
    pairs: compiler.pairs,
    boundary: compiler.boundary,
    insertsOutsideBoundary: false,
    sets: syntax.subsets,
    rules,
  };
}

class TableCompiler {
  readonly pairs: PairAlphabet;
  readonly boundary: number | undefined;
  /** The symbols that each name in a header stands for. The wildcard is not among the names. */
  private readonly meanings = new Map<string | undefined, ReadonlySet<number>>();

  /** The feasible pairs are the headers that have a symbol on both sides. */
  constructor(
    private readonly syntax: KimmoRulesSyntax,
    private readonly context: Context,
  ) {
    const { alphabet, special, subsets, tables } = syntax;
    const pairs = new PairAlphabet(alphabet);
    const symbols = new Map<string | undefined, number>([[special.NULL, EPSILON]]);
    for (const name of alphabet) symbols.set(name, pairs.symbol(name));
    for (const [name, symbol] of symbols) this.meanings.set(name, new Set([symbol]));
    this.pairs = pairs;
    if (special.BOUNDARY !== undefined) {
      this.boundary = pairs.pair(pairs.symbol(BOUNDARY_SYMBOL), EPSILON);
      this.meanings.set(special.BOUNDARY, new Set([pairs.upper(this.boundary)]));
    }
    for (const [name, members] of subsets) {
      this.meanings.set(name, new Set(members.flatMap((member) => [...this.meaning(member)])));
    }
    for (const { lexical, surface } of tables) {
      lexical.forEach((above, column) => {
        for (const header of [above, surface[column]]) if (header.text !== special.ANY) this.meaning(header);
        const [upper, lower] = [symbols.get(above.text), symbols.get(surface[column].text)];
        if (upper !== undefined && lower !== undefined) pairs.pair(upper, lower);
      });
    }
    context.diagnostics.throwIfErrors();
  }

  compile(table: TableSyntax): RuleTable {
    const columnOf = this.assignColumns(table);
    const classes = LabelClasses.byKeys(columnOf);
    const cells = new Int32Array(table.rows.length * classes.size).fill(DEAD);
    columnOf.forEach((column, label) => {
      if (column === DEAD) return;
      for (const [state, { targets }] of table.rows.entries())
        cells[state * classes.size + classes.classOf[label]] = targets[column] - 1;
    });
    const finals = Uint8Array.from(table.rows, ({ isFinal }) => Number(isFinal));
    return new RuleTable(classes, cells, finals);
  }

  /** Each pair falls in the column that matches the fewest feasible pairs, and of equals in the leftmost. */
  private assignColumns({ name, at, lexical, surface }: TableSyntax): Int32Array {
    const { pairs } = this;
    const columnOf = new Int32Array(pairs.size).fill(DEAD);
    const breadthOf = new Array<number>(pairs.size).fill(Infinity);
    lexical.forEach((above, column) => {
      const labels = this.matching(above, surface[column]);
      for (const label of labels) {
        if (labels.length >= breadthOf[label]) continue;
        breadthOf[label] = labels.length;
        columnOf[label] = column;
      }
    });
    const unmatched = columnOf.indexOf(DEAD, 1);
    if (unmatched > 0) {
      const message = `no column of "${name}" matches ${pairText(pairs.label(unmatched))}, so the rule forbids that pair`;
      this.context.diagnostics.warn("unmatched-pair", `"${name}"`, at, message);
    }
    return columnOf;
  }

  private matching(above: Token, below: Token): number[] {
    const { pairs } = this;
    const fits = ({ text }: Token, symbol: number): boolean =>
      text === this.syntax.special.ANY || this.meanings.get(text)?.has(symbol) === true;
    const labels: number[] = [];
    for (let label = 1; label < pairs.size; label++) {
      const lower = label === this.boundary ? pairs.upper(label) : pairs.lower(label);
      if (fits(above, pairs.upper(label)) && fits(below, lower)) labels.push(label);
    }
    return labels;
  }

  private meaning({ text, at }: Token): ReadonlySet<number> {
    const symbols = this.meanings.get(text);
    if (symbols === undefined)
      this.context.diagnostics.error(at, `${text} is neither in the ALPHABET nor a SUBSET, NULL, ANY or BOUNDARY`);
    return symbols ?? new Set();
  }
}
