import { DEAD } from "../../fsa/core/automaton";
import { isFlag } from "../../fsa/core/flags";
import { LimitError } from "../../fsa/core/limits";
import { IDENTITY } from "../../fsa/core/pairs";
import type { RuleTable } from "../../fsa/rules/rule-table";
import { addTo } from "../../fsa/tables/collections";
import { Heap } from "../../fsa/tables/heap";
import { bothSides, type Column, type Reason } from "../grammar/explanation";
import { type Rule, type RuleSet, tablesOf } from "./rule-set";

export interface Objection {
  readonly rule: Rule;
  /** The column at fault. Past the last one, it is the end of the word. */
  readonly column: number;
}

export interface Alignment {
  readonly columns: readonly Column[];
  readonly objections: readonly Objection[];
}

/** How far a search got, where feasible pairs cannot spell the two strings at all. */
export interface DeadEnd {
  readonly columns: readonly Column[];
  readonly lexicalIndex: number;
  readonly surfaceOffset: number;
}

interface Node extends DeadEnd {
  /** By table. One that has objected is `DEAD`, and has no more say. */
  readonly states: Int32Array;
  readonly cost: number;
  readonly isFinished: boolean;
}

/** Stepping this many tables counts as one step of the limit. */
const TABLES_PER_STEP = 8;

/** Aligns lexical strings with surface strings, and tells which rules object. */
export class Aligner {
  private readonly tables: readonly RuleTable[];
  private readonly byLexical = new Map<string, number[]>();

  constructor(
    readonly ruleSet: RuleSet,
    private readonly maxSteps: number,
  ) {
    const { pairs, rules, boundary } = ruleSet;
    this.tables = tablesOf(rules);
    for (let label = 1; label < pairs.size; label++) {
      const lexical = pairs.symbols[pairs.upper(label)];
      if (label !== boundary) addTo(this.byLexical, lexical, label);
    }
  }

  /** Whether the rules see this symbol. */
  sees(symbol: string): boolean {
    return !isFlag(symbol) || this.byLexical.has(symbol);
  }

  /** The feasible pairs for a lexical symbol, the first declared first. */
  realizations(lexical: string): [label: number, column: Column][] {
    const { pairs } = this.ruleSet;
    const isUnknown = pairs.findSymbol(lexical) === undefined;
    return (this.byLexical.get(isUnknown ? pairs.symbols[IDENTITY] : lexical) ?? []).map((label) => [
      label,
      { lexical, surface: isUnknown ? lexical : pairs.symbols[pairs.lower(label)] },
    ]);
  }

  /** The rules that reject these columns, or the first column that is no feasible pair. */
  judge(columns: readonly Column[]): Objection[] | Column {
    const { pairs } = this.ruleSet;
    const labels = this.labelsOf(columns);
    if (labels.includes(DEAD)) return columns[labels.indexOf(DEAD)];
    return this.ruleSet.rules.flatMap((rule) => {
      const failure = this.failurePoint(rule, labels);
      if (failure === Infinity) return [];
      // A rule with a right context fails only after the pair at fault. That is the last one whose change would help.
      const helps = (column: number): boolean => {
        const { lexical } = columns[column];
        if (lexical === "") return this.failurePoint(rule, labels.toSpliced(column, 1)) >= failure;
        return this.realizations(lexical).some(
          ([other]) => this.failurePoint(rule, labels.with(column, other)) > failure,
        );
      };
      const candidates = [...columns.keys()].slice(0, failure + 1).filter(helps);
      const named = candidates.findLast((column) => rule.centres?.includes(pairs.upper(labels[column])) ?? true);
      return [{ rule, column: named ?? candidates.pop() ?? failure }];
    });
  }

  /** The rules that reject these feasible columns. */
  objectors(columns: readonly Column[]): Rule[] {
    const labels = this.labelsOf(columns);
    return this.ruleSet.rules.filter((rule) => this.failurePoint(rule, labels) < Infinity);
  }

  /** What stands against an alignment, or if nothing does, what accounts for its pairs. The tables have the last word. */
  reasons({ columns, objections }: Alignment): Reason[] {
    const read = this.ruleSet.reasons?.(this.labelsOf(columns)) ?? [];
    if (objections.length === 0) return read.filter(({ kind }) => kind !== "rejected");
    const names = ({ kind, rules }: Reason, { rule }: Objection): boolean =>
      kind === "rejected" &&
      rules.some(({ location }) => location.line === rule.location.line && location.column === rule.location.column);
    const rejections = read.filter((reason) => objections.some((objection) => names(reason, objection)));
    const untold = objections.filter((objection) => !rejections.some((reason) => names(reason, objection)));
    return [
      ...rejections,
      ...untold.map(({ rule: { name, location }, column }): Reason => {
        const text = `"${name}" rejects ${column < columns.length ? bothSides(columns[column]) : "the word's end"} here`;
        return { kind: "rejected", column, rules: [{ name, location }], text, quotes: [] };
      }),
    ];
  }

