import { type Alphabet, EPSILON } from "../core/alphabet";
import { START } from "../core/automaton";
import type { ArcSink } from "../core/builder";
import type { LazyFsa } from "../core/lazy";
import type { TapeIndex } from "../core/tape-index";
import { lowerBound } from "../tables/sort";
import { StatePairs } from "../tables/state-pairs";

/**
 * States of the epsilon filter. Between two matched moves of a product, the first operand makes all of its own moves
 * before the second makes any. Without that order, one path would come out once for each interleaving.
 */
export const EITHER_MAY_MOVE = 0;
export const SECOND_HAS_MOVED = 1;

/** Reports the arcs that stand for two matched labels, which have no weights of their own. */
export type JoinLabels = (above: number, below: number, weight: number, target: number, sink: ArcSink) => void;

/**
 * The product of two machines that move together on equal keys, and alone on the key epsilon. In a composition the key is
 * the symbol on the shared tape, and in an intersection it is the whole label without its weight.
 */
export class MatchingProduct<T> implements LazyFsa<T> {
  /** A state is one of the larger operand, and one of the other with the filter's state in its lowest bit. */
  private readonly states: StatePairs;
  private readonly isFirstLarger: boolean;

  constructor(
    readonly alphabet: Alphabet<T>,
    readonly construction: string,
    private readonly first: TapeIndex<T>,
    private readonly second: TapeIndex<T>,
    private readonly join: JoinLabels,
  ) {
    this.isFirstLarger = first.machine.stateCount >= second.machine.stateCount;
    this.states = new StatePairs(Math.max(first.machine.stateCount, second.machine.stateCount));
    this.stateFor(START, START, EITHER_MAY_MOVE);
    first.outlook(START);
    second.outlook(START);
  }

  get stateCount(): number {
    return this.states.size;
  }

  expand(state: number, sink: ArcSink): boolean {
    const { first, second, states, alphabet, isFirstLarger } = this;
    const left = isFirstLarger ? states.major(state) : states.minor(state) >> 1;
    const right = isFirstLarger ? states.minor(state) >> 1 : states.major(state);
    const leftEnd = first.end(left);
    const rightEnd = second.end(right);
    let above = first.start(left);
    let below = second.start(right);
    for (; above < leftEnd && first.keys.items[above] === EPSILON; above++) {
      if ((states.minor(state) & 1) !== EITHER_MAY_MOVE) continue;
      const target = first.target(above);
      if (this.mayGoOn(target, right))
        sink.arc(
          alphabet.addWeight(first.label(above), first.weight(above)),
          this.stateFor(target, right, EITHER_MAY_MOVE),
        );
    }
    const filter = above > first.start(left) ? SECOND_HAS_MOVED : EITHER_MAY_MOVE;
    // Once the second has moved, the first can only match or end.
    const secondMayMove = above < leftEnd || first.machine.isFinal(left);
    for (; below < rightEnd && second.keys.items[below] === EPSILON; below++) {
      const target = second.target(below);
      if (secondMayMove && this.mayGoOn(left, target))
        sink.arc(alphabet.addWeight(second.label(below), second.weight(below)), this.stateFor(left, target, filter));
    }
    // Either side skips ahead by binary search, so a state with few arcs meets one with many cheaply.
    while (above < leftEnd && below < rightEnd) {
      const key = first.keys.items[above];
      const other = second.keys.items[below];
      if (key < other) above = lowerBound(first.keys.items, above + 1, leftEnd, other);
      else if (other < key) below = lowerBound(second.keys.items, below + 1, rightEnd, key);
      else {
        for (let at = below; at < rightEnd && second.keys.items[at] === key; at++) this.match(above, at, sink);
        above++;
      }
    }
    return first.machine.isFinal(left) && second.machine.isFinal(right);
  }

  private stateFor(left: number, right: number, filter: number): number {
    return this.isFirstLarger
      ? this.states.intern(left, (right << 1) | filter)
      : this.states.intern(right, (left << 1) | filter);
  }

  private mayGoOn(left: number, right: number): boolean {
    return (this.first.outlook(left) & this.second.outlook(right)) !== 0;
  }

  private match(above: number, below: number, sink: ArcSink): void {
    const { first, second } = this;
    const left = first.target(above);
    const right = second.target(below);
    if (!this.mayGoOn(left, right)) return;
    const weight = first.weight(above) + second.weight(below);
    this.join(first.label(above), second.label(below), weight, this.stateFor(left, right, EITHER_MAY_MOVE), sink);
  }
}
