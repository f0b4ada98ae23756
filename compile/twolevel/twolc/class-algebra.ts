import type { Alphabet } from "../../../fsa/core/alphabet";
import { type Fsa, START } from "../../../fsa/core/automaton";
import { Builder } from "../../../fsa/core/builder";
import type { Budget } from "../../../fsa/core/limits";
import { relabel } from "../../../fsa/core/relabel";
import { anyStringOf, chain } from "../../../fsa/make/atoms";
import { containing, containingOnce } from "../../../fsa/ops/contain";
import { difference } from "../../../fsa/ops/difference";
import { intersect } from "../../../fsa/ops/intersect";
import { closure } from "../../../fsa/ops/kleene-star";
import { minimize } from "../../../fsa/ops/minimize";
import { ignore, withLoops } from "../../../fsa/ops/splice";
import { Contexts } from "../../../fsa/rules/contexts";
import type { LabelClasses } from "../../../fsa/rules/label-classes";
import { RuleTable } from "../../../fsa/rules/rule-table";
import { remembered } from "../../../fsa/tables/collections";
import type { PairSet } from "./feasible-pairs";
import { Places } from "./places";
import type { TwolcContext, TwolcPattern, TwolcUnary } from "./syntax";
import { isThompson, Thompson } from "./thompson";

type Language = Fsa<number>;

/** Regular operations over some classes of pairs, and one more label: the hole where a rule's centre goes. */
export class ClassAlgebra {
  private readonly alphabet: Alphabet<number>;
  private readonly hole: number;
  readonly contexts: Contexts<number>;
  private readonly ignored: number[];
  private readonly visible: number[];
  private readonly languages = new Map<TwolcPattern<PairSet>, Language>();

  /** Patterns never match the `ignored` pairs, which may stand anywhere in a context. */
  constructor(
    readonly classes: LabelClasses,
    private readonly budget: Budget,
    ignored: readonly number[] = [],
  ) {
    this.alphabet = classes.alphabet(1);
    this.hole = classes.size;
    const all = this.alphabet.universe().slice(0, -1);
    this.contexts = new Contexts(this.alphabet, all, this.hole, budget);
    this.ignored = classes.of(ignored);
    this.visible = all.filter((group) => !this.ignored.includes(group));
  }

  places({ left, right }: TwolcContext<PairSet>): Places {
    const builder = new Builder(this.alphabet);
    const thompson = new Thompson(builder, this);
    const [before, after, end] = [builder.addState(), builder.addState(), builder.addState(true)];
    for (const group of this.visible) {
      builder.link(START, group, START);
      builder.link(end, group, end);
    }
    thompson.add(left, START, before);
    builder.link(before, this.hole, after);
    thompson.add(right, after, end);
    return new Places(this.classes, this.overlooking(minimize(builder.build(), this.budget)));
  }

  /** The classes that a pattern's set matches. */
  classesOf({ labels }: PairSet): number[] {
    return this.classes.of(labels).filter((group) => !this.ignored.includes(group));
  }

  /** The table that forbids `centre` at the given places. */
  forbidAt(places: Language, centre: Language): RuleTable {
    return RuleTable.of(this.classes, this.contexts.forbid(this.contexts.anything(), centre, places));
  }

  /** The table that forbids `centre` anywhere but at the given places. */
  forbidOutside(places: Language, centre: Language): RuleTable {
    return this.forbidAt(this.contexts.elsewhere(places), centre);
  }

  /** Lets the ignored pairs stand anywhere in `language`. It has none of them, so it stays minimal if it is. */
  overlooking(language: Language): Language {
    if (this.ignored.length === 0) return language;
    return withLoops(language, this.ignored);
  }

  evaluate(pattern: TwolcPattern<PairSet>): Language {
    return remembered(this.languages, pattern, () => this.build(pattern));
  }

  /** The language of some places whose classes are coarser than these. */
  adopt(places: Places): Language {
    const columns = [...places.columnsFor(this.classes).entries()];
    return relabel(places.language, this.alphabet, (own) =>
      columns.flatMap(([group, column]) => (column === own ? group : [])),
    );
  }

  private build(pattern: TwolcPattern<PairSet>): Language {
    const { budget } = this;
    if (pattern.kind === "set") return chain(this.alphabet, [this.classesOf(pattern)]);
    if (isThompson(pattern)) {
      const builder = new Builder(this.alphabet);
      new Thompson(builder, this).spellOut(pattern, START, builder.addState(true));
      return minimize(builder.build(), budget);
    }
    if (pattern.kind === "repeat")
      return minimize(closure(this.evaluate(pattern.operand), pattern.min, pattern.max, budget), budget);
    if (pattern.kind === "unary") return minimize(this.unary(pattern.operator, this.evaluate(pattern.operand)), budget);
    const operation = pattern.operator === "&" ? intersect : pattern.operator === "-" ? difference : ignore;
    const operands = pattern.operands.map((operand) => this.evaluate(operand));
    const joined = operands.reduce((left, right) => operation(left, right, budget));
    return minimize(joined, budget);
  }

  private unary(operator: TwolcUnary, operand: Language): Language {
    const { alphabet, visible, budget } = this;
    if (operator === "$") return containing(operand, visible);
    if (operator === "$.") return containingOnce(operand, visible, budget);
    return difference(anyStringOf(alphabet, visible), operand, budget);
  }
}