  private labelsOf(columns: readonly Column[]): number[] {
    return columns.map(
      ({ lexical, surface }) =>
        this.realizations(lexical).find(([, column]) => column.surface === surface)?.[0] ?? DEAD,
    );
  }

  /** The index of the label at which a rule fails: past the last one at the end of the word, and Infinity if it does not. */
  private failurePoint({ tables }: Rule, labels: readonly number[]): number {
    const edge = this.ruleSet.boundary === undefined ? [] : [this.ruleSet.boundary];
    const framed = [...edge, ...labels, ...edge];
    const failsAt = (table: RuleTable): number => {
      let state = 0;
      for (const [index, label] of framed.entries()) {
        state = table.step(state, label);
        if (state === DEAD) return Math.max(index - edge.length, 0);
      }
      return table.isFinal(state) ? Infinity : labels.length;
    };
    return Math.min(...tables.map(failsAt));
  }

  /** Up to `most` alignments that every rule accepts, or else those with the fewest objections. Best-first search. */
  closest(lexical: readonly string[], surface: string | undefined, most: number): Alignment[] | DeadEnd {
    const start = {
      columns: [],
      lexicalIndex: 0,
      surfaceOffset: 0,
      states: new Int32Array(this.tables.length),
      cost: 0,
      isFinished: false,
    };
    const open = new Heap<Node>((a, b) => a.cost - b.cost || a.columns.length - b.columns.length);
    const found: Alignment[] = [];
    const seen = new Set<string>();
    let furthest: DeadEnd = start;
    let steps = 0;
    let worst = Infinity;
    open.push(this.stepped(start, this.ruleSet.boundary));
    for (let node = open.pop(); node !== undefined && found.length < most && node.cost <= worst; node = open.pop()) {
      if (node.isFinished) {
        // A rule may object with two tables, so alignments that cost one more can be as close by the count of rules.
        if (found.length === 0) worst = node.cost === 0 ? 0 : node.cost + 1;
        found.push({ columns: node.columns, objections: this.judge(node.columns) as Objection[] });
        continue;
      }
      const { lexicalIndex, surfaceOffset, columns } = node;
      // Once a rule has objected, one way to each point is enough.
      const key = `${lexicalIndex} ${surfaceOffset} ${node.states}`;
      if (node.cost > 0 && seen.has(key)) continue;
      seen.add(key);
      if (lexicalIndex + surfaceOffset > furthest.lexicalIndex + furthest.surfaceOffset) furthest = node;
      if (lexicalIndex === lexical.length && surfaceOffset === (surface?.length ?? 0)) open.push(this.finished(node));
      const choices = [
        ...(lexicalIndex < lexical.length ? this.realizations(lexical[lexicalIndex]) : []),
        ...this.realizations(""),
      ];
      for (const [label, column] of choices) {
        const written = surface === undefined || isFlag(column.surface) ? "" : column.surface;
        if (surface !== undefined && !surface.startsWith(written, surfaceOffset)) continue;
        steps += 1 + columns.length + this.tables.length / TABLES_PER_STEP;
        if (steps > this.maxSteps && found.length > 0 && worst > 0) return found;
        if (steps > this.maxSteps) throw new LimitError("aligning the strings", "maxSteps", this.maxSteps);
        const moved = {
          lexicalIndex: lexicalIndex + (column.lexical === "" ? 0 : 1),
          surfaceOffset: surfaceOffset + written.length,
        };
        open.push(this.stepped({ ...node, ...moved, columns: [...columns, column] }, label));
      }
    }
    return found.length > 0 ? found : furthest;
  }

  private stepped(node: Node, label: number | undefined): Node {
    if (label === undefined) return node;
    const states = node.states.map((state, index) => (state === DEAD ? DEAD : this.tables[index].step(state, label)));
    return { ...node, states, cost: states.reduce((dead, state) => dead + Number(state === DEAD), 0) };
  }

  private finished(node: Node): Node {
    const { states } = this.stepped(node, this.ruleSet.boundary);
    const cost = states.filter((state, index) => state === DEAD || !this.tables[index].isFinal(state)).length;
    return { ...node, cost, isFinished: true };
  }
}
