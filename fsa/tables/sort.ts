import { mix } from "./hash";

/** Below this length, insertion beats the call into the built-in sort. */
const SHORT = 24;

/** Sorts the first `length` items. */
export function sortInts(items: Int32Array, length: number): void {
  if (length > SHORT) {
    items.subarray(0, length).sort();
    return;
  }
  for (let next = 1; next < length; next++) {
    const value = items[next];
    let hole = next;
    for (; hole > 0 && items[hole - 1] > value; hole--) items[hole] = items[hole - 1];
    items[hole] = value;
  }
}

/** Sorts the arcs from `start` to `end` by label and then by target. Shell sort: in place, and quick on short runs. */
export function sortArcs(labels: Int32Array, targets: Int32Array, start: number, end: number): void {
  // A long row is often in order already, and one pass finds that out where the sort would take several.
  if (end - start > SHORT && isSorted(labels, targets, start, end)) return;
  let gap = 1;
  while (gap * 9 < end - start) gap = gap * 3 + 1;
  for (; gap > 0; gap = (gap / 3) | 0) {
    for (let next = start + gap; next < end; next++) {
      const label = labels[next];
      const target = targets[next];
      let hole = next;
      for (; hole - gap >= start; hole -= gap) {
        const before = labels[hole - gap];
        if (before < label || (before === label && targets[hole - gap] <= target)) break;
        labels[hole] = before;
        targets[hole] = targets[hole - gap];
      }
      labels[hole] = label;
      targets[hole] = target;
    }
  }
}

/** `sortArcs` where the order among equal keys is free. A three-way quicksort, whose time goes by the logarithm of the distinct keys. */
export function sortByKeys(keys: Int32Array, values: Int32Array, first: number, end: number): void {
  let start = first;
  while (end - start > 1) {
    const pivot = keys[start + ((mix(start, end) >>> 0) % (end - start))];
    let below = start;
    let above = end;
    for (let at = start; at < above; ) {
      const key = keys[at];
      if (key === pivot) {
        at++;
        continue;
      }
      const other = key < pivot ? below++ : --above;
      const value = values[at];
      keys[at] = keys[other];
      values[at] = values[other];
      keys[other] = key;
      values[other] = value;
      if (key < pivot) at++;
    }
    sortByKeys(keys, values, start, below);
    start = above;
  }
}

function isSorted(labels: Int32Array, targets: Int32Array, start: number, end: number): boolean {
  for (let arc = start + 1; arc < end; arc++)
    if ((labels[arc - 1] - labels[arc] || targets[arc - 1] - targets[arc]) > 0) return false;
  return true;
}

/** The first index from `start` to `end` whose item is at least `value`. */
export function lowerBound(items: Int32Array, start: number, end: number, value: number): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Orders strings by code point. `<` orders by UTF-16 unit, which puts astral characters too early. */
export function byCodePoint(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  let index = 0;
  while (index < shared && left.charCodeAt(index) === right.charCodeAt(index)) index++;
  return (left.codePointAt(index) ?? -1) - (right.codePointAt(index) ?? -1);
}
