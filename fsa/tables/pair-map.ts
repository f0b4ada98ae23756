export const ABSENT = 0;

/** Maps pairs of integers to integers other than `ABSENT`. Keys and values lie together, so a lookup costs one cache miss. */
export class PairMap {
  size = 0;
  private slots = new Int32Array(3 * 64);
  /** The hash's top bits are the slot. */
  private shift = 32 - 6;

  get(first: number, second: number): number {
    return this.slots[this.slotOf(first, second) + 2];
  }

  /** The key must be new. */
  add(first: number, second: number, value: number): void {
    if (++this.size * 5 > this.slots.length) this.grow();
    this.put(first, second, value);
  }

  clear(): void {
    this.slots.fill(0);
    this.size = 0;
  }

  private slotOf(first: number, second: number): number {
    const { slots } = this;
    let slot = ((Math.imul(first, 0x9e3779b1) + Math.imul(second, 0x85ebca6b)) >>> this.shift) * 3;
    while (slots[slot + 2] !== ABSENT && (slots[slot] !== first || slots[slot + 1] !== second))
      slot = slot + 3 === slots.length ? 0 : slot + 3;
    return slot;
  }

  private put(first: number, second: number, value: number): void {
    const slot = this.slotOf(first, second);
    this.slots[slot] = first;
    this.slots[slot + 1] = second;
    this.slots[slot + 2] = value;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    this.shift--;
    for (let slot = 0; slot < old.length; slot += 3)
      if (old[slot + 2] !== ABSENT) this.put(old[slot], old[slot + 1], old[slot + 2]);
  }
}
