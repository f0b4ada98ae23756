import { DEAD } from "../../fsa/automaton";
import { type Budget, checkBudget } from "../../fsa/limits";
import { IntList } from "../../fsa/tables/int-list";
import { SequenceTable } from "../../fsa/tables/sequence-table";
import { PairClasses } from "./pair-classes";
import { type RuleSet, type Stepper, tablesOf } from "./rule-set";

/** How many automata one product steps at once. */
const FAN_OUT = 16;
const UNTRIED = -2;

/** The intersection of some automata, built only as far as it is stepped. Each step is computed once. */
export class LazyProduct implements Stepper {
  readonly classes: PairClasses;
  private readonly tuples = new SequenceTable();
  /** A row for each state and a column for each class. */
  private readonly cells = new IntList();
  private readonly scratch: Int32Array;

  constructor(
    private readonly parts: readonly Stepper[],
    labelCount: number,
    private readonly budget: Budget,
  ) {
    const one = PairClasses.separating(labelCount, []);
    this.classes = PairClasses.common([one, ...parts.map((part) => part.classes)]);
    this.scratch = new Int32Array(parts.length);
    this.internScratch();
  }

  get stateCount(): number {
    return this.tuples.size;
  }

  step(state: number, label: number): number {
    const cell = state * this.classes.size + this.classes.classOf[label];
    let target = this.cells.items[cell];
    if (target === UNTRIED) {
      target = this.stepParts(state, label);
      this.cells.items[cell] = target;
    }
    return target;
  }

  isFinal(state: number): boolean {
    const start = this.tuples.start(state);
    return this.parts.every((part, index) => part.isFinal(this.tuples.pool.items[start + index]));
  }

  private stepParts(state: number, label: number): number {
    const { parts, scratch, tuples } = this;
    const start = tuples.start(state);
    for (let index = 0; index < parts.length; index++) {
      scratch[index] = parts[index].step(tuples.pool.items[start + index], label);
      if (scratch[index] === DEAD) return DEAD;
    }
    return this.internScratch();
  }

  private internScratch(): number {
    const { cells, classes, tuples } = this;
    const state = tuples.intern(this.scratch);
    if (state * classes.size === cells.length) {
      checkBudget("the BIGMACHINE", this.budget, tuples.size, cells.length);
      cells.reserve(classes.size);
      cells.items.fill(UNTRIED, cells.length, cells.length + classes.size);
      cells.length += classes.size;
    }
    return state;
  }
}

/**
 * All the rules as one lazy automaton. It is a tree of products: a few rules together have few states, so their
 * steps are mostly known already, and a new step of the whole costs a few lookups instead of one for each rule.
 */
export function lazyBigMachine({ rules, pairs }: RuleSet, budget: Budget): LazyProduct {
  let level: Stepper[] = tablesOf(rules);
  while (level.length > FAN_OUT) {
    const parts = level;
    level = Array.from({ length: Math.ceil(parts.length / FAN_OUT) }, (_none, group) => {
      return new LazyProduct(parts.slice(group * FAN_OUT, (group + 1) * FAN_OUT), pairs.size, budget);
    });
  }
  return new LazyProduct(level, pairs.size, budget);
}
