import type { Budget } from "../../../fsa/core/limits";
import { pairText } from "../../../fsa/formats/dot";
import { isEmpty } from "../../../fsa/ops/trim";
import { labelPaths } from "../../../fsa/paths/by-length";
import { groupsOf } from "../../../fsa/tables/collections";
import type { Diagnostics } from "../../source/diagnostics";
import type { Memo } from "../../source/memo";
import { locate } from "../../source/source";
import type { FeasiblePairs } from "./feasible-pairs";
import type { Subrule } from "./instantiate";
import type { PlaceFinder } from "./place-finder";
import type { Places } from "./places";

/** The number of a subrule, and one pair of its centre. That is epsilon if the centre is an expression. */
export interface Member {
  readonly subrule: number;
  readonly label: number;
}

/** One arrow of a rule, for one pair. */
export interface Demand extends Member {
  readonly places: Places;
}

/** Two rules that demand different things of a lexical symbol, and a place where they both do. */
export interface Conflict {
  readonly members: readonly Member[];
  readonly example: string;
}

/** Where the places of one demand include all those of another, it gives those up. */
export function withSpecificFirst(demands: readonly Demand[], finder: PlaceFinder): Demand[] {
  const all = demands.map(({ places }) => places);
  for (let later = 1; later < all.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      const [onlyEarlier, onlyLater] = [finder.minus(all[earlier], all[later]), finder.minus(all[later], all[earlier])];
      if (isEmpty(onlyLater.language)) all[earlier] = onlyEarlier;
      else if (isEmpty(onlyEarlier.language)) all[later] = onlyLater;
    }
  }
  return demands.map((demand, index) => ({ ...demand, places: all[index] }));
}

/** A shortest string of pairs with one of the places, which shows as "_". */
function exampleOf({ classes, language }: Places, { pairs, boundary }: FeasiblePairs): string {
  const [witness] = labelPaths(language);
  const members = classes.members();
  // Any member of a class will do. Declared pairs come after the boundary and the unknown symbol, and read best.
  const sample = (group: number): number =>
    members[group].find((label) => pairs.upper(label) > pairs.upper(boundary)) ?? members[group][0];
  return witness.map((group) => (group < members.length ? pairText(pairs.label(sample(group))) : "_")).join(" ");
}

/** The `coercions` are the `<=` arrows about one lexical symbol. */
export function firstConflict(
  coercions: readonly Demand[],
  feasible: FeasiblePairs,
  memo: Memo,
  budget: Budget,
): Conflict | undefined {
  const byLabel = groupsOf(coercions, ({ label }) => label);
  const meet = (one: Places, other: Places): boolean => memo.of(["meet", one, other], () => one.meets(other, budget));
  for (const [label, demands] of byLabel) {
    const rivals = [...byLabel].flatMap(([rival, own]) => (rival > label ? own : []));
    for (const other of rivals) {
      const one = demands.find(({ places }) => meet(places, other.places));
      if (one === undefined) continue;
      const example = memo.of(["example", one.places, other.places], () =>
        exampleOf(one.places.combined("intersection", other.places, budget), feasible),
      );
      return { members: [one, other].map(({ subrule, label }) => ({ subrule, label })), example };
    }
  }
  return undefined;
}

export function warnOfConflict(
  { members, example }: Conflict,
  subrules: readonly Subrule[],
  { pairs }: FeasiblePairs,
  diagnostics: Diagnostics,
): void {
  const [earlier, later] = members
    .map(({ subrule, label }) => ({ ...subrules[subrule].rule, pair: pairText(pairs.label(label)) }))
    .sort((a, b) => a.at.offset - b.at.offset);
  const message = `this rule demands ${later.pair} where "${earlier.name}" on line ${locate(earlier.at).line} demands ${earlier.pair}, as in: ${example}`;
  diagnostics.warn("rule-conflict", `"${later.name}"`, later.at, message);
}
