import { DEAD } from "../core/automaton";
import { type Budget, checkBudget } from "../core/limits";
import { UNTRIED } from "../core/stepper";
import { type Bits, hasBit } from "../tables/bits";
import { IntList } from "../tables/int-list";
import { ABSENT, PairMap } from "../tables/pair-map";
import { SequenceTable } from "../tables/sequence-table";
import { LabelClasses } from "./label-classes";
import type { ClassStepper } from "./rule-table";

/** How many automata one product steps at once. */
const FAN_OUT = 16;
/** Up to this many cells, a product remembers its steps in a table with a column for each class. Most cells stay untried, so later states use a hash table. */
const MOST_CELLS = 1 << 18;

/** The intersection of some automata, built only as far as it is stepped. Each step is computed once. */
export class LazyProduct implements ClassStepper {
  readonly classes: LabelClasses;
  private readonly tuples = new SequenceTable();
  private readonly cells = new IntList();
  /** Holds each target plus one. */
  private readonly lateSteps = new PairMap();
  private readonly allowed: Bits[] = [];
  private readonly allLabels: Bits;
  private readonly scratch: Int32Array;

  constructor(
    private readonly parts: readonly ClassStepper[],
    labelCount: number,
    private readonly budget: Budget,
  ) {
    const one = LabelClasses.separating(labelCount, []);
    this.classes = LabelClasses.common([one, ...parts.map((part) => part.classes)]);
    this.allLabels = one.bitsWhere(() => true);
    this.scratch = new Int32Array(parts.length);
    this.internScratch();
  }

  get stateCount(): number {
    return this.tuples.size;
  }

  step(state: number, label: number): number {
    const group = this.classes.classOf[label];
    const cell = state * this.classes.size + group;
    let target = cell < this.cells.length ? this.cells.items[cell] : this.lateStep(state, label);
    if (target === UNTRIED) {
      target = hasBit(this.allowed[state], label) ? this.stepParts(state, label) : DEAD;
      this.cells.items[cell] = target;
    }
    return target;
  }

  allowedAt(state: number): Bits {
    return this.allowed[state];
  }

  isFinal(state: number): boolean {
    const start = this.tuples.start(state);
    return this.parts.every((part, index) => part.isFinal(this.tuples.pool.items[start + index]));
  }

  private lateStep(state: number, label: number): number {
    if (!hasBit(this.allowed[state], label)) return DEAD;
    const group = this.classes.classOf[label];
    const known = this.lateSteps.get(state, group);
    if (known !== ABSENT) return known - 1;
    const target = this.stepParts(state, label);
    this.lateSteps.add(state, group, target + 1);
    return target;
  }

  /** The state must allow the label. */
  private stepParts(state: number, label: number): number {
    const { parts, scratch, tuples } = this;
    const start = tuples.start(state);
    for (let index = 0; index < parts.length; index++)
      scratch[index] = parts[index].step(tuples.pool.items[start + index], label);
    return this.internScratch();
  }

  private internScratch(): number {
    const { cells, classes, tuples } = this;
    const known = tuples.size;
    const state = tuples.intern(this.scratch);
    if (state < known) return state;
    this.allowed.push(this.allowedByScratch());
    checkBudget("the product of the rules", this.budget, tuples.size, tuples.pool.length + this.lateSteps.size * 6);
    if (cells.length + classes.size <= MOST_CELLS) {
      cells.reserve(classes.size);
      cells.items.fill(UNTRIED, cells.length, cells.length + classes.size);
      cells.length += classes.size;
    }
    return state;
  }

  private allowedByScratch(): Bits {
    const { parts, scratch } = this;
    const allowed = this.allLabels.slice();
    for (let index = 0; index < parts.length; index++) {
      const own = parts[index].allowedAt(scratch[index]);
      for (let word = 0; word < allowed.length; word++) allowed[word] &= own[word];
    }
    return allowed;
  }
}

/**
 * Automata over `labelCount` labels as one lazy automaton. It is a tree of products: a few rules together have few states,
 * so their steps are mostly known already, and a new step of the whole costs a few lookups instead of one for each rule.
 */
export function productTree(automata: readonly ClassStepper[], labelCount: number, budget: Budget): LazyProduct {
  let level = automata;
  while (level.length > FAN_OUT) {
    const parts = level;
    level = Array.from(
      { length: Math.ceil(parts.length / FAN_OUT) },
      (_none, group) => new LazyProduct(parts.slice(group * FAN_OUT, (group + 1) * FAN_OUT), labelCount, budget),
    );
  }
  return new LazyProduct(level, labelCount, budget);
}
