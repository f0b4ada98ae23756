import { DEAD, START } from "../../../fsa/automaton";
import type { Budget } from "../../../fsa/limits";
import type { PairClasses } from "../pair-classes";
import { ClassAlgebra } from "./class-algebra";
import type { PairSet } from "./feasible-pairs";
import { PlaceTable } from "./place-table";
import type { Pattern, RuleContext } from "./syntax";

/** The labels on each side of a place, both read outwards from it. */
export interface Surroundings {
  readonly left: readonly number[];
  readonly right: readonly number[];
}

/** Whether one side of a context holds, and if not, how many pairs it matched first. */
export interface SideMatch {
  readonly holds: boolean;
  readonly reach: number;
}

export type ContextMatch = Record<keyof Surroundings, SideMatch>;

const NOTHING: Pattern<PairSet> = { kind: "binary", operator: "concatenate", operands: [] };

/** Matches the contexts of one subrule singly and side by side, which its compiled tables cannot. */
export class ContextMatcher {
  private readonly tables = new Map<Pattern<PairSet>, PlaceTable>();
  private readonly mirrors = new Map<Pattern<PairSet>, Pattern<PairSet>>();
  private readonly algebra: ClassAlgebra;

  constructor(classes: PairClasses, budget: Budget, ignored: readonly number[]) {
    this.algebra = new ClassAlgebra(classes, budget, ignored);
  }

  match({ left, right }: RuleContext<PairSet>, around: Surroundings): ContextMatch {
    return { left: this.matchSide(this.mirrored(left), around.left), right: this.matchSide(right, around.right) };
  }

  private matchSide(side: Pattern<PairSet>, labels: readonly number[]): SideMatch {
    const { algebra, tables } = this;
    const table =
      tables.get(side) ??
      new PlaceTable(algebra.classes, algebra.places([{ left: NOTHING, right: side }], []).language);
    tables.set(side, table);
    let state = table.step(START, table.hole);
    for (const [reach, label] of labels.entries()) {
      if (state !== DEAD && table.language.isFinal(state)) return { holds: true, reach };
      state = table.step(state, algebra.classes.classOf[label]);
      if (state === DEAD) return { holds: false, reach };
    }
    return { holds: state !== DEAD && table.language.isFinal(state), reach: labels.length };
  }

  private mirrored(pattern: Pattern<PairSet>): Pattern<PairSet> {
    if (pattern.kind === "set") return pattern;
    let mirror = this.mirrors.get(pattern);
    if (mirror !== undefined) return mirror;
    if (pattern.kind === "binary") {
      const operands = pattern.operands.map((operand) => this.mirrored(operand));
      mirror = { ...pattern, operands: pattern.operator === "concatenate" ? operands.reverse() : operands };
    } else mirror = { ...pattern, operand: this.mirrored(pattern.operand) };
    this.mirrors.set(pattern, mirror);
    return mirror;
  }
}
