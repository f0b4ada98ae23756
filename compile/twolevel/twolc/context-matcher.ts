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

interface SideMatch {
  readonly holds: boolean;
  /** The pairs that it matches, less `EDIT` for each that would have to be added, dropped or replaced for it to hold. */
  readonly nearness: number;
}

export type ContextMatch = Record<keyof Surroundings, SideMatch>;

/** An edit costs more than matches can make up for. Of two contexts as far off, the more specific is the nearer. */
const EDIT = 100;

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
    const nearness = nearnessIn(
      table,
      labels.map((label) => algebra.classes.classOf[label]),
    );
    return { holds: nearness.edits === 0, nearness: nearness.matches - EDIT * nearness.edits };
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

/** The fewest edits after which the table accepts a prefix of `groups`, and the most matches with that many. */
function nearnessIn(table: PlaceTable, groups: readonly number[]): { edits: number; matches: number } {
  const seen = new Set<number>();
  let level = [{ state: table.step(START, table.hole), read: 0, matches: 0 }];
  for (let edits = 0; level.length > 0; edits++) {
    const next: typeof level = [];
    let most = -1;
    for (let { state, read, matches } of level.sort((a, b) => b.matches - a.matches)) {
      for (; state !== DEAD; state = table.step(state, groups[read++]), matches++) {
        if (table.language.isFinal(state)) {
          most = Math.max(most, matches);
          break;
        }
        const key = state * (groups.length + 1) + read;
        if (seen.has(key)) break;
        seen.add(key);
        const targets = new Set(Array.from({ length: table.hole - 1 }, (_none, index) => table.step(state, index + 1)));
        for (const target of targets) next.push({ state: target, read, matches });
        if (read === groups.length) break;
        for (const target of targets.add(state)) next.push({ state: target, read: read + 1, matches });
      }
    }
    if (most >= 0) return { edits, matches: most };
    level = next;
  }
  // The side matches no string at all.
  return { edits: EDIT, matches: 0 };
}
