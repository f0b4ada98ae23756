import { type LazyFsa, materializeUntil } from "../core/lazy";
import { Product } from "../core/product";
import { type Answer, limitReached, type SearchLimits } from "./answer";
import { type OutputPiece, OutputPieces, readOutputs } from "./outputs";

/**
 * A search whose points are triples of integers, as a lazy machine. Each arc writes a piece of a result, and a result is the
 * text on a path to a final point. Stored, it is the search's lattice, in which paths that meet at a point share what follows.
 */
export abstract class SearchGraph extends Product<OutputPiece> {
  protected readonly pieces = this.alphabet as OutputPieces;

  constructor() {
    super(new OutputPieces(), "the search");
  }
}

/** Visits each point of a search once, breadth first, and reads off the results. Past `maxSteps` arcs it asks `instead` first. */
export function searchLattice(
  graph: LazyFsa<OutputPiece>,
  limits: SearchLimits,
  instead?: () => Answer | undefined,
): Answer {
  const { fsa, isWhole } = materializeUntil(graph, (arcCount) => arcCount > limits.maxSteps);
  if (isWhole) return readOutputs(fsa, limits);
  return instead?.() ?? readOutputs(fsa, limits, { cutOff: limitReached("maxSteps", limits.maxSteps) });
}
