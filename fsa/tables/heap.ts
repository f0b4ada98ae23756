/** A binary heap. mnemonist's would bring that whole library into `morphata/lookup`. */
export class Heap<T> {
  private readonly items: T[] = [];

  /** Items leave in the order into which `compare` would sort them. */
  constructor(private readonly compare: (left: T, right: T) => number) {}

  push(item: T): void {
    const { items } = this;
    let hole = items.length;
    for (; hole > 0 && this.compare(item, items[(hole - 1) >> 1]) < 0; hole = (hole - 1) >> 1)
      items[hole] = items[(hole - 1) >> 1];
    items[hole] = item;
  }

  pop(): T | undefined {
    const { items } = this;
    const first = items[0];
    const last = items.pop() as T;
    if (items.length === 0) return first;
    let hole = 0;
    for (let child = 1; child < items.length; child = hole * 2 + 1) {
      if (child + 1 < items.length && this.compare(items[child + 1], items[child]) < 0) child++;
      if (this.compare(items[child], last) >= 0) break;
      items[hole] = items[child];
      hole = child;
    }
    items[hole] = last;
    return first;
  }
}
