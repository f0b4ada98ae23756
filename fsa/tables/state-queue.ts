/** A first-in, first-out queue of integers below a bound, in which none stands twice. */
export class StateQueue {
  size = 0;
  private head = 0;
  private readonly ring: Int32Array;
  private readonly isQueued: Uint8Array;

  constructor(bound: number) {
    this.ring = new Int32Array(bound);
    this.isQueued = new Uint8Array(bound);
  }

  add(state: number): void {
    if (this.isQueued[state] === 1) return;
    this.isQueued[state] = 1;
    this.ring[(this.head + this.size++) % this.ring.length] = state;
  }

  take(): number {
    const state = this.ring[this.head];
    this.head = (this.head + 1) % this.ring.length;
    this.size--;
    this.isQueued[state] = 0;
    return state;
  }
}
