import { type Alphabet, EPSILON } from "./alphabet";
import { DEAD, type Fsa, START } from "./automaton";
import type { ArcSink } from "./builder";
import { EpsilonClosure } from "./epsilon";
import { type LazyFsa, materialize } from "./lazy";
import { type Budget, checkBudget, DEFAULT_BUDGET } from "./limits";
import { END, LabelBuckets } from "./tables/label-buckets";
import { SequenceTable } from "./tables/sequence-table";
import { sortInts } from "./tables/sort";

class Subsets<T> implements LazyFsa<T> {
  readonly construction = "determinization";
  readonly alphabet: Alphabet<T>;
  private readonly subsets = new SequenceTable();
  private readonly closure: EpsilonClosure<T>;
  private readonly successors: LabelBuckets;
  /** The subset of each single state's closure. Most arcs of a lexicon need no other. */
  private readonly singles: Int32Array;

  constructor(
    private readonly fsa: Fsa<T>,
    private readonly budget: Budget,
  ) {
    this.alphabet = fsa.alphabet;
    this.closure = new EpsilonClosure(fsa);
    this.successors = new LabelBuckets(fsa.alphabet.size);
    this.singles = new Int32Array(fsa.stateCount).fill(DEAD);
    this.single(START);
  }

  get stateCount(): number {
    return this.subsets.size;
  }

  expand(subset: number, sink: ArcSink): boolean {
    const { subsets, successors } = this;
    const { offsets, labels, targets, finals } = this.fsa;
    const members = subsets.pool.items;
    let isFinal = false;
    for (let index = subsets.start(subset), end = subsets.start(subset + 1); index < end; index++) {
      const state = members[index];
      if (finals[state] === 1) isFinal = true;
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
        if (labels[arc] !== EPSILON) successors.add(labels[arc], targets[arc]);
      }
    }
    successors.sortLabels();
    for (let index = 0; index < successors.labels.length; index++) {
      const label = successors.labels.items[index];
      sink.arc(label, this.successor(successors.first(label)));
    }
    successors.clear();
    checkBudget(this.construction, this.budget, subsets.size, subsets.pool.length);
    return isFinal;
  }

  private successor(first: number): number {
    const { successors, closure } = this;
    if (successors.next(first) === END) return this.single(successors.value(first));
    closure.clear();
    for (let entry = first; entry !== END; entry = successors.next(entry)) closure.add(successors.value(entry));
    return this.internClosure();
  }

  private single(state: number): number {
    if (this.singles[state] === DEAD) {
      this.closure.clear();
      this.closure.add(state);
      this.singles[state] = this.internClosure();
    }
    return this.singles[state];
  }

  private internClosure(): number {
    const { items, length } = this.closure.members;
    sortInts(items, length);
    return this.subsets.intern(items, length);
  }
}

/** The subset construction, one state at a time. */
export function lazyDeterminize<T>(fsa: Fsa<T>, budget: Budget = DEFAULT_BUDGET): LazyFsa<T> {
  return new Subsets(fsa, budget);
}

/**
 * A deterministic automaton for the same strings of labels, by the subset construction. Exponential at worst.
 * A transducer becomes deterministic on its pairs, not on either side.
 */
export function determinize<T>(fsa: Fsa<T>, budget: Budget = DEFAULT_BUDGET): Fsa<T> {
  return fsa.isDeterministic() ? fsa : materialize(lazyDeterminize(fsa, budget), budget);
}
