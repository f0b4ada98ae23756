import { lowerBound } from "../tables/sort";
import { type Alphabet, EPSILON } from "./alphabet";

export const START = 0;
/** The target of an arc that does not exist. */
export const DEAD = -1;

export interface Arc<T> {
  /** Undefined on an epsilon arc. */
  readonly label: T | undefined;
  readonly target: number;
}

/**
 * An immutable automaton that starts in state 0. The arcs of state `s` stand from `offsets[s]` to
 * `offsets[s + 1]`, sorted by label and then by target, so epsilon arcs come first.
 */
export class Fsa<T> {
  /** The labels that there were when it was built. */
  readonly alphabet: Alphabet<T>;

  /** @internal Use a `Builder`. */
  constructor(
    alphabet: Alphabet<T>,
    /** @internal */ readonly offsets: Int32Array,
    /** @internal */ readonly labels: Int32Array,
    /** @internal */ readonly targets: Int32Array,
    /** @internal */ readonly finals: Uint8Array,
  ) {
    this.alphabet = alphabet.frozen();
  }

  get stateCount(): number {
    return this.finals.length;
  }

  get arcCount(): number {
    return this.labels.length;
  }

  isFinal(state: number): boolean {
    return this.finals[state] === 1;
  }

  *arcs(state: number): Generator<Arc<T>> {
    for (let arc = this.offsets[state]; arc < this.offsets[state + 1]; arc++) {
      const label = this.labels[arc];
      yield { label: label === EPSILON ? undefined : this.alphabet.label(label), target: this.targets[arc] };
    }
  }

  /** Whether there is no epsilon arc, and no state has two arcs with one label. */
  isDeterministic(): boolean {
    const { offsets, labels } = this;
    for (let state = 0; state < this.stateCount; state++) {
      let previous = EPSILON;
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
        if (labels[arc] === previous) return false;
        previous = labels[arc];
      }
    }
    return true;
  }

  /** @internal With `endOfArcs`, this is how an algorithm reads a stored machine and a `LazyMachine` alike. */
  firstArc(state: number): number {
    return this.offsets[state];
  }

  /** @internal */
  endOfArcs(state: number): number {
    return this.offsets[state + 1];
  }

  /** @internal The same states and arcs over an alphabet that reads them alike. */
  over<U>(alphabet: Alphabet<U>): Fsa<U> {
    if ((alphabet.frozen() as unknown) === this.alphabet) return this as unknown as Fsa<U>;
    return new Fsa(alphabet, this.offsets, this.labels, this.targets, this.finals);
  }

  /** @internal The same arcs, with the states for which `isFinal` holds as the final ones. */
  endingIn(isFinal: (state: number) => boolean): Fsa<T> {
    const finals = this.finals.map((_old, state) => Number(isFinal(state)));
    return new Fsa(this.alphabet, this.offsets, this.labels, this.targets, finals);
  }

  /** @internal The first arc of `state` whose label is at least `label`. */
  seek(state: number, label: number): number {
    return lowerBound(this.labels, this.offsets[state], this.offsets[state + 1], label);
  }

  /** @internal Where a deterministic automaton goes from `state` on `label`, or `DEAD`. */
  step(state: number, label: number): number {
    const arc = this.seek(state, label);
    return arc < this.offsets[state + 1] && this.labels[arc] === label ? this.targets[arc] : DEAD;
  }

  /** @internal The labels that some arc has, in ascending order. */
  usedLabels(): number[] {
    const seen = new Uint8Array(this.alphabet.size);
    const { labels } = this;
    for (let arc = 0; arc < labels.length; arc++) seen[labels[arc]] = 1;
    const used: number[] = [];
    for (let label = 0; label < seen.length; label++) if (seen[label] === 1) used.push(label);
    return used;
  }
}
