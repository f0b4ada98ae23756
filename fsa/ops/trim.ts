import { DEAD, type Fsa, START } from "../core/automaton";
import { RowBuilder } from "../core/builder";
import { type AnyFsa, materialize } from "../core/lazy";
import { type Incoming, incomingArcs } from "./reverse";

/** For each state, the fewest arcs to a final state, or `DEAD`. */
export function distancesToFinal<T>(fsa: Fsa<T>, { offsets, arcs }: Incoming = incomingArcs(fsa)): Int32Array {
  const distances = new Int32Array(fsa.stateCount).fill(DEAD);
  const queue = new Int32Array(fsa.stateCount);
  let queued = 0;
  for (let state = 0; state < fsa.stateCount; state++) {
    if (!fsa.isFinal(state)) continue;
    distances[state] = 0;
    queue[queued++] = state;
  }
  for (let next = 0; next < queued; next++) {
    const state = queue[next];
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      const source = arcs[arc * 2];
      if (distances[source] !== DEAD) continue;
      distances[source] = distances[state] + 1;
      queue[queued++] = source;
    }
  }
  return distances;
}

/**
 * Merges the states of each class, which must behave alike, and drops those of class `DEAD` and those that cannot be
 * reached. States are numbered breadth first, so equal minimal automata over one alphabet come out identical.
 */
export function mergeStates<T>(fsa: Fsa<T>, classOf: Int32Array): Fsa<T> {
  const { offsets, labels, targets } = fsa;
  const rows = new RowBuilder(fsa.arcCount);
  const numbers = new Int32Array(fsa.stateCount).fill(DEAD);
  const members = new Int32Array(fsa.stateCount);
  let found = 1;
  if (classOf[START] !== DEAD) numbers[classOf[START]] = START;
  for (let next = 0; next < found; next++) {
    const state = members[next];
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      const target = classOf[targets[arc]];
      if (target === DEAD) continue;
      if (numbers[target] === DEAD) {
        members[found] = targets[arc];
        numbers[target] = found++;
      }
      rows.arc(labels[arc], numbers[target]);
    }
    rows.endState(fsa.isFinal(state));
  }
  return rows.build(fsa.alphabet);
}

/** Whether each state is final, or has an arc to a final or a later one. Then none is dead, which this shows in one cheap pass. */
function isPlainlyLive<T>({ offsets, targets, finals }: Fsa<T>): boolean {
  for (let state = finals.length - 1; state >= 0; state--) {
    let leadsOn = finals[state] === 1;
    for (let arc = offsets[state]; !leadsOn && arc < offsets[state + 1]; arc++)
      leadsOn = targets[arc] > state || finals[targets[arc]] === 1;
    if (!leadsOn) return false;
  }
  return true;
}

/** Whether some state has no way to a final state. Linear. */
export const hasDeadStates = <T>(fsa: Fsa<T>): boolean => !isPlainlyLive(fsa) && distancesToFinal(fsa).includes(DEAD);

/** Keeps the start and the states that lie on a path from it to a final state. Linear. */
export function trim<T>(machine: AnyFsa<T>): Fsa<T> {
  const fsa = materialize(machine);
  const classOf = isPlainlyLive(fsa) ? new Int32Array(fsa.stateCount) : distancesToFinal(fsa);
  for (let state = 0; state < classOf.length; state++) if (classOf[state] !== DEAD) classOf[state] = state;
  return mergeStates(fsa, classOf);
}

/** Whether `fsa` accepts nothing. Linear. */
export function isEmpty<T>(fsa: AnyFsa<T>): boolean {
  return distancesToFinal(materialize(fsa))[START] === DEAD;
}
