import { ByteList } from "../tables/byte-list";
import { withRoomFor } from "../tables/int-list";
import { type Answer, type CutOff, limitReached } from "./answer";
import { Ceiling, type SelectOptions } from "./selection";

/** Up to this many results, sorting by insertion is quicker than the built-in sort. */
const FEW_RESULTS = 24;

/** An answer as UTF-8 in buffers that are used again for the next. Results are numbered as they are added, and `order` lists them. */
export class ByteResults {
  count = 0;
  readonly text = new ByteList();
  order: Int32Array = new Int32Array(16);
  starts: Int32Array = new Int32Array(16);
  ends: Int32Array = new Int32Array(16);
  weights = new Float64Array(16);
  cutOff: CutOff | undefined = undefined;
  /** An answer has either only guesses or none. */
  areGuesses = false;

  clear(): void {
    this.count = this.text.length = 0;
    this.cutOff = undefined;
    this.areGuesses = false;
  }

  /** The text from `start` on is one more result. */
  add(start: number, weight: number): void {
    const { count, text } = this;
    if (count === this.order.length) this.grow();
    this.order[count] = count;
    this.starts[count] = start;
    this.ends[count] = text.length;
    this.weights[count] = weight;
    this.count++;
    // Zeros after each result let two be compared four bytes at a time.
    text.view.setInt32(text.length, 0);
    text.length += 4;
  }

  /** Keeps the lightest of each output, by weight and then by code point, and holds them to the two bounds. */
  settle(maxResults: number, heaviest: number): void {
    if (this.count < 2) return;
    const { order, weights } = this;
    this.sortByText();
    let kept = 1;
    let weightsDiffer = false;
    for (let index = 1; index < this.count; index++) {
      const result = order[index];
      const before = order[kept - 1];
      weightsDiffer ||= weights[result] !== weights[before];
      if (!this.isSameText(result, before)) order[kept++] = result;
      else if (weights[result] < weights[before]) order[kept - 1] = result;
    }
    this.count = kept;
    if (weightsDiffer) this.sortByWeight();
    while (weights[order[this.count - 1]] > heaviest) this.count--;
    if (this.count <= maxResults) return;
    this.count = maxResults;
    this.cutOff = limitReached("maxResults", maxResults);
  }

  /** The ceiling that a selection has over the settled results. */
  ceilingFor(selection: SelectOptions): number {
    const ceiling = new Ceiling(selection);
    for (let index = 0; index < this.count; index++) ceiling.note(this.weights[this.order[index]]);
    return ceiling.weight;
  }

  toAnswer(): Answer {
    const { order, starts, ends, weights, text } = this;
    const answer: Answer = [];
    for (let index = 0; index < this.count; index++)
      answer.push({ output: text.textAt(starts[order[index]], ends[order[index]]), weight: weights[order[index]] });
    if (this.cutOff !== undefined) answer.cutOff = this.cutOff;
    return answer;
  }

  setTo(answer: Answer): void {
    this.clear();
    this.areGuesses = answer[0]?.guessed ?? false;
    for (const { output, weight } of answer) {
      const start = this.text.length;
      this.text.appendText(output);
      this.add(start, weight);
    }
    this.cutOff = answer.cutOff;
  }

  /** The order of UTF-8's bytes is that of its code points. */
  private compare(left: number, right: number): number {
    const { starts, ends } = this;
    const { view } = this.text;
    const leftLength = ends[left] - starts[left];
    const rightLength = ends[right] - starts[right];
    for (let at = 0; at < leftLength && at < rightLength; at += 4) {
      const first = view.getUint32(starts[left] + at);
      const second = view.getUint32(starts[right] + at);
      if (first !== second) return first < second ? -1 : 1;
    }
    return leftLength - rightLength;
  }

  private isSameText(left: number, right: number): boolean {
    const { starts, ends } = this;
    return ends[left] - starts[left] === ends[right] - starts[right] && this.compare(left, right) === 0;
  }

  private sortByText(): void {
    const { order, count } = this;
    if (count > FEW_RESULTS) order.subarray(0, count).sort((left, right) => this.compare(left, right));
    else {
      for (let next = 1; next < count; next++) {
        let hole = next;
        for (; hole > 0 && this.compare(order[hole - 1], next) > 0; hole--) order[hole] = order[hole - 1];
        order[hole] = next;
      }
    }
  }

  /** Stable. */
  private sortByWeight(): void {
    const { order, count, weights } = this;
    if (count > FEW_RESULTS) order.subarray(0, count).sort((left, right) => weights[left] - weights[right]);
    else {
      for (let next = 1; next < count; next++) {
        const result = order[next];
        let hole = next;
        for (; hole > 0 && weights[order[hole - 1]] > weights[result]; hole--) order[hole] = order[hole - 1];
        order[hole] = result;
      }
    }
  }

  private grow(): void {
    this.order = withRoomFor(this.count, this.order);
    this.starts = withRoomFor(this.count, this.starts);
    this.ends = withRoomFor(this.count, this.ends);
    const { weights } = this;
    this.weights = new Float64Array(this.order.length);
    this.weights.set(weights);
  }
}
