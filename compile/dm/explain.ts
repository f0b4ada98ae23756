import type { Derivation, Step } from "../grammar/explanation";
import { losers } from "./check";
import type { Item } from "./resolve";
import { bundleText } from "./syntax";
import {
  afterDeleting,
  attach,
  type Bundle,
  fitsBetween,
  itemText,
  listText,
  spellOut,
  type Vocabulary,
} from "./vocabulary";

/** Each insertion into each node of a list, with the features that it leaves, and the items that lost. */
export function derive(list: readonly Bundle[], vocabulary: Vocabulary, expected: string | undefined): Derivation {
  const steps: Step[] = [];
  const itemStep = (kind: string, item: Item, text: string): void => {
    steps.push({ kind, name: itemText(item), text, location: item.location });
  };
  let string = "";
  for (const [index, bundle] of list.entries()) {
    const [left, right] = [list[index - 1], list[index + 1]];
    const result = spellOut(left, bundle, right);
    let { features } = bundle;
    steps.push({ kind: "node", text: bundle.text });
    for (const item of result.inserted) {
      string = attach(item, string);
      features = afterDeleting(item, features);
      itemStep("insertion", item, `gives "${string}" and leaves ${bundleText(features)}`);
    }
    for (const [loser, winner] of losers(left, bundle, right, result.inserted))
      itemStep("lost", loser, `to ${itemText(winner)}`);
    for (const item of bundle.rivals)
      if (!fitsBetween(item, left, right)) itemStep("lost", item, "as its context is not there");
    const unconsumed = vocabulary.unconsumed(result);
    if (unconsumed.length === 0) continue;
    steps.push({ kind: "failure", text: `no item consumes ${unconsumed.join(" ")}, so the form is ineffable` });
    return { analysis: listText(list), succeeds: false, steps };
  }
  const succeeds = (expected ?? string) === string;
  if (!succeeds) steps.push({ kind: "failure", text: `this gives "${string}", and not "${expected}"` });
  return { analysis: listText(list), word: string, succeeds, steps };
}
