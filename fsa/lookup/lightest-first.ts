import { EPSILON } from "../core/alphabet";
import { START } from "../core/automaton";
import { Builder } from "../core/builder";
import type { LazyFsa } from "../core/lazy";
import { type Fst, isWeighted } from "../core/pairs";
import { labelWeights, weightsToFinal } from "../paths/shortest-distance";
import { Heap } from "../tables/heap";
import { roundWeight } from "../weights/rounding";
import { type Answer, limitReached, type SearchLimits } from "./answer";
import { type OutputPiece, readOutputs } from "./outputs";
import { ceilingOf, type SelectOptions } from "./selection";

interface Lead {
  readonly point: number;
  readonly weight: number;
  /** The least that a result can weigh this way. */
  readonly bound: number;
}

/** With a selection, the search looks whether it is done after this many steps, and again each time they have doubled. */
const FIRST_LOOK = 1024;

/**
 * A* for a search that may be too large to finish: it spends its steps on the light paths, and lists only results
 * that no path left unexplored could beat. `estimate` is a finite bound below the weight from a point to any result, or
 * `Infinity`. No step lowers it by more than its weight.
 */
export function searchLightestFirst(
  graph: LazyFsa<OutputPiece>,
  estimate: (point: number) => number,
  limits: SearchLimits,
  selection?: SelectOptions,
): Answer {
  const lattice = new Builder(graph.alphabet);
  const expanded = new Set<number>();
  // Among equals the newest goes first, which reaches a result soonest.
  const leads = new Heap<Lead>((left, right) => left.bound - right.bound || right.point - left.point);
  let steps = 0;
  let nextLook = selection === undefined ? Infinity : FIRST_LOOK;
  leads.push({ point: START, weight: 0, bound: estimate(START) });
  for (let lead = leads.pop(); lead !== undefined && lead.bound < Infinity; lead = leads.pop()) {
    const { point, weight, bound } = lead;
    if (expanded.has(point)) continue;
    if (steps > Math.min(nextLook, limits.maxSteps)) {
      const answer = readOutputs(lattice.build(), limits, { heaviest: bound, selection });
      if (ceilingOf(answer, selection) < bound) return answer;
      if (steps > limits.maxSteps) return Object.assign(answer, { cutOff: limitReached("maxSteps", limits.maxSteps) });
      nextLook = steps * 2;
    }
    expanded.add(point);
    const arc = (piece: number, target: number): void => {
      steps++;
      while (lattice.stateCount <= target) lattice.addState();
      lattice.link(point, piece, target);
      const reached = weight + (piece === EPSILON ? 0 : graph.alphabet.label(piece).weight);
      leads.push({ point: target, weight: reached, bound: roundWeight(reached + estimate(target)) });
    };
    lattice.setFinal(point, graph.expand(point, { arc }));
  }
  return readOutputs(lattice.build(), limits, { selection });
}

/** The distances to estimate by, unless no result is lighter than another, or a negative cycle leaves no bound. */
export function estimatesFor(fst: Fst): Float64Array | undefined {
  const distances = isWeighted(fst) ? weightsToFinal(fst, labelWeights(fst)) : undefined;
  return distances?.[START] === -Infinity ? undefined : distances;
}
