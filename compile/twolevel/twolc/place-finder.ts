import type { Budget } from "../../../fsa/core/limits";
import { LabelClasses } from "../../../fsa/rules/label-classes";
import { remembered } from "../../../fsa/tables/collections";
import type { Memo } from "../../source/memo";
import { ClassAlgebra } from "./class-algebra";
import type { PairSet } from "./feasible-pairs";
import type { Subrule } from "./instantiate";
import type { Places } from "./places";
import { operandsOf } from "./simplify";
import type { TwolcContext, TwolcPattern } from "./syntax";

type Pattern = TwolcPattern<PairSet>;

export function leafSets(roots: readonly Pattern[]): (readonly number[])[] {
  const patterns = new Set(roots);
  for (const pattern of patterns) for (const operand of operandsOf(pattern)) patterns.add(operand);
  return [...patterns].flatMap((pattern) => (pattern.kind === "set" ? [pattern.labels] : []));
}

/**
 * Finds where the contexts of rules hold. Rules repeat each other's contexts, and an edit leaves most of them alone. So each
 * context is compiled over its own few classes, and the memo keeps it by what it says, as it keeps each union of two.
 */
export class PlaceFinder {
  private readonly representatives = new Map<Pattern, Pattern>();

  constructor(
    private readonly labelCount: number,
    private readonly memo: Memo,
    private readonly budget: Budget,
  ) {}

  of({ contexts, exceptions, ignored }: Subrule): Places {
    const anyOf = (some: readonly TwolcContext<PairSet>[]): Places =>
      this.united(some.map((context) => this.context(context, ignored)));
    return exceptions.length === 0 ? anyOf(contexts) : this.minus(anyOf(contexts), anyOf(exceptions));
  }

  /** By halves, with each half minimal. One subset construction over all of them would track contexts that no longer matter. */
  united(all: readonly Places[]): Places {
    const distinct = [...new Set(all)];
    if (distinct.length === 1) return distinct[0];
    const middle = distinct.length >> 1;
    const [first, second] = [this.united(distinct.slice(0, middle)), this.united(distinct.slice(middle))];
    return this.memo.of(["union", first, second], () => first.combined("union", second, this.budget));
  }

  minus(kept: Places, removed: Places): Places {
    return this.memo.of(["difference", kept, removed], () => kept.combined("difference", removed, this.budget));
  }

  /** One object for all the patterns that are built alike. */
  representative(pattern: Pattern): Pattern {
    return remembered(this.representatives, pattern, () => {
      const own =
        pattern.kind === "set"
          ? pattern.labels.join()
          : pattern.kind === "repeat"
            ? `${pattern.min} ${pattern.max}`
            : pattern.operator;
      const operands = operandsOf(pattern).map((operand) => this.representative(operand));
      return this.memo.of([pattern.kind, own, ...operands], () => pattern);
    });
  }

  private context(context: TwolcContext<PairSet>, ignored: readonly number[]): Places {
    const sides = [context.left, context.right].map((side) => this.representative(side));
    return this.memo.of(["context", ...sides, ignored.join()], () => {
      const classes = LabelClasses.separating(this.labelCount, [...leafSets(sides), ignored]);
      return new ClassAlgebra(classes, this.budget, ignored).places(context);
    });
  }
}
