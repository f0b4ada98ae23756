import { START } from "../core/automaton";
import { RowBuilder } from "../core/builder";
import { contentText } from "../core/label-text";
import type { AnyFst } from "../core/lazy";
import { type Budget, DEFAULT_BUDGET } from "../core/limits";
import type { Fst } from "../core/pairs";
import { typedAs } from "../core/typed";
import { withFlagsObeyed } from "../ops/eliminate-flags";
import { trim } from "../ops/trim";
import { NegativeCycleError } from "../paths/negative-cycle";
import { labelWeights, weightsFromStart, weightsToFinal } from "../paths/shortest-distance";

/** Sums of the same weights in another order differ by less than this share of their size. */
const NOISE = 1e-12;

/**
 * Keeps the arcs and endings that lie on a path within `beam` of the lightest. A heavier path stays if all its parts do.
 * Flags are eliminated first. Throws a `NegativeCycleError` if no path is the lightest. It costs two of `shortestDistance`.
 */
export function prune<U = string, L = string>(
  machine: AnyFst<U, L>,
  beam: number,
  budget: Budget = DEFAULT_BUDGET,
): Fst<U, L> {
  if (!(beam >= 0)) throw new RangeError(`the beam must be a number of at least 0, not ${contentText(beam)}`);
  const fst = trim(withFlagsObeyed(machine, budget));
  const weights = labelWeights(fst);
  const [before, after] = [weightsFromStart(fst, weights), weightsToFinal(fst, weights)];
  if (after[START] === -Infinity) throw new NegativeCycleError();
  const isWithin = (head: number, tail: number): boolean =>
    head + tail - after[START] <= beam + NOISE * (Math.abs(head) + Math.abs(tail));
  const rows = new RowBuilder(fst.arcCount);
  for (let state = 0; state < fst.stateCount; state++) {
    for (let arc = fst.offsets[state]; arc < fst.offsets[state + 1]; arc++) {
      const [label, target] = [fst.labels[arc], fst.targets[arc]];
      if (isWithin(before[state], weights[label] + after[target])) rows.arc(label, target);
    }
    rows.endState(fst.isFinal(state) && isWithin(before[state], 0));
  }
  return typedAs(machine, trim(rows.build(fst.alphabet)));
}
