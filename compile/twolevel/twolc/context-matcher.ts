import { DEAD, START } from "../../../fsa/core/automaton";
import type { Budget } from "../../../fsa/core/limits";
import type { LabelClasses } from "../../../fsa/rules/label-classes";
import { addIfNew, remembered } from "../../../fsa/tables/collections";
import { ClassAlgebra } from "./class-algebra";
import type { PairSet } from "./feasible-pairs";
import type { Places } from "./places";
import type { TwolcContext, TwolcPattern } from "./syntax";

/** The labels on each side of a place, both read outwards from it. */
export interface Surroundings {
  readonly left: readonly number[];
  readonly right: readonly number[];
}

interface SideMatch {
  readonly holds: boolean;
  /** The pairs that it matches, less `EDIT` for each that would have to be added, dropped or replaced for it to hold. */
  readonly nearness: number;
  /** A pattern in it matches no feasible pair, so that it holds in no word. */
  readonly isVoid?: boolean;
}

export type ContextMatch = Record<keyof Surroundings, SideMatch>;

/** An edit costs more than matches can make up for. Of two contexts as far off, the more specific is the nearer. */
const EDIT = 100;

/** Mending a pattern that matches nothing is one edit too, and the likeliest, so it comes before all others. */
const MENDING = EDIT / 2;

const NOTHING: TwolcPattern<PairSet> = { kind: "binary", operator: "concatenate", operands: [] };

/** Matches the contexts of one subrule singly and side by side, which its compiled tables cannot. */
export class ContextMatcher {
  private readonly tables = new Map<TwolcPattern<PairSet>, Places>();
  private readonly mirrors = new Map<TwolcPattern<PairSet>, TwolcPattern<PairSet>>();
  private readonly mendings = new Map<TwolcPattern<PairSet>, TwolcPattern<PairSet>>();
  private readonly algebra: ClassAlgebra;

  constructor(classes: LabelClasses, budget: Budget, ignored: readonly number[]) {
    this.algebra = new ClassAlgebra(classes, budget, ignored);
  }

  match({ left, right }: TwolcContext<PairSet>, around: Surroundings): ContextMatch {
    return { left: this.matchSide(this.mirrored(left), around.left), right: this.matchSide(right, around.right) };
  }

  private matchSide(side: TwolcPattern<PairSet>, labels: readonly number[]): SideMatch {
    const written = this.measure(side, labels);
    if (written !== undefined) return written;
    const mended = this.measure(this.mended(side), labels);
    if (mended === undefined) return { holds: false, nearness: -EDIT * EDIT };
    return { holds: false, nearness: mended.nearness - MENDING, isVoid: true };
  }

  /** Undefined if the side matches no string at all. */
  private measure(side: TwolcPattern<PairSet>, labels: readonly number[]): SideMatch | undefined {
    const { algebra, tables } = this;
    const table = remembered(tables, side, (right) => algebra.places({ left: NOTHING, right }));
    const groups = labels.map((label) => algebra.classes.classOf[label]);
    const nearness = nearnessIn(table, groups);
    return nearness && { holds: nearness.edits === 0, nearness: nearness.matches - EDIT * nearness.edits };
  }

  /** The pattern with any pair in place of each set that it needs and that is empty. */
  private mended(pattern: TwolcPattern<PairSet>): TwolcPattern<PairSet> {
    return remembered(this.mendings, pattern, () => {
      if (pattern.kind === "set" && pattern.labels.length === 0)
        return { kind: "set", labels: [...this.algebra.classes.classOf.keys()].slice(1) };
      if (pattern.kind === "binary") return { ...pattern, operands: pattern.operands.map((one) => this.mended(one)) };
      if (pattern.kind === "set" || (pattern.kind === "repeat" && pattern.min === 0)) return pattern;
      return { ...pattern, operand: this.mended(pattern.operand) };
    });
  }

  private mirrored(pattern: TwolcPattern<PairSet>): TwolcPattern<PairSet> {
    if (pattern.kind === "set") return pattern;
    return remembered(this.mirrors, pattern, () => {
      if (pattern.kind !== "binary") return { ...pattern, operand: this.mirrored(pattern.operand) };
      const operands = pattern.operands.map((operand) => this.mirrored(operand));
      return { ...pattern, operands: pattern.operator === "concatenate" ? operands.reverse() : operands };
    });
  }
}

/** The fewest edits after which the table accepts a prefix of `groups`, and the most matches with that many. */
function nearnessIn(table: Places, groups: readonly number[]): { edits: number; matches: number } | undefined {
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
        if (!addIfNew(seen, state * (groups.length + 1) + read)) break;
        const targets = new Set(Array.from({ length: table.hole - 1 }, (_none, index) => table.step(state, index + 1)));
        for (const target of targets) next.push({ state: target, read, matches });
        if (read === groups.length) break;
        for (const target of targets.add(state)) next.push({ state: target, read: read + 1, matches });
      }
    }
    if (most >= 0) return { edits, matches: most };
    level = next;
  }
  return undefined;
}
