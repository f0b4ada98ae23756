import { DEAD, type Fsa } from "../../fsa/core/automaton";
import type { PairAlphabet } from "../../fsa/core/pairs";
import type { Stepper } from "../../fsa/core/stepper";
import type { Reason } from "../grammar/explanation";
import type { Location } from "../source/source";
import { PairClasses } from "./pair-classes";
import type { RuleSyntax } from "./twolc/syntax";

/** A stepper over the labels of feasible pairs, which takes the same step for all the pairs of a class. */
export interface PairStepper extends Stepper {
  readonly classes: PairClasses;
}

/** The targets of a deterministic automaton, in a row for each state and a column for each label. */
export function stateTable({ offsets, labels, targets, stateCount }: Fsa<number>, columns: number): Int32Array {
  const cells = new Int32Array(stateCount * columns).fill(DEAD);
  for (let state = 0; state < stateCount; state++)
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) cells[state * columns + labels[arc]] = targets[arc];
  return cells;
}

/** A table as plain data, for a file or another thread. */
export interface TableData {
  readonly classOf: Int32Array;
  readonly cells: Int32Array;
  readonly finals: Uint8Array;
}

/** A state table, with a row for each state and a column for each class of pairs. */
export class RuleTable implements PairStepper {
  constructor(
    readonly classes: PairClasses,
    readonly cells: Int32Array,
    readonly finals: Uint8Array,
  ) {}

  /** `dfa` has the classes as its labels. */
  static of(classes: PairClasses, dfa: Fsa<number>): RuleTable {
    return new RuleTable(classes, stateTable(dfa, classes.size), dfa.finals);
  }

  static fromData({ classOf, cells, finals }: TableData): RuleTable {
    return new RuleTable(PairClasses.byKeys(classOf, classOf), cells, finals);
  }

  get data(): TableData {
    return { classOf: this.classes.classOf, cells: this.cells, finals: this.finals };
  }

  get stateCount(): number {
    return this.finals.length;
  }

  step(state: number, label: number): number {
    return this.cells[state * this.classes.size + this.classes.classOf[label]];
  }

  isFinal(state: number): boolean {
    return this.finals[state] === 1;
  }
}

export interface Rule {
  readonly name: string;
  readonly location: Location;
  /** A twolc rule as it is written. */
  readonly syntax?: RuleSyntax;
  /** The lexical symbols that the rule is about, where its notation tells. */
  readonly centres?: readonly number[];
  /** The rule accepts what all of these accept. Rules that license the same pair share a table. */
  readonly tables: readonly RuleTable[];
}

/** Two-level rules, from either notation. They apply in parallel, and a string of pairs must satisfy them all. */
export interface RuleSet {
  /** Its labels are the feasible pairs. If identity is among them, symbols that it does not know pass unchanged. */
  readonly pairs: PairAlphabet;
  /** The label that is fed before and after each word, if any. */
  readonly boundary: number | undefined;
  /** Whether insertions may also stand before the first boundary and after the last, as in HFST. */
  readonly insertsOutsideBoundary: boolean;
  readonly rules: readonly Rule[];
  /** What the rules as written say for and against each of these pairs, where their notation tells. */
  readonly reasons?: (labels: readonly number[]) => Reason[];
  /** The symbols of each set that the source names. */
  readonly sets?: ReadonlyMap<string, readonly { readonly text: string }[]>;
}

export function tablesOf(rules: readonly Rule[]): RuleTable[] {
  return [...new Set(rules.flatMap((rule) => rule.tables))];
}

/** A rule file as a stage of a cascade. */
export interface RuleStage {
  readonly name: string;
  readonly rules: RuleSet;
}
