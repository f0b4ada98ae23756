import { LimitError } from "../../fsa/core/limits";
import { locate, type Position } from "./source";

const placed = new WeakSet<LimitError>();

/** Runs `work`. If that passes a limit, the message gains the innermost command's line and the name being defined. */
export function naming<V>(at: Position, definition: string | undefined, work: () => V): V {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError && !placed.has(error)) {
      const { file, line } = locate(at);
      error.message = `${file}:${line}: ${definition === undefined ? "" : `in the definition of ${definition}, `}${error.message}`;
      placed.add(error);
    }
    throw error;
  }
}
