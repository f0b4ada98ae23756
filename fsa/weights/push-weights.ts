import { EPSILON } from "../core/alphabet";
import { START } from "../core/automaton";
import { RowBuilder } from "../core/builder";
import { checkChoice } from "../core/check-choice";
import type { AnyFst } from "../core/lazy";
import { draftOf, type Fst, isWeighted } from "../core/pairs";
import { overPairs } from "../core/relabel";
import { typedAs } from "../core/typed";
import { trim } from "../ops/trim";
import { labelWeights, weightsFromStart, weightsToFinal } from "../paths/shortest-distance";
import { reweight } from "./reweight";
import { roundArcWeight } from "./rounding";

/**
 * Moves weights as far toward the start or the end as they go. Each path weighs what it did, to six decimals.
 * With a cycle of negative weight there is no such place, and the weights stay. It costs one `shortestDistance`.
 */
export function pushWeights<U = string, L = string>(
  machine: AnyFst<U, L>,
  toward: "start" | "end" = "start",
): Fst<U, L> {
  checkChoice("the direction", toward, ["start", "end"]);
  return typedAs(machine, pushed(trim(overPairs(machine)), toward));
}

function pushed(fst: Fst, toward: "start" | "end"): Fst {
  if (!isWeighted(fst)) return fst;
  const weights = labelWeights(fst);
  // What each state's paths will have paid more on reaching it.
  const advance =
    toward === "start" ? weightsToFinal(fst, weights) : weightsFromStart(fst, weights).map((distance) => -distance);
  if (!advance.every(Number.isFinite)) return fst;
  // The start's own advance goes on its arcs, unless a cycle would pay it again.
  if (!fst.targets.includes(START)) advance[START] = 0;
  const moved = reweight(fst, {
    arc: (label, source, target) => roundArcWeight(weights[label] + advance[target] - advance[source]),
    end: (weight, state) => roundArcWeight(weight - advance[state]),
  });
  return advance[START] === 0 ? moved : withInitialWeight(moved, roundArcWeight(advance[START]));
}

function withInitialWeight(fst: Fst, weight: number): Fst {
  const pairs = draftOf(fst);
  const rows = new RowBuilder(fst.arcCount + 1);
  rows.arc(pairs.pair(EPSILON, EPSILON, weight), START + 1);
  rows.endState(false);
  for (let state = 0; state < fst.stateCount; state++) {
    for (let arc = fst.offsets[state]; arc < fst.offsets[state + 1]; arc++)
      rows.arc(fst.labels[arc], fst.targets[arc] + 1);
    rows.endState(fst.isFinal(state));
  }
  return rows.build(pairs);
}
