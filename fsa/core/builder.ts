import { IntList } from "../tables/int-list";
import { sortArcs } from "../tables/sort";
import { type Alphabet, EPSILON } from "./alphabet";
import { Fsa, START } from "./automaton";

export interface ArcSink {
  arc(label: number, target: number): void;
}

/** Writes an automaton state by state, straight into its final layout. Repeated arcs are dropped. */
export class RowBuilder implements ArcSink {
  readonly offsets = new IntList();
  readonly finals = new IntList();
  readonly labels: IntList;
  readonly targets: IntList;
  private inOrder = true;
  private lastLabel = -1;

  constructor(expectedArcs = 16) {
    this.labels = new IntList(expectedArcs);
    this.targets = new IntList(expectedArcs);
    this.offsets.push(0);
  }

  get arcCount(): number {
    return this.labels.length;
  }

  arc(label: number, target: number): void {
    if (label <= this.lastLabel) this.inOrder = false;
    this.lastLabel = label;
    this.labels.push(label);
    this.targets.push(target);
  }

  endState(isFinal: boolean): void {
    if (!this.inOrder) this.sortRow();
    this.inOrder = true;
    this.lastLabel = -1;
    this.offsets.push(this.labels.length);
    this.finals.push(isFinal ? 1 : 0);
  }

  /** Forgets the arcs since the last `endState`. */
  dropOpenRow(): void {
    this.labels.length = this.targets.length = this.offsets.items[this.finals.length];
    this.inOrder = true;
    this.lastLabel = -1;
  }

  build<T>(alphabet: Alphabet<T>): Fsa<T> {
    const finals = new Uint8Array(this.finals.finish());
    return new Fsa(alphabet, this.offsets.finish(), this.labels.finish(), this.targets.finish(), finals);
  }

  private sortRow(): void {
    const start = this.offsets.items[this.finals.length];
    const labels = this.labels.items;
    const targets = this.targets.items;
    sortArcs(labels, targets, start, this.labels.length);
    let kept = start + 1;
    for (let arc = kept; arc < this.labels.length; arc++) {
      if (labels[arc] === labels[kept - 1] && targets[arc] === targets[kept - 1]) continue;
      labels[kept] = labels[arc];
      targets[kept++] = targets[arc];
    }
    this.labels.length = this.targets.length = kept;
  }
}

/** Assembles an automaton from arcs in any order. State 0, the start, is there from the beginning. */
export class Builder<T> {
  private readonly finals: boolean[] = [false];
  private readonly sources = new IntList();
  private readonly labels = new IntList();
  private readonly targets = new IntList();

  readonly alphabet: Alphabet<T>;

  /** Over a machine's alphabet it works on a copy, so that machine stays as it is. */
  constructor(alphabet: Alphabet<T>) {
    this.alphabet = alphabet.draft();
  }

  /** @internal A builder over `alphabet` with the states of `fsa`. Each arc is handed to `copyArc`, which by default copies it. */
  static from<T>(
    fsa: Fsa<T>,
    copyArc: (builder: Builder<T>, source: number, label: number, target: number) => void = (builder, ...arc) =>
      builder.link(...arc),
    alphabet: Alphabet<T> = fsa.alphabet,
  ): Builder<T> {
    const builder = new Builder(alphabet);
    while (builder.stateCount < fsa.stateCount) builder.addState();
    for (let state = 0; state < fsa.stateCount; state++) {
      builder.setFinal(state, fsa.isFinal(state));
      for (let arc = fsa.offsets[state]; arc < fsa.offsets[state + 1]; arc++)
        copyArc(builder, state, fsa.labels[arc], fsa.targets[arc]);
    }
    return builder;
  }

  get stateCount(): number {
    return this.finals.length;
  }

  /** @internal */
  get arcCount(): number {
    return this.labels.length;
  }

  addState(isFinal = false): number {
    return this.finals.push(isFinal) - 1;
  }

  setFinal(state: number, isFinal = true): void {
    this.checkState(state);
    this.finals[state] = isFinal;
  }

  /** An undefined label makes an epsilon arc. */
  addArc(source: number, label: T | undefined, target: number): void {
    this.checkState(source);
    this.checkState(target);
    this.link(source, label === undefined ? EPSILON : this.alphabet.intern(label), target);
  }

  /** @internal `addArc` by label number. */
  link(source: number, label: number, target: number): void {
    this.sources.push(source);
    this.labels.push(label);
    this.targets.push(target);
  }

  /** @internal Adds a way from `source` to `target` that has these labels, of which there is at least one. */
  linkPath(source: number, labels: readonly number[], target: number): void {
    for (let index = 0, state = source; index < labels.length; index++) {
      const next = index === labels.length - 1 ? target : this.addState();
      this.link(state, labels[index], next);
      state = next;
    }
  }

  /** @internal Copies in `fsa`, which has this alphabet, as a way from `entry` to `exit`. */
  embed(entry: number, fsa: Fsa<T>, exit: number): void {
    const base = this.stateCount;
    this.link(entry, EPSILON, base + START);
    for (let state = 0; state < fsa.stateCount; state++) {
      this.addState();
      if (fsa.isFinal(state)) this.link(base + state, EPSILON, exit);
      for (let arc = fsa.offsets[state]; arc < fsa.offsets[state + 1]; arc++) {
        this.link(base + state, fsa.labels[arc], base + fsa.targets[arc]);
      }
    }
  }

  build(): Fsa<T> {
    const { offsets, order } = groupBy(this.sources.finish(), this.stateCount);
    const rows = new RowBuilder(order.length);
    for (let state = 0; state < this.stateCount; state++) {
      for (let index = offsets[state]; index < offsets[state + 1]; index++) {
        rows.arc(this.labels.items[order[index]], this.targets.items[order[index]]);
      }
      rows.endState(this.finals[state]);
    }
    return rows.build(this.alphabet);
  }

  private checkState(state: number): void {
    if (this.finals[state] === undefined) throw new RangeError(`there is no state ${state}`);
  }
}

/** Counting sort: `order` lists the indexes with key `k` from `offsets[k]` to `offsets[k + 1]`. */
export function groupBy(keys: Int32Array, keyCount: number): { offsets: Int32Array; order: Int32Array } {
  const offsets = groupEnds(keys, keyCount);
  const order = new Int32Array(keys.length);
  for (let index = keys.length - 1; index >= 0; index--) order[--offsets[keys[index]]] = index;
  return { offsets, order };
}

/** Where each key's group ends. Filling the groups backward turns these into their starts. */
export function groupEnds(keys: Int32Array, keyCount: number): Int32Array {
  const ends = new Int32Array(keyCount + 1);
  for (let index = 0; index < keys.length; index++) ends[keys[index]]++;
  for (let key = 0; key < keyCount; key++) ends[key + 1] += ends[key];
  return ends;
}
