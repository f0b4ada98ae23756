import { EPSILON } from "./alphabet";
import { type Fsa, START } from "./automaton";
import { Builder, groupEnds } from "./builder";

/** Accepts the strings of `fsa` read backward. Linear. */
export function reverse<T>(fsa: Fsa<T>): Fsa<T> {
  const builder = new Builder(fsa.alphabet);
  for (let state = 0; state < fsa.stateCount; state++) {
    builder.addState(state === START);
    if (fsa.isFinal(state)) builder.link(START, EPSILON, state + 1);
    for (let arc = fsa.offsets[state]; arc < fsa.offsets[state + 1]; arc++) {
      builder.link(fsa.targets[arc] + 1, fsa.labels[arc], state + 1);
    }
  }
  return builder.build();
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
