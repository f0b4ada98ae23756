import { DEAD, type Fsa } from "../core/automaton";
import type { Stepper } from "../core/stepper";
import type { Bits } from "../tables/bits";
import { LabelClasses } from "./label-classes";

/** A stepper that takes the same step for all the labels of a class. */
export interface ClassStepper extends Stepper {
  readonly classes: LabelClasses;
  /** The labels on which a state has a step. */
  allowedAt(state: number): Bits;
}

/** The targets of a deterministic automaton, in a row for each state and a column for each label. */
export function stateTable<T>({ offsets, labels, targets, stateCount }: Fsa<T>, columns: number): Int32Array {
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

/** A state table, with a row for each state and a column for each class of labels. */
export class RuleTable implements ClassStepper {
  private readonly allowed: Bits[] = [];

  constructor(
    readonly classes: LabelClasses,
    readonly cells: Int32Array,
    readonly finals: Uint8Array,
  ) {}

  /** `dfa` has the classes as its labels. */
  static of<T>(classes: LabelClasses, dfa: Fsa<T>): RuleTable {
    return new RuleTable(classes, stateTable(dfa, classes.size), dfa.finals);
  }

  static fromData({ classOf, cells, finals }: TableData): RuleTable {
    return new RuleTable(LabelClasses.byKeys(classOf), cells, finals);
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

  allowedAt(state: number): Bits {
    const { classes, cells, allowed } = this;
    allowed[state] ??= classes.bitsWhere((group) => cells[state * classes.size + group] !== DEAD);
    return allowed[state];
  }

  isFinal(state: number): boolean {
    return this.finals[state] === 1;
  }
}
