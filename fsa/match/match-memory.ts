import { IntList } from "../tables/int-list";
import { ABSENT, PairMap } from "../tables/pair-map";
import type { Match } from "./match";
import type { Tape } from "./tape";

/** A search that read more letters than this will hardly come again. */
const MOST_LOOKS = 64;
/** These keep memory flat on any text. */
const MOST_NODES = 1 << 19;
const MOST_WAYS = 100_000;

/**
 * Remembers searches by the letters that they read, on both sides of their start. It is a decision tree: a node tells which
 * position the search read next, and its children go by the letter there. For `cat` between blanks, the way down asks for the
 * positions 0, 1, 2, 3 and -1. The outcome depends on those letters alone, so it holds wherever they come again.
 */
export class MatchMemory {
  /** Set by `recall`: undefined if nothing matched. */
  match: Match | undefined;
  /** By node. The root is node 0. */
  private readonly positions = new IntList();
  /** A child is a node, or as `~place` a leaf in `matches`. */
  private readonly children = new PairMap();
  private readonly matches: (Match | undefined)[] = [];
  private wayCount = 0;

  constructor() {
    this.positions.push(0);
  }

  /** Whether the search at the tape's origin is known. */
  recall(tape: Tape): boolean {
    let node = 0;
    do node = this.children.get(node, tape.read(this.positions.items[node]));
    while (node > 0);
    if (node !== ABSENT) this.match = this.matches[~node];
    return node !== ABSENT;
  }

  /** Keeps the outcome of the search whose looks the tape has recorded. */
  keep(tape: Tape, match: Match | undefined): void {
    const { positions, children, matches } = this;
    const { items: looks, length } = tape.looks;
    // What is cut off may depend on what the tables held, and so could differ another time.
    if (length === 0 || length > MOST_LOOKS || match?.cutOff !== undefined) return;
    if (children.size > MOST_NODES || this.wayCount > MOST_WAYS) {
      children.clear();
      matches.length = this.wayCount = 0;
      positions.length = 1;
    }
    let node = 0;
    for (let index = 1; index < length; index++) {
      const letter = tape.letterAt(positions.items[node]);
      if (children.get(node, letter) === ABSENT) {
        children.add(node, letter, positions.length);
        positions.push(looks[index]);
      }
      node = children.get(node, letter);
    }
    children.add(node, tape.letterAt(positions.items[node]), ~(matches.push(match) - 1));
    this.wayCount += match?.ways.length ?? 0;
  }
}
