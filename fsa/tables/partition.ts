import { IntList } from "./int-list";

/** Blocks of integers that can only be split. Each block is a range of `elements`, with its marked ones in front. */
export class Partition {
  blockCount = 0;
  readonly elements: Int32Array;
  /** Negative for an integer that is in no block. */
  readonly blockOf: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  private readonly positions: Int32Array;
  private readonly firstUnmarked: Int32Array;
  private readonly touched = new IntList();

  /** Starts with one block: the integers below `size` that are `included`. */
  constructor(size: number, included: (element: number) => boolean) {
    this.elements = new Int32Array(size);
    this.blockOf = new Int32Array(size).fill(-1);
    this.starts = new Int32Array(size);
    this.ends = new Int32Array(size);
    this.positions = new Int32Array(size);
    this.firstUnmarked = new Int32Array(size);
    for (let element = 0; element < size; element++) {
      if (!included(element)) continue;
      this.blockOf[element] = 0;
      this.positions[element] = this.ends[0];
      this.elements[this.ends[0]++] = element;
    }
    this.blockCount = 1;
  }

  /** Whether the element's block can still be split. */
  hasCompany(element: number): boolean {
    const block = this.blockOf[element];
    return this.ends[block] - this.starts[block] > 1;
  }

  /** Marks an element that is not marked yet. */
  mark(element: number): void {
    const { elements, positions } = this;
    const block = this.blockOf[element];
    const front = this.firstUnmarked[block]++;
    if (front === this.starts[block]) this.touched.push(block);
    const displaced = elements[front];
    elements[positions[element]] = displaced;
    positions[displaced] = positions[element];
    elements[front] = element;
    positions[element] = front;
  }

  /** Parts each block's marked elements from the others. The smaller part becomes a new block. */
  split(): void {
    const { starts, ends, firstUnmarked, touched } = this;
    while (touched.length > 0) {
      const block = touched.pop();
      const cut = firstUnmarked[block];
      if (cut < ends[block]) {
        const created = this.blockCount++;
        if (cut - starts[block] <= ends[block] - cut) {
          starts[created] = starts[block];
          ends[created] = starts[block] = cut;
        } else {
          ends[created] = ends[block];
          starts[created] = ends[block] = cut;
        }
        firstUnmarked[created] = starts[created];
        for (let index = starts[created]; index < ends[created]; index++) this.blockOf[this.elements[index]] = created;
      }
      firstUnmarked[block] = starts[block];
    }
  }
}
