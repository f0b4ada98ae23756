import { DEAD, START } from "../../../fsa/core/automaton";
import { UNTRIED } from "../../../fsa/core/stepper";
import type { LabelClasses } from "../../../fsa/rules/label-classes";
import type { ClassStepper, RuleTable } from "../../../fsa/rules/rule-table";
import { type Bits, hasBit, noBits, setBit } from "../../../fsa/tables/bits";
import { IntList } from "../../../fsa/tables/int-list";
import { SequenceTable } from "../../../fsa/tables/sequence-table";

/** A table that reads from right to left. A state is the set of the table's states that accept what was read, and is built when first met. */
export class BackwardTable implements ClassStepper {
  readonly classes: LabelClasses;
  private readonly numbers = new SequenceTable();
  private readonly sets: Bits[] = [];
  private readonly allowed: Bits[] = [];
  private readonly cells = new IntList();
  /** By class: the states of the table that it leads to. */
  private readonly entered: Bits[];

  constructor(private readonly table: RuleTable) {
    const { classes, cells, stateCount } = table;
    this.classes = classes;
    this.entered = Array.from({ length: classes.size }, () => noBits(stateCount));
    for (let cell = 0; cell < cells.length; cell++)
      if (cells[cell] !== DEAD) setBit(this.entered[cell % classes.size], cells[cell]);
    const finals = noBits(stateCount);
    for (let state = 0; state < stateCount; state++) if (table.isFinal(state)) setBit(finals, state);
    this.intern(finals);
  }

  step(state: number, label: number): number {
    const cell = state * this.classes.size + this.classes.classOf[label];
    if (this.cells.items[cell] === UNTRIED) {
      const target = hasBit(this.allowed[state], label) ? this.intern(this.sourcesOf(this.sets[state], label)) : DEAD;
      this.cells.items[cell] = target;
    }
    return this.cells.items[cell];
  }

  allowedAt(state: number): Bits {
    return this.allowed[state];
  }

  isFinal(state: number): boolean {
    return hasBit(this.sets[state], START);
  }

  private sourcesOf(targets: Bits, label: number): Bits {
    const { table } = this;
    const sources = noBits(table.stateCount);
    for (let source = 0; source < table.stateCount; source++) {
      const target = table.step(source, label);
      if (target !== DEAD && hasBit(targets, target)) setBit(sources, source);
    }
    return sources;
  }

  private intern(set: Bits): number {
    const { cells, classes, sets } = this;
    const state = this.numbers.intern(set);
    if (state < sets.length) return state;
    sets.push(set);
    const isAllowed = this.entered.map((targets) => targets.some((word, at) => (word & set[at]) !== 0));
    this.allowed.push(classes.bitsWhere((group) => isAllowed[group]));
    for (let group = 0; group < classes.size; group++) cells.push(UNTRIED);
    return state;
  }
}
