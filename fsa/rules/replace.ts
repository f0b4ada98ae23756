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
 * The compiler takes all well-formed marked strings, and keeps those that meet the conditions of every mapping. Erasing
 * the marks from those gives the transducer. Throughout, a marked string holds its input and its output at once, so
 * a context can be tested on either side.
 */

import { EPSILON } from "../core/alphabet";
import { DEAD } from "../core/automaton";
import type { Budget } from "../core/limits";
import type { Fst } from "../core/pairs";
import { stepper } from "../core/stepper";
import { concatenate } from "../ops/concatenate";
import { closure } from "../ops/kleene-star";
import { minimize } from "../ops/minimize";
import { restrict } from "../ops/restrict";
import { isEmpty } from "../ops/trim";
import { union } from "../ops/union";
import { groupsOf } from "../tables/collections";
import { productTree } from "./lazy-product";
import { type GroupMachines, insertsOnce } from "./mappings";
import { type Marked, MarkedStrings } from "./marked-strings";
import { conditionsOf, type MappingBundle } from "./replace-conditions";
import { joinedWhereSmall } from "./table-product";

const CONSTRUCTION = "a replace rule";

/** The transducer that applies all the mappings of all the groups at once. */
export function replacement(groups: readonly GroupMachines[], budget: Budget): Fst {
  const operands = groups.flatMap(({ mappings, contexts }) => [
    ...mappings.flatMap(({ upper, lower, centre }) => [upper, lower, centre]),
    ...contexts.flatMap(({ left, right }) => [left, right]),
  ]);
  const strings = new MarkedStrings(operands, budget);
  const bundles = groups.flatMap((group, index) =>
    Array.from(groupsOf(group.mappings, ({ arrow }) => JSON.stringify(arrow)).values(), (mappings): MappingBundle => {
      const [{ arrow }] = mappings;
      return { ...group, mappings, arrow, opener: strings.mark("open", `${index} ${arrow.inputs}`) };
    }),
  );
  const allowed = strings.framed(wellFormed(bundles, strings, budget));
  const conditions = joinedWhereSmall(bundles.flatMap((bundle) => conditionsOf(bundle, strings, budget)));
  const kept = restrict(allowed, productTree(conditions, strings.alphabet.size, budget), CONSTRUCTION, budget);
  return strings.erased(minimize(kept, budget));
}

/**
 * A marked string is a row of copied symbols and bracketed replacements. If some rule replaces the empty string, each
 * gap between those holds either such a replacement or the mark `gap`.
 */
function wellFormed(bundles: readonly MappingBundle[], strings: MarkedStrings, budget: Budget): Marked {
  const closer = strings.one([strings.mark("close")]);
  const units = [strings.one(strings.copies)];
  const once = [strings.one([strings.mark("gap")])];
  for (const { mappings, arrow, opener } of bundles) {
    const reads = (token: number): boolean => strings.symbolOf(token, arrow.inputs[0]) !== EPSILON;
    const reading = stepper((hasRead, token) => hasRead | Number(reads(token)), Boolean);
    const silent = stepper((state, token) => (reads(token) ? DEAD : state));
    for (const [isOnce, alike] of groupsOf(mappings, insertsOnce)) {
      const inside = strings.inside(union(alike.map(({ centre }) => centre)));
      const [replacing, inserting] = [reading, silent].map((guard) =>
        concatenate([strings.one([opener]), restrict(inside, guard, CONSTRUCTION, budget), closer]),
      );
      units.push(replacing);
      if (!isEmpty(inserting)) (isOnce ? once : units).push(inserting);
    }
  }
  const unit = minimize(union(units), budget);
  return once.length === 1 ? closure(unit) : concatenate([union(once), closure(concatenate([unit, union(once)]))]);
}
