import { EPSILON } from "../../../fsa/core/alphabet";
import type { Fsa } from "../../../fsa/core/automaton";
import type { Builder } from "../../../fsa/core/builder";
import { remembered } from "../../../fsa/tables/collections";
import type { PairSet } from "./feasible-pairs";
import { operandsOf } from "./simplify";
import type { TwolcPattern } from "./syntax";

/** A part with more nodes is minimized on its own. Definitions can double each other, so a size has no other bound. */
const MOST_NODES = 40;

export interface Parts {
  classesOf(set: PairSet): readonly number[];
  evaluate(pattern: TwolcPattern<PairSet>): Fsa<number>;
}

const sizes = new WeakMap<TwolcPattern<PairSet>, number>();

function sizeOf(pattern: TwolcPattern<PairSet>): number {
  if (pattern.kind === "set") return 1;
  return remembered(sizes, pattern, () => operandsOf(pattern).reduce((sum, one) => sum + sizeOf(one), 1));
}

/** Whether the pattern's own operator is one that Thompson's construction has. */
export function isThompson(pattern: TwolcPattern<PairSet>): boolean {
  if (pattern.kind === "repeat") return pattern.min <= 1 && (pattern.max === 1 || pattern.max === Infinity);
  if (pattern.kind === "binary") return pattern.operator === "concatenate" || pattern.operator === "|";
  return pattern.kind === "set";
}

/**
 * Thompson's construction of many operators in one automaton. Rules are made of thousands of tiny expressions,
 * and an automaton for each costs more to set up than to compute.
 */
export class Thompson {
  constructor(
    private readonly builder: Builder<number>,
    private readonly parts: Parts,
  ) {}

  /** Adds a way from `entry` to `exit`, with no arc into the first or out of the second. */
  add(pattern: TwolcPattern<PairSet>, entry: number, exit: number): void {
    if (isThompson(pattern) && sizeOf(pattern) <= MOST_NODES) this.spellOut(pattern, entry, exit);
    else this.builder.embed(entry, this.parts.evaluate(pattern), exit);
  }

  /** `add`, for a pattern of any size that `isThompson`. */
  spellOut(pattern: TwolcPattern<PairSet>, entry: number, exit: number): void {
    const { builder } = this;
    if (pattern.kind === "set") {
      for (const group of this.parts.classesOf(pattern)) builder.link(entry, group, exit);
    } else if (pattern.kind === "repeat") {
      const [first, last] = [builder.addState(), builder.addState()];
      builder.link(entry, EPSILON, first);
      this.add(pattern.operand, first, last);
      builder.link(last, EPSILON, exit);
      if (pattern.min === 0) builder.link(entry, EPSILON, exit);
      if (pattern.max > 1) builder.link(last, EPSILON, first);
    } else if (pattern.kind === "binary") {
      const { operator, operands } = pattern;
      if (operands.length === 0) builder.link(entry, EPSILON, exit);
      let from = entry;
      operands.forEach((operand, index) => {
        const to = operator === "|" || index === operands.length - 1 ? exit : builder.addState();
        this.add(operand, from, to);
        if (operator !== "|") from = to;
      });
    }
  }
}
