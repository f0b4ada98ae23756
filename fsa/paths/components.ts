import { DEAD, type Fsa, START } from "../core/automaton";
import { incomingArcs } from "../ops/reverse";

/** The states that can be reached, each after the targets of its arcs, except where an arc closes a loop. */
export function postorder<T>({ offsets, targets, stateCount }: Fsa<T>): number[] {
  const nextArc = offsets.slice();
  const seen = new Uint8Array(stateCount).fill(1, START, START + 1);
  const order: number[] = [];
  for (const stack = [START]; stack.length > 0; ) {
    const state = stack[stack.length - 1];
    if (nextArc[state] === offsets[state + 1]) order.push(stack.pop() as number);
    else {
      const target = targets[nextArc[state]++];
      if (seen[target] === 0) stack.push(target);
      seen[target] = 1;
    }
  }
  return order;
}

/** For each state, a number that it shares with the states on a cycle with it. Kosaraju's algorithm, linear. */
export function stronglyConnected<T>(fsa: Fsa<T>): Int32Array {
  const { offsets, targets, stateCount } = fsa;
  const nextArc = new Int32Array(stateCount).fill(DEAD);
  const finished: number[] = [];
  for (const stack = [...nextArc.keys()]; stack.length > 0; ) {
    const state = stack[stack.length - 1];
    if (nextArc[state] === DEAD) nextArc[state] = offsets[state];
    if (nextArc[state] < offsets[state + 1]) {
      const target = targets[nextArc[state]++];
      if (nextArc[target] === DEAD) stack.push(target);
    } else {
      stack.pop();
      if (nextArc[state]++ === offsets[state + 1]) finished.push(state);
    }
  }
  const incoming = incomingArcs(fsa);
  const components = new Int32Array(stateCount).fill(DEAD);
  for (const root of finished.reverse()) {
    for (const stack = [root]; stack.length > 0; ) {
      const state = stack.pop() as number;
      if (components[state] !== DEAD) continue;
      components[state] = root;
      for (let arc = incoming.offsets[state]; arc < incoming.offsets[state + 1]; arc++)
        stack.push(incoming.arcs[arc * 2]);
    }
  }
  return components;
}

/** One state of each cycle that repeating `successors` runs into. A state whose successor is `DEAD` ends its walk. */
export function oneOfEachCycle(successors: Int32Array): number[] {
  const reachedFrom = new Int32Array(successors.length).fill(DEAD);
  const members: number[] = [];
  for (let first = 0; first < successors.length; first++) {
    let state = first;
    for (; state !== DEAD && reachedFrom[state] === DEAD; state = successors[state]) reachedFrom[state] = first;
    if (state !== DEAD && reachedFrom[state] === first) members.push(state);
  }
  return members;
}
