import { remembered } from "../../fsa/tables/collections";

/**
 * Remembers what pure functions gave, by their arguments. An object counts by its identity, so results that are remembered can be the
 * arguments of further ones. What a whole round of work has not asked for is forgotten.
 */
export class Memo {
  private current = new Map<string, unknown>();
  private earlier = new Map<string, unknown>();
  private readonly numbers = new WeakMap<object, number>();
  private objectCount = 0;

  /** The first of the `parts` names the function, and none may hold a line break. */
  of<V>(parts: readonly (string | object)[], make: () => V): V {
    const key = parts
      .map((part) => (typeof part === "object" ? remembered(this.numbers, part, () => this.objectCount++) : part))
      .join("\n");
    return remembered(this.current, key, () => (this.earlier.has(key) ? this.earlier.get(key) : make())) as V;
  }

  startRound(): void {
    [this.earlier, this.current] = [this.current, new Map()];
  }
}
