import { RowBuilder } from "../core/builder";
import type { AnyFst } from "../core/lazy";
import { type Budget, checkBudget, DEFAULT_BUDGET } from "../core/limits";
import { draftOf, type Fst, isWeighted, pairsOf } from "../core/pairs";
import { overPairs } from "../core/relabel";
import { typedAs } from "../core/typed";
import { removeEpsilons } from "../ops/epsilon";
import { NegativeCycleError } from "../paths/negative-cycle";
import { excessOver } from "../paths/shortest-distance";
import { joinFinalWeights, splitFinalWeights } from "./final-weights";

/**
 * Removes the arcs that have no symbols, weighted or not, except those that stand for final weights. The arcs may grow
 * quadratically. Throws a `NegativeCycleError` if such arcs form a cycle of negative weight.
 */
export function removeWeightedEpsilons<U = string, L = string>(
  fst: AnyFst<U, L>,
  budget: Budget = DEFAULT_BUDGET,
): Fst<U, L> {
  return typedAs(fst, withoutWeightArcs(removeEpsilons(overPairs(fst, budget), budget), budget));
}

/** `removeWeightedEpsilons`, for a machine whose arcs with no symbols all have weights. */
function withoutWeightArcs(plain: Fst, budget: Budget): Fst {
  if (!isWeighted(plain)) return plain;
  const { body, finalWeights } = splitFinalWeights(plain);
  const { offsets, labels, targets } = body;
  const pairs = draftOf(body);
  if (body.usedLabels().every((label) => !pairs.isSilent(label))) return plain;
  const rows = new RowBuilder(body.arcCount);
  const ends = new Float64Array(body.stateCount).fill(Infinity);
  for (let state = 0; state < body.stateCount; state++) {
    for (const [member, distance] of silentDistances(body, state)) {
      ends[state] = Math.min(ends[state], distance + finalWeights[member]);
      for (let arc = offsets[member]; arc < offsets[member + 1]; arc++) {
        const label = labels[arc];
        if (pairs.isSilent(label)) continue;
        rows.arc(pairs.pair(pairs.upper(label), pairs.lower(label), distance + pairs.weight(label)), targets[arc]);
      }
    }
    rows.endState(false);
    checkBudget("epsilon removal", budget, state, rows.arcCount);
  }
  return joinFinalWeights({ body: rows.build(pairs), finalWeights: ends });
}

/**
 * The lightest way to each state over arcs with no symbols, by Bellman-Ford. It runs once for each state and reaches few others,
 * so it keeps a map. The arrays of `weightsToFinal`, which have room for every state, would make the removal quadratic.
 */
function silentDistances(fst: Fst, source: number): Map<number, number> {
  const pairs = pairsOf(fst);
  const distances = new Map([[source, 0]]);
  let changed = new Set([source]);
  for (let round = 0; changed.size > 0; round++) {
    if (round > distances.size) throw new NegativeCycleError();
    const states = changed;
    changed = new Set();
    for (const state of states) {
      for (let arc = fst.offsets[state]; arc < fst.offsets[state + 1]; arc++) {
        if (!pairs.isSilent(fst.labels[arc])) continue;
        const [target, weight, before] = [fst.targets[arc], pairs.weight(fst.labels[arc]), distances.get(state) ?? 0];
        if (excessOver(distances.get(target) ?? Infinity, weight, before) >= 0) continue;
        distances.set(target, before + weight);
        changed.add(target);
      }
    }
  }
  return distances;
}
