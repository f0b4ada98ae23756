import { IntList, withRoomFor } from "./int-list";
import { ABSENT, PairMap } from "./pair-map";

/** The pairs of each `major` that need no hashing. */
const SLOTS = 2;

/**
 * Numbers pairs of integers 0, 1, 2, ... in order of arrival. In a product of automata, a state of the larger one mostly meets one
 * or two of the other. So the first pairs of each `major` are found by their place in an array, and only the later ones are hashed.
 */
export class StatePairs {
  size = 0;
  /** Two integers a pair: its `major` and its `minor`. */
  private readonly pairs = new IntList();
  /** Two integers a slot: the `minor` of a pair, and that pair's number plus one. */
  private slots: Int32Array;
  private readonly later = new PairMap();

  constructor(majorCount: number) {
    this.slots = new Int32Array(majorCount * SLOTS * 2);
  }

  intern(major: number, minor: number): number {
    const end = (major + 1) * SLOTS * 2;
    if (end > this.slots.length) this.slots = withRoomFor(end, this.slots);
    const { slots } = this;
    for (let slot = end - SLOTS * 2; slot < end; slot += 2) {
      if (slots[slot + 1] === ABSENT) {
        slots[slot] = minor;
        slots[slot + 1] = this.size + 1;
        return this.add(major, minor);
      }
      if (slots[slot] === minor) return slots[slot + 1] - 1;
    }
    const known = this.later.get(major, minor);
    if (known !== ABSENT) return known - 1;
    this.later.add(major, minor, this.size + 1);
    return this.add(major, minor);
  }

  private add(major: number, minor: number): number {
    this.pairs.push(major);
    this.pairs.push(minor);
    return this.size++;
  }

  major(id: number): number {
    return this.pairs.items[id * 2];
  }

  minor(id: number): number {
    return this.pairs.items[id * 2 + 1];
  }
}
