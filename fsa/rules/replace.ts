/**
 * Replace rules: parallel and conditional (Kempe and Karttunen, 1996), and directed (Karttunen, 1996). They are compiled
 * by generalized restriction (`contexts.ts`), with no composition.
 *
 * A marked string shows one way of rewriting a word, with `#` at its edges and each replacement in angle brackets.
 * For `a -> b || c _`, and the word `caa`:
 *
 *     # c <a:b> a #      allowed
 *     # c <a:b> <a:b> #  forbidden: the second replacement is not in the context
 *     # c a a #          forbidden: a match in the context was passed over
 *
 * The compiler starts from all well-formed marked strings, and takes away one kind of forbidden string at a time. Erasing
 * the marks from what is left gives the transducer. Throughout, a marked string holds its input and its output at once, so
 * a context can be tested on either side.
 */

import { EPSILON } from "../core/alphabet";
import type { Budget } from "../core/limits";
import { type Fst, opposite, type Side } from "../core/pairs";
import { chain } from "../make/atoms";
import { concatenate } from "../ops/concatenate";
import { difference } from "../ops/difference";
import { intersect } from "../ops/intersect";
import { closure } from "../ops/kleene-star";
import { minimize } from "../ops/minimize";
import { isEmpty } from "../ops/trim";
import { union } from "../ops/union";
import { groupsOf } from "../tables/collections";
import { type ContextMachines, type Marked, MarkedStrings } from "./marked-strings";

export interface Arrow {
  /** The sides on which it looks for matches: the upper for `->`, the lower for `<-`, and both for `<->`. */
  readonly inputs: readonly Side[];
  readonly isOptional: boolean;
  /** Set for a directed arrow, which takes matches in order. */
  readonly match: "longest" | "shortest" | undefined;
  readonly isLeftward: boolean;
}

/** Which of the two contexts are read on the input side: both, the right one, the left one, or neither. */
export type ContextOperator = "||" | "//" | "\\\\" | "\\/";

export interface MappingMachines {
  readonly arrow: Arrow;
  /** The strings on each side of the arrow, and the transducer that takes the one to the other. */
  readonly upper: Fst;
  readonly lower: Fst;
  readonly centre: Fst;
  /** Written in `[. .]`: the empty string is then matched once at each place, and not any number of times. */
  readonly isDotted: boolean;
}

/** Mappings that share their contexts. */
export interface GroupMachines {
  readonly mappings: readonly MappingMachines[];
  readonly operator: ContextOperator;
  readonly contexts: readonly ContextMachines[];
}

/** The transducer that applies all the mappings of all the groups at once. */
export function replacement(groups: readonly GroupMachines[], budget: Budget): Fst {
  return new ReplaceCompiler(groups, budget).compile();
}

interface Mapping extends MappingMachines {
  readonly group: GroupMachines;
  /** The mark that opens its replacements. */
  readonly opener: number;
  readonly inside: Marked;
}

/**
 * A marked string is a row of copied symbols and bracketed replacements. If some rule replaces the empty string, each
 * gap between those holds either such a replacement or the mark `gap`.
 */
class ReplaceCompiler {
  private readonly strings: MarkedStrings;
  private readonly mappings: Mapping[];
  private readonly closer: number;
  private readonly gap: number;

  constructor(
    groups: readonly GroupMachines[],
    private readonly budget: Budget,
  ) {
    const operands = groups.flatMap(({ mappings, contexts }) => [
      ...mappings.flatMap(({ upper, lower, centre }) => [upper, lower, centre]),
      ...contexts.flatMap(({ left, right }) => [left, right]),
    ]);
    const strings = new MarkedStrings(operands, budget);
    this.strings = strings;
    this.closer = strings.mark("close");
    this.gap = strings.mark("gap");
    // Mappings with the same contexts and direction need no telling apart, which keeps long parallel lists small.
    this.mappings = groups.flatMap((group, index) =>
      group.mappings.map((mapping) => ({
        ...mapping,
        group,
        opener: strings.mark(`open ${index} ${mapping.arrow.inputs}`),
        inside: strings.inside(mapping.centre),
      })),
    );
  }

  compile(): Fst {
    const { strings } = this;
    const insides = strings.any(this.insideTokens());
    let allowed = strings.framed(this.wellFormed());
    for (const alike of groupsOf(this.mappings, ({ opener, arrow }) => `${opener} ${JSON.stringify(arrow)}`).values()) {
      const { group, arrow, opener } = alike[0];
      for (const input of arrow.inputs) {
        const places = this.placesOf(group, input);
        if (group.contexts.length > 0)
          allowed = strings.forbid(allowed, this.bracketed(opener, insides), strings.elsewhere(places));
        const missed = alike.flatMap((mapping) => this.missedMatches(mapping, input));
        if (missed.length > 0) allowed = strings.forbid(allowed, union(missed), places);
        if (alike.some((mapping) => this.mustInsert(mapping, input))) allowed = this.fillGaps(allowed, arrow, places);
        if (arrow.match === "shortest")
          for (const mapping of alike) allowed = this.keepShortest(allowed, mapping, input, places);
      }
    }
    return strings.erased(allowed);
  }

