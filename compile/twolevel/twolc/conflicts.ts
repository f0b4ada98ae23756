import { pairText } from "../../../fsa/formats/dot";
import { intersect } from "../../../fsa/intersect";
import type { Budget } from "../../../fsa/limits";
import { labelPaths } from "../../../fsa/paths";
import { isEmpty } from "../../../fsa/trim";
import type { Context } from "../../source/context";
import { locate } from "../../source/source";
import { ClassAlgebra, type Places } from "./class-algebra";
import type { FeasiblePairs } from "./feasible-pairs";
import type { RuleSyntax } from "./syntax";

/** One arrow of a rule, for one pair. */
export interface Demand {
  readonly rule: RuleSyntax;
  readonly label: number;
  places: Places;
}

/** If the places of one demand include all those of the other, it gives those up. */
export function yieldToSpecific(earlier: Demand, later: Demand): void {
  const { algebra, languages } = ClassAlgebra.align([earlier.places, later.places]);
  const onlyEarlier = algebra.subtract(languages[0], languages[1]);
  const onlyLater = algebra.subtract(languages[1], languages[0]);
  if (isEmpty(onlyLater)) earlier.places = { algebra, language: onlyEarlier };
  else if (isEmpty(onlyEarlier)) later.places = { algebra, language: onlyLater };
}

/** A shortest string of pairs with a place that both have, with "_" at that place. */
function sharedPlace(
  first: Places,
  second: Places,
  { pairs, boundary }: FeasiblePairs,
  budget: Budget,
): string | undefined {
  const { algebra, languages } = ClassAlgebra.align([first, second]);
  const [witness] = labelPaths(intersect(languages[0], languages[1], budget));
  const members = algebra.classes.members();
  // Any member of a class will do. Declared pairs come after the boundary and the unknown symbol, and read best.
  const sample = (group: number): number =>
    members[group].find((label) => pairs.upper(label) > pairs.upper(boundary)) ?? members[group][0];
  return witness?.map((group) => (group < members.length ? pairText(pairs.label(sample(group))) : "_")).join(" ");
}

/** Warns, for each lexical symbol, of two rules that demand different things of it in one place. */
export function checkConflicts(
  coercions: readonly Demand[],
  feasible: FeasiblePairs,
  { limits, diagnostics }: Context,
): void {
  const { pairs } = feasible;
  const byLabel = new Map<number, Demand[]>();
  for (const demand of coercions) byLabel.set(demand.label, [...(byLabel.get(demand.label) ?? []), demand]);
  // Comparing all the demands for one pair at once spares comparing every two of them.
  const united = new Map<number, Places>();
  const placesFor = (label: number): Places => {
    const places = united.get(label) ?? ClassAlgebra.united((byLabel.get(label) ?? []).map((demand) => demand.places));
    united.set(label, places);
    return places;
  };
  const settled = new Set<number>();
  for (const [label, demands] of byLabel) {
    for (const [rival, rivals] of byLabel) {
      const symbol = pairs.upper(label);
      if (rival <= label || pairs.upper(rival) !== symbol || settled.has(symbol)) continue;
      const meets = (places: Places, other: Places): boolean =>
        sharedPlace(places, other, feasible, limits) !== undefined;
      if (!meets(placesFor(label), placesFor(rival))) continue;
      settled.add(symbol);
      const one = demands.find(({ places }) => meets(places, placesFor(rival))) as Demand;
      const other = rivals.find(({ places }) => meets(places, one.places)) as Demand;
      const [earlier, later] = [one, other].sort((a, b) => a.rule.at.offset - b.rule.at.offset);
      const [first, second] = [earlier, later].map((demand) => pairText(pairs.label(demand.label)));
      const example = sharedPlace(one.places, other.places, feasible, limits) || "_";
      const message = `this rule demands ${second} where "${earlier.rule.name}" on line ${locate(earlier.rule.at).line} demands ${first}, as in: ${example}`;
      diagnostics.warn("conflict", `"${later.rule.name}"`, later.rule.at, message);
    }
  }
}
