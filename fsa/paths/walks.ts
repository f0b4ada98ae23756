import { DEAD, type Fsa, START } from "../core/automaton";
import type { Stepper } from "../core/stepper";

/** The label numbers of each accepting path that comes back to no state more than `cycles` times, depth first. */
export function* boundedPaths<T>(fsa: Fsa<T>, cycles: number, guard: Stepper): Generator<number[]> {
  const visits = new Int32Array(fsa.stateCount);
  const stack = [{ state: START, arc: fsa.offsets[START], memory: 0, label: 0 }];
  visits[START]++;
  if (fsa.isFinal(START) && guard.isFinal(START)) yield [];
  for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
    if (top.arc === fsa.offsets[top.state + 1]) {
      visits[top.state]--;
      stack.pop();
      continue;
    }
    const [label, state] = [fsa.labels[top.arc], fsa.targets[top.arc++]];
    const memory = visits[state] > cycles ? DEAD : guard.step(top.memory, label);
    if (memory === DEAD) continue;
    visits[state]++;
    stack.push({ state, arc: fsa.offsets[state], memory, label });
    if (fsa.isFinal(state) && guard.isFinal(memory)) yield stack.slice(1).map((step) => step.label);
  }
}

/** The probability of taking an arc from its state. What the arcs of a state leave is that of ending there. */
export type Chances = (source: number, arc: number) => number;

/** The arc of a state at `point`, between 0 and 1, or the end of its arcs for ending there. With no `chances`, all are equally likely. */
function wayAt<T>(fsa: Fsa<T>, state: number, point: number, chances?: Chances): number {
  const first = fsa.offsets[state];
  const ways = fsa.offsets[state + 1] - first + Number(fsa.isFinal(state));
  if (chances === undefined) return first + Math.floor(point * ways);
  // The last way takes what is left, whatever the rounding has done to it.
  let [way, rest] = [first, point];
  for (; way < first + ways - 1; way++) {
    rest -= chances(state, way);
    if (rest < 0) break;
  }
  return way;
}

/** The label numbers of up to `tries` random walks through a trim automaton. A walk that `guard` stops gives nothing. */
export function* randomWalks<T>(
  fsa: Fsa<T>,
  tries: number,
  guard: Stepper,
  random: () => number,
  chances?: Chances,
): Generator<number[]> {
  for (let tried = 0; tried < tries; tried++) {
    const labels: number[] = [];
    for (let state = START, memory = 0; memory !== DEAD; ) {
      const arc = wayAt(fsa, state, random(), chances);
      if (arc === fsa.offsets[state + 1]) {
        if (fsa.isFinal(state) && guard.isFinal(memory)) yield labels;
        break;
      }
      labels.push(fsa.labels[arc]);
      [state, memory] = [fsa.targets[arc], guard.step(memory, fsa.labels[arc])];
    }
  }
}
