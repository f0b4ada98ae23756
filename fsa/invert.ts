import { type Fst, pairsOf } from "./pairs";
import { relabel } from "./relabel";

/** Swaps the upper and lower sides. Linear. */
export function invert(fst: Fst): Fst {
  const pairs = pairsOf(fst);
  const inverted = pairs.blank();
  return relabel(fst, inverted, (label) => [
    inverted.pair(pairs.lower(label), pairs.upper(label), pairs.weight(label)),
  ]);
}
