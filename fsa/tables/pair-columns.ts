import { doubled, mix } from "./hash";

const GROWTH = 4;

const FLOAT = new Float64Array(1);
const HALVES = new Int32Array(FLOAT.buffer);

function hashOf(upper: number, lower: number, weight: number): number {
  const hash = mix(mix(7, upper), lower);
  if (weight === 0) return hash;
  FLOAT[0] = weight;
  return mix(mix(hash, HALVES[0]), HALVES[1]);
}

/**
 * Numbers rows of two integers and a weight 0, 1, 2, ... in order of arrival. A weighted machine may have as many rows as arcs. So the
 * table can start from columns that lie in a file, and it hashes those only when a row is first searched for.
 */
export class PairColumns {
  size: number;
  /** Two integers a slot: a row's number plus one, and its hash. At most half of the slots are full. */
  private slots: Int32Array | undefined = undefined;

  /** The columns are taken over, and never written to. Read them again after `add`, which may replace them. */
  constructor(
    public uppers: Int32Array,
    public lowers: Int32Array,
    public weights: Float64Array,
  ) {
    this.size = uppers.length;
  }

  /** The number of a row, or -1. */
  find(upper: number, lower: number, weight: number): number {
    const slots = this.slots ?? this.hashAll();
    const hash = hashOf(upper, lower, weight);
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; slots[slot] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot + 1] !== hash) continue;
      const row = slots[slot] - 1;
      if (this.uppers[row] === upper && this.lowers[row] === lower && this.weights[row] === weight) return row;
    }
    return -1;
  }

  /** Adds a row that `find` has not found. */
  add(upper: number, lower: number, weight: number): number {
    const slots = this.slots ?? this.hashAll();
    if (this.size === this.uppers.length) this.growColumns();
    const row = this.size++;
    this.uppers[row] = upper;
    this.lowers[row] = lower;
    // Adding 0 turns -0 into 0.
    this.weights[row] = weight + 0;
    this.place(slots, row);
    if (this.size * 4 > slots.length) this.slots = doubled(slots);
    return row;
  }

  /** A table that starts with the first `count` rows of this one. */
  start(count: number): PairColumns {
    return new PairColumns(
      this.uppers.subarray(0, count),
      this.lowers.subarray(0, count),
      this.weights.subarray(0, count),
    );
  }

  private hashAll(): Int32Array {
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(this.size * 4 + 16)));
    for (let row = 0; row < this.size; row++) this.place(slots, row);
    this.slots = slots;
    return slots;
  }

  private place(slots: Int32Array, row: number): void {
    const hash = hashOf(this.uppers[row], this.lowers[row], this.weights[row]);
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    while (slots[slot] !== 0) slot = (slot + 2) & mask;
    slots[slot] = row + 1;
    slots[slot + 1] = hash;
  }

  private growColumns(): void {
    const { uppers, lowers, weights } = this;
    const capacity = Math.max(8, this.size * GROWTH);
    [this.uppers, this.lowers, this.weights] = [
      new Int32Array(capacity),
      new Int32Array(capacity),
      new Float64Array(capacity),
    ];
    this.uppers.set(uppers);
    this.lowers.set(lowers);
    this.weights.set(weights);
  }
}
