import { type Graph, lazyGraph } from "../core/graph";
import { type Answer, type Result, type SearchLimits, toAnswer } from "./answer";
import { searchLattice } from "./lattice";
import { OutputPieces } from "./outputs";

/** After this many steps, backtracking gives way to the lattice. */
const BACKTRACKING_STEPS = 1000;

/**
 * The texts on the paths from a start to a goal, in a graph whose steps each write some text. Like `TextLookup`, it backtracks
 * first, and visits each point once if that gets long.
 */
export function searchOutputs<P>(space: Graph<P, string>, limits: SearchLimits): Answer {
  const found: Result[] = [];
  const pending = space.starts.map((point): [string, P] => ["", point]);
  let steps = 0;
  for (let top = pending.pop(); top !== undefined; top = pending.pop()) {
    if (++steps > Math.min(BACKTRACKING_STEPS, limits.maxSteps)) return searchEachPoint(space, limits);
    const [output, point] = top;
    if (space.isGoal(point)) found.push({ output, weight: 0 });
    space.stepsFrom(point, (text, next) => void pending.push([output + text, next]));
  }
  return toAnswer(found, limits);
}

function searchEachPoint<P>(space: Graph<P, string>, limits: SearchLimits): Answer {
  const pieces = new OutputPieces();
  const graph = lazyGraph(space, pieces, (text) => pieces.piece(text, 0), "");
  return searchLattice(graph, limits);
}
