/**
 * What the mappings of a replace rule demand of a marked string. Each condition is compiled over the few kinds of token that its own
 * symbols tell apart, and becomes a table over those classes. So its cost does not depend on what else the rule has.
 */

import { EPSILON } from "../core/alphabet";
import type { Budget } from "../core/limits";
import { type Fst, opposite, type Side } from "../core/pairs";
import { concatenate } from "../ops/concatenate";
import { difference } from "../ops/difference";
import { intersect } from "../ops/intersect";
import { closure } from "../ops/kleene-star";
import { minimize } from "../ops/minimize";
import { project } from "../ops/project";
import { union } from "../ops/union";
import { LabelClasses } from "./label-classes";
import { type Arrow, type ContextOperator, type GroupMachines, hasEmptyString, insertsOnce } from "./mappings";
import { type Marked, MarkedStrings } from "./marked-strings";
import { RuleTable } from "./rule-table";

/** The mappings of a group that have the same arrow. They need no telling apart, and so count as one. */
export interface MappingBundle extends GroupMachines {
  readonly arrow: Arrow;
  /** The mark that opens their replacements. */
  readonly opener: number;
}

/** Tables over the tokens of `whole`, which must have all of them by now. */
export const conditionsOf = (bundle: MappingBundle, whole: MarkedStrings, budget: Budget): RuleTable[] =>
  bundle.arrow.inputs.flatMap((input) => new Conditions(bundle, input, whole, budget).tables());

class Conditions {
  private readonly strings: MarkedStrings;
  private readonly classes: LabelClasses;
  /** The strings that are to be replaced, and the places where they are. */
  private readonly matches: Fst;
  private readonly places: Marked;
  private readonly opener: number;
  private readonly otherOpener: number;
  private readonly closer: number;
  private readonly gap: number;

  constructor(
    private readonly bundle: MappingBundle,
    private readonly input: Side,
    whole: MarkedStrings,
    private readonly budget: Budget,
  ) {
    const { contexts, operator, mappings } = bundle;
    const sideFor = (operators: ContextOperator[]): Side => (operators.includes(operator) ? input : opposite(input));
    const [leftSide, rightSide] = [sideFor(["||", "\\\\"]), sideFor(["||", "//"])];
    this.matches = minimize(union(mappings.map((mapping) => mapping[input])), budget);
    const strings = new MarkedStrings([this.matches, ...contexts.flatMap(({ left, right }) => [left, right])], budget);
    this.strings = strings;
    [this.opener, this.otherOpener, this.closer, this.gap] = ["own", "open", "close", "gap"].map((role) =>
      strings.mark(role),
    );
    const tokens = strings.standingFor(whole, [input, leftSide, rightSide]);
    tokens[bundle.opener] = this.opener;
    this.classes = new LabelClasses(tokens, strings.alphabet.size);
    this.places = strings.places(contexts, leftSide, rightSide);
  }

  tables(): RuleTable[] {
    const { strings, places } = this;
    const { arrow, contexts } = this.bundle;
    const replacement = concatenate([
      strings.one([this.opener]),
      strings.any(this.insideTokens()),
      strings.one([this.closer]),
    ]);
    const missed = this.missedMatches();
    const conditions = [
      contexts.length > 0 && strings.forbid(strings.any(), replacement, strings.elsewhere(places)),
      missed.length > 0 && strings.forbid(strings.any(), union(missed), places),
      this.mustInsert() && this.withGapsFilled(),
      arrow.match === "shortest" && this.withShortestOnly(),
    ];
    return conditions.flatMap((allowed) => (allowed ? RuleTable.of(this.classes, allowed) : []));
  }

  /** The tokens inside replacements, or only those of them that have a symbol on one side. */
  private insideTokens(side?: Side): number[] {
    const { strings } = this;
    return strings.tokens(({ role, pair }) => role === "inside" && (!side || strings.pairs[side](pair) !== EPSILON));
  }

  /** The stretches that show, if they stand in context, that a match was passed over. */
  private missedMatches(): Marked[] {
    const { strings, budget, matches, input } = this;
    const { arrow } = this.bundle;
    const copy = strings.one(strings.copies);
    if (arrow.match === undefined) {
      const outside = [...strings.copies, this.gap];
      const untouched = concatenate([copy, closure(concatenate([strings.any([this.gap]), copy]))]);
      return arrow.isOptional
        ? []
        : [intersect(strings.reading(matches, input, outside), minimize(untouched, budget), budget)];
    }

    // A rival match begins at a copied symbol, or begins with a replacement and ends later than it.
    const { start, end, inOrder } = this.direction();
    const symbol = strings.one([...strings.copies, ...this.insideTokens(input)]);
    const shapes = [
      ...(arrow.isOptional ? [] : [copy, inOrder(copy, strings.any(), symbol)]),
      ...(arrow.match === "longest"
        ? [inOrder(start, strings.any(this.insideTokens()), end, strings.any(), symbol)]
        : []),
    ];
    return shapes.map((shape) => intersect(strings.reading(matches, input), minimize(shape, budget), budget));
  }

  /** Whether a mapping must replace the empty string once at each place in its context. */
  private mustInsert(): boolean {
    const { bundle, input } = this;
    return (
      !bundle.arrow.isOptional &&
      bundle.mappings.some((mapping) => insertsOnce(mapping) && hasEmptyString(project(mapping[input], input)))
    );
  }

  /** The strings with no empty gap at one of the places. Where a longest match starts, the empty one has lost to it. */
  private withGapsFilled(): Marked {
    const { strings, budget, places } = this;
    const { start, inOrder } = this.direction();
    const beforeMatch = inOrder(strings.any(), strings.one([strings.hole]), start, strings.any());
    const unfilled = this.bundle.arrow.match === "longest" ? difference(places, beforeMatch, budget) : places;
    return strings.forbid(strings.any(), strings.one([this.gap]), unfilled);
  }

  /** The strings in which no replacement goes on past a shorter match. */
  private withShortestOnly(): Marked {
    const { strings, budget, input } = this;
    const { start, inOrder } = this.direction();
    const symbol = strings.one(this.insideTokens(input));
    const insides = strings.any(this.insideTokens());
    const match = intersect(strings.reading(this.matches, input), inOrder(start, insides, symbol), budget);
    const goingOn = inOrder(strings.any(), strings.one([strings.hole]), insides, symbol, strings.any());
    return strings.forbid(strings.any(), match, intersect(this.places, minimize(goingOn, budget), budget));
  }

  /** The marks where a replacement starts and ends, and concatenation, all as seen in the direction of matching. */
  private direction(): { start: Marked; end: Marked; inOrder: (...parts: Marked[]) => Marked } {
    const { isLeftward } = this.bundle.arrow;
    const openers = this.strings.one([this.opener, this.otherOpener]);
    const closer = this.strings.one([this.closer]);
    const [start, end] = isLeftward ? [closer, openers] : [openers, closer];
    return { start, end, inOrder: (...parts) => concatenate(isLeftward ? parts.reverse() : parts) };
  }
}
