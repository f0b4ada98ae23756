import { Fsa, START } from "../core/automaton";
import { groupBy, groupEnds } from "../core/builder";
import { type AnyFsa, materialize } from "../core/lazy";

/** Accepts the strings of `fsa` read backward. Linear. */
export function reverse<T>(machine: AnyFsa<T>): Fsa<T> {
  const fsa = materialize(machine);
  const { stateCount, arcCount } = fsa;
  const finalCount = fsa.finals.reduce((sum, isFinal) => sum + isFinal, 0);
  const [labels, targets] = [new Int32Array(finalCount + arcCount), new Int32Array(finalCount + arcCount)];
  const sources = new Int32Array(arcCount);
  // A new start has an epsilon arc to each final state, and so the others are numbered one higher.
  for (let state = 0, found = 0; state < stateCount; state++) {
    for (let arc = fsa.offsets[state]; arc < fsa.offsets[state + 1]; arc++) sources[arc] = state + 1;
    if (fsa.isFinal(state)) targets[found++] = state + 1;
  }
  const offsets = new Int32Array(stateCount + 2);
  offsets.set(groupEnds(fsa.targets, stateCount), 1);
  for (let state = 1; state < offsets.length; state++) offsets[state] += finalCount;
  // One state may be the target of a million arcs. Dealt out in the order of their labels, they need no sorting.
  const { order } = groupBy(fsa.labels, fsa.alphabet.size);
  for (let index = arcCount - 1; index >= 0; index--) {
    const slot = --offsets[fsa.targets[order[index]] + 1];
    labels[slot] = fsa.labels[order[index]];
    targets[slot] = sources[order[index]];
  }
  const finals = new Uint8Array(stateCount + 1);
  finals[START + 1] = 1;
  return new Fsa(fsa.alphabet, offsets, labels, targets, finals);
}

/** The arcs into state `s` stand from `offsets[s]` to `offsets[s + 1]`. */
export interface Incoming {
  readonly offsets: Int32Array;
  /** Two integers an arc, its source and its label, so that reading both costs one cache miss. */
  readonly arcs: Int32Array;
}

export function incomingArcs<T>(fsa: Fsa<T>): Incoming {
  const { labels, targets } = fsa;
  const offsets = groupEnds(targets, fsa.stateCount);
  const arcs = new Int32Array(fsa.arcCount * 2);
  for (let state = 0; state < fsa.stateCount; state++) {
    for (let arc = fsa.offsets[state]; arc < fsa.offsets[state + 1]; arc++) {
      const slot = --offsets[targets[arc]] * 2;
      arcs[slot] = state;
      arcs[slot + 1] = labels[arc];
    }
  }
  return { offsets, arcs };
}
