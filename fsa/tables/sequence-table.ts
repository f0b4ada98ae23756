import { doubled, mix } from "./hash";
import { IntList } from "./int-list";

/** Numbers sequences of integers 0, 1, 2, ... in order of arrival, and keeps them end to end in one pool. */
export class SequenceTable {
  size = 0;
  readonly pool = new IntList(64);
  private readonly bounds = new IntList();
  /** Two integers a slot: the number plus one, then the hash, so that most misses never touch the pool. */
  private slots = new Int32Array(64);

  constructor() {
    this.bounds.push(0);
  }

  /** The number of the first `length` items of `values`. */
  intern(values: Int32Array, length: number = values.length): number {
    let hash = length;
    for (let index = 0; index < length; index++) hash = mix(hash, values[index]);
    const { slots, pool } = this;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot + 1] === hash && this.equals(slots[slot] - 1, values, length)) return slots[slot] - 1;
    }
    pool.reserve(length);
    for (let index = 0; index < length; index++) pool.items[pool.length++] = values[index];
    this.bounds.push(pool.length);
    slots[slot] = ++this.size;
    slots[slot + 1] = hash;
    if (this.size * 4 > mask) this.slots = doubled(slots);
    return this.size - 1;
  }

  /** Where a sequence starts in the pool. It ends where the next one starts. */
  start(id: number): number {
    return this.bounds.items[id];
  }

  get(id: number): Int32Array {
    return this.pool.items.subarray(this.start(id), this.start(id + 1));
  }

  private equals(id: number, values: Int32Array, length: number): boolean {
    const start = this.start(id);
    if (this.start(id + 1) - start !== length) return false;
    const { items } = this.pool;
    for (let index = 0; index < length; index++) if (items[start + index] !== values[index]) return false;
    return true;
  }
}
