import { START } from "../../fsa/automaton";
import type { Diagnostics } from "../source/diagnostics";
import type { Position } from "../source/source";
import type { InputAutomaton } from "./input-automaton";
import type { Item } from "./resolve";
import { type Bundle, fitsBetween, itemText, spellOut } from "./vocabulary";

type Neighbour = Bundle | undefined;

const specificity = ({ target, after, before }: Item): number => target.length + after.length + before.length;

/** The items that would have gone into `bundle`, each with the earlier item that took a feature it needed. */
export function losers(
  left: Neighbour,
  bundle: Bundle,
  right: Neighbour,
  inserted: readonly Item[],
): [loser: Item, winner: Item][] {
  return bundle.rivals
    .filter((item) => !inserted.includes(item) && fitsBetween(item, left, right))
    .map((loser) => [
      loser,
      inserted.find(({ deletes }) => deletes.some((feature) => loser.target.includes(feature))) as Item,
    ]);
}

/** Spells out every bundle between all the neighbours that make a difference to it, and warns of items that fare badly. */
export function checkVocabulary(
  items: readonly Item[],
  positions: readonly Position[],
  input: InputAutomaton,
  diagnostics: Diagnostics,
): void {
  const used = new Set<Item>();
  const bledBy = new Map<Item, Item>();
  for (const [left, bundle, right] of situations(input)) {
    const { inserted } = spellOut(left, bundle, right);
    for (const item of inserted) used.add(item);
    for (const [loser, winner] of losers(left, bundle, right, inserted)) {
      if (specificity(winner) < specificity(loser)) bledBy.set(loser, winner);
    }
  }
  for (const [index, item] of items.entries()) {
    const winner = bledBy.get(item);
    const [name, at] = [itemText(item), positions[index]];
    if (winner !== undefined) {
      const effect = used.has(item) ? "which is inserted first" : "so it can never be inserted";
      const message = `${name} stands after the less specific ${itemText(winner)} on line ${winner.location.line}, ${effect}`;
      diagnostics.warn("item-order", name, at, message);
    } else if (!used.has(item)) diagnostics.warn("unused-item", name, at, `${name} can never be inserted`);
  }
}

function* situations({ fsa }: InputAutomaton): Generator<[Neighbour, Bundle, Neighbour]> {
  const states = [...fsa.finals.keys()];
  const into = states.map((state): Neighbour[] => (state === START ? [undefined] : []));
  const outOf = states.map((state): Neighbour[] => (fsa.isFinal(state) ? [undefined] : []));
  for (const state of states) {
    for (const { label, target } of fsa.arcs(state)) {
      for (const bundle of label?.members ?? []) {
        outOf[state].push(bundle);
        into[target].push(bundle);
      }
    }
  }
  for (const state of states) {
    for (const { label, target } of fsa.arcs(state)) {
      for (const bundle of label?.members ?? []) {
        const rights = distinct(outOf[target], bundle, "before");
        for (const left of distinct(into[state], bundle, "after"))
          for (const right of rights) yield [left, bundle, right];
      }
    }
  }
}

/** One neighbour for each way in which neighbours meet the contexts of a bundle's items on one side. */
function distinct(neighbours: readonly Neighbour[], { rivals }: Bundle, side: "after" | "before"): Neighbour[] {
  const wanted = new Set(rivals.flatMap((item) => item[side]));
  if (wanted.size === 0) return neighbours.slice(0, 1);
  const keyOf = (neighbour: Neighbour): string =>
    neighbour?.features.filter((feature) => wanted.has(feature)).join() ?? "";
  return [...new Map(neighbours.map((neighbour) => [keyOf(neighbour), neighbour])).values()];
}