  private bracketed(opener: number, body: Marked): Marked {
    return concatenate([this.strings.one([opener]), body, this.strings.one([this.closer])]);
  }

  private placesOf(group: GroupMachines, input: Side): Marked {
    const sideFor = (operators: ContextOperator[]): Side =>
      operators.includes(group.operator) ? input : opposite(input);
    return this.strings.places(group.contexts, sideFor(["||", "\\\\"]), sideFor(["||", "//"]));
  }

  /** The tokens inside replacements, or among them those that have a symbol on one side, or that have none. */
  private insideTokens(side?: Side, hasSymbol = true): number[] {
    const { strings } = this;
    return strings.tokens(
      ({ role, pair }) => role === "inside" && (!side || (strings.pairs[side](pair) !== EPSILON) === hasSymbol),
    );
  }

  private wellFormed(): Marked {
    const { strings, budget } = this;
    const units = [strings.one(strings.copies)];
    const once = [strings.one([this.gap])];
    const freely: Marked[] = [];
    for (const { arrow, inside, opener, isDotted } of this.mappings) {
      const [input] = arrow.inputs;
      const anyInside = strings.any(this.insideTokens());
      const reading = concatenate([anyInside, strings.one(this.insideTokens(input)), anyInside]);
      units.push(this.bracketed(opener, intersect(inside, reading, budget)));
      const empty = intersect(inside, strings.any(this.insideTokens(input, false)), budget);
      if (!isEmpty(empty)) (isDotted || arrow.match ? once : freely).push(this.bracketed(opener, empty));
    }
    const unit = minimize(union([...units, ...freely]), budget);
    return once.length === 1 ? closure(unit) : concatenate([union(once), closure(concatenate([unit, union(once)]))]);
  }

  /** The stretches that show, if they stand in context, that a match was passed over. */
  private missedMatches(mapping: Mapping, input: Side): Marked[] {
    const { strings, budget } = this;
    const { arrow } = mapping;
    const language = mapping[input];
    const copy = strings.one(strings.copies);
    if (arrow.match === undefined) {
      const outside = [...strings.copies, this.gap];
      const untouched = concatenate([copy, closure(concatenate([strings.any([this.gap]), copy]))]);
      return arrow.isOptional ? [] : [intersect(strings.reading(language, input, outside), untouched, budget)];
    }

    // A rival match begins at a copied symbol, or begins with a replacement and ends later than it.
    const { start, end, inOrder } = this.direction(arrow);
    const symbol = strings.one([...strings.copies, ...this.insideTokens(input)]);
    const shapes = [
      ...(arrow.isOptional ? [] : [copy, inOrder(copy, strings.any(), symbol)]),
      ...(arrow.match === "longest"
        ? [inOrder(start, strings.any(this.insideTokens()), end, strings.any(), symbol)]
        : []),
    ];
    return shapes.map((shape) => intersect(strings.reading(language, input), minimize(shape, budget), budget));
  }

  /** Whether a mapping must replace the empty string once at each place in its context. */
  private mustInsert(mapping: Mapping, input: Side): boolean {
    const { strings, budget } = this;
    if (mapping.arrow.isOptional || !(mapping.isDotted || mapping.arrow.match)) return false;
    return !isEmpty(intersect(strings.reading(mapping[input], input, []), chain(strings.alphabet, []), budget));
  }

  /** Takes away the strings with an empty gap at one of the places. Where a longest match starts, the empty one has lost to it. */
  private fillGaps(allowed: Marked, arrow: Arrow, places: Marked): Marked {
    const { strings, budget } = this;
    const { start, inOrder } = this.direction(arrow);
    const beforeMatch = inOrder(strings.any(), strings.one([strings.hole]), start, strings.any());
    return strings.forbid(
      allowed,
      strings.one([this.gap]),
      arrow.match === "longest" ? difference(places, beforeMatch, budget) : places,
    );
  }

  /** Takes away the strings in which a replacement goes on past a shorter match. */
  private keepShortest(allowed: Marked, mapping: Mapping, input: Side, places: Marked): Marked {
    const { strings, budget } = this;
    const { start, inOrder } = this.direction(mapping.arrow);
    const symbol = strings.one(this.insideTokens(input));
    const insides = strings.any(this.insideTokens());
    const match = intersect(strings.reading(mapping[input], input), inOrder(start, insides, symbol), budget);
    const goingOn = inOrder(strings.any(), strings.one([strings.hole]), insides, symbol, strings.any());
    return strings.forbid(allowed, match, intersect(places, minimize(goingOn, budget), budget));
  }

  /** The marks where a replacement starts and ends, and concatenation, all as seen in the direction of matching. */
  private direction({ isLeftward }: Arrow): { start: Marked; end: Marked; inOrder: (...parts: Marked[]) => Marked } {
    const openers = this.strings.one(this.mappings.map(({ opener }) => opener));
    const closer = this.strings.one([this.closer]);
    const [start, end] = isLeftward ? [closer, openers] : [openers, closer];
    return { start, end, inOrder: (...parts) => concatenate(isLeftward ? parts.reverse() : parts) };
  }
}
