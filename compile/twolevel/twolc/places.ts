import type { Alphabet } from "../../../fsa/core/alphabet";
import { DEAD, type Fsa, START } from "../../../fsa/core/automaton";
import type { ArcSink } from "../../../fsa/core/builder";
import type { LazyFsa } from "../../../fsa/core/lazy";
import { type Budget, checkBudget } from "../../../fsa/core/limits";
import { minimize } from "../../../fsa/ops/minimize";
import { LabelClasses } from "../../../fsa/rules/label-classes";
import { stateTable } from "../../../fsa/rules/rule-table";
import { StatePairs } from "../../../fsa/tables/state-pairs";

/**
 * The places where some contexts hold: each whole string of pairs around such a place, with a hole at it. It is a minimal automaton,
 * and a state table with a column for each class and a last one for the hole.
 */
export class Places {
  readonly hole: number;
  private readonly cells: Int32Array;

  constructor(
    readonly classes: LabelClasses,
    readonly language: Fsa<number>,
  ) {
    this.hole = classes.size;
    this.cells = stateTable(language, this.hole + 1);
  }

  step(state: number, group: number): number {
    return state === DEAD ? DEAD : this.cells[state * (this.hole + 1) + group];
  }

  isFinal(state: number): boolean {
    return state !== DEAD && this.language.isFinal(state);
  }

  /** The state that accepts whatever pairs follow, if there is one. */
  sink(): number | undefined {
    for (let state = 0; state < this.language.stateCount; state++) {
      let group = 1;
      while (group < this.hole && this.step(state, group) === state) group++;
      if (group === this.hole && this.language.isFinal(state)) return state;
    }
    return undefined;
  }

  /** For each of some finer classes, and then for the hole, its column here. */
  columnsFor(finer: LabelClasses): Int32Array {
    const columns = new Int32Array(finer.size + 1).fill(this.hole, finer.size);
    for (let label = 1; label < finer.classOf.length; label++)
      columns[finer.classOf[label]] = this.classes.classOf[label];
    return columns;
  }

  combined(operation: SetOperation, other: Places, budget: Budget): Places {
    const product = new PlaceProduct(operation, this, other);
    return new Places(product.classes, minimize(product, budget));
  }

  /** Whether some place is in both. It searches their product, and builds no automaton. */
  meets(other: Places, budget: Budget): boolean {
    const product = new PlaceProduct("intersection", this, other);
    for (let state = 0; state < product.stateCount; state++) {
      if (product.expand(state, NO_SINK)) return true;
      checkBudget(product.construction, budget, product.stateCount);
    }
    return false;
  }
}

type SetOperation = "union" | "intersection" | "difference";

const NO_SINK: ArcSink = { arc(): void {} };

/** Steps two tables side by side, over the classes that either tells apart. So neither is first written out over those. */
class PlaceProduct implements LazyFsa<number> {
  readonly classes: LabelClasses;
  /** Each of the two states is stored plus one, as it may be `DEAD`. */
  private readonly states: StatePairs;
  private readonly firstColumns: Int32Array;
  private readonly secondColumns: Int32Array;

  constructor(
    readonly construction: SetOperation,
    private readonly first: Places,
    private readonly second: Places,
  ) {
    this.classes = LabelClasses.common([first.classes, second.classes]);
    this.firstColumns = first.columnsFor(this.classes);
    this.secondColumns = second.columnsFor(this.classes);
    this.states = new StatePairs(first.language.stateCount + 1);
    this.states.intern(START + 1, START + 1);
  }

  get alphabet(): Alphabet<number> {
    return this.classes.alphabet(1);
  }

  get stateCount(): number {
    return this.states.size;
  }

  expand(state: number, sink: ArcSink): boolean {
    const { first, second, firstColumns, secondColumns, states } = this;
    const own = states.major(state) - 1;
    const other = states.minor(state) - 1;
    const isUnion = this.construction === "union";
    const isDifference = this.construction === "difference";
    for (let column = 1; column < firstColumns.length; column++) {
      const next = first.step(own, firstColumns[column]);
      const otherNext = second.step(other, secondColumns[column]);
      const isLive = next === DEAD ? isUnion && otherNext !== DEAD : isUnion || isDifference || otherNext !== DEAD;
      if (isLive) sink.arc(column, states.intern(next + 1, otherNext + 1));
    }
    return first.isFinal(own) ? isUnion || second.isFinal(other) !== isDifference : isUnion && second.isFinal(other);
  }
}
