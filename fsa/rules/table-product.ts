import { DEAD } from "../core/automaton";
import type { ArcSink } from "../core/builder";
import { type Budget, withinBudget } from "../core/limits";
import { Product } from "../core/product";
import { minimize } from "../ops/minimize";
import { LabelClasses } from "./label-classes";
import { RuleTable } from "./rule-table";

/** The intersection of two tables, over the classes that they need together. */
export class TableProduct extends Product<number> {
  readonly classes: LabelClasses;
  /** One label of each class. */
  private readonly samples: number[];

  constructor(
    private readonly first: RuleTable,
    private readonly second: RuleTable,
  ) {
    const classes = LabelClasses.common([first.classes, second.classes]);
    super(classes.alphabet(), "the BIGMACHINE");
    this.classes = classes;
    this.samples = classes.members().map((labels) => labels[0]);
  }

  expand(state: number, sink: ArcSink): boolean {
    const { first, second, states, samples } = this;
    const [left, right] = [states.first(state), states.second(state)];
    for (let group = 1; group < samples.length; group++) {
      const nextLeft = first.step(left, samples[group]);
      const nextRight = second.step(right, samples[group]);
      if (nextLeft !== DEAD && nextRight !== DEAD) sink.arc(group, states.intern(nextLeft, nextRight, 0));
    }
    return first.isFinal(left) && second.isFinal(right);
  }

  minimal(budget: Budget): RuleTable {
    return RuleTable.of(this.classes, minimize(this, budget));
  }
}

/** Two tables are joined if their product has at most this many states for each of their own. */
const JOINING_GROWTH = 8;

/**
 * Fewer tables that accept the same together. They are joined by halves, each made minimal, so tables that look out for the same things
 * come to share their states. Those whose product would be large stay apart.
 */
export function joinedWhereSmall(tables: readonly RuleTable[]): RuleTable[] {
  if (tables.length < 2) return [...tables];
  const middle = tables.length >> 1;
  const halves = [...joinedWhereSmall(tables.slice(0, middle)), ...joinedWhereSmall(tables.slice(middle))];
  if (halves.length > 2) return halves;
  const [first, second] = halves;
  const maxStates = (first.stateCount + second.stateCount) * JOINING_GROWTH;
  return withinBudget(() => [new TableProduct(first, second).minimal({ maxStates })]) ?? halves;
}
