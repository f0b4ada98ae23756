import { EPSILON } from "../core/alphabet";
import { type Fsa, START } from "../core/automaton";
import { Builder } from "../core/builder";
import { type AnyFsa, materialize } from "../core/lazy";
import { type Budget, checkBudget, DEFAULT_BUDGET } from "../core/limits";

/** Accepts from `min` to `max` strings of `fsa` in a row: by default, the Kleene star. The result has epsilon arcs. */
export function closure<T>(machine: AnyFsa<T>, min = 0, max = Infinity, budget: Budget = DEFAULT_BUDGET): Fsa<T> {
  const fsa = materialize(machine, budget);
  const copies = max === Infinity ? Math.max(min, 1) : max;
  checkBudget("repetition", budget, copies * fsa.stateCount, copies * fsa.arcCount);
  const builder = new Builder(fsa.alphabet);
  builder.setFinal(START, min === 0);
  let joint = START;
  for (let count = 1; count <= copies; count++) {
    // The star ends in its start alone. With a second final state, each string would have two paths, and count twice in a sum.
    const next = builder.addState(count >= min && !(min === 0 && max === Infinity));
    builder.embed(joint, fsa, next);
    if (count === copies && max === Infinity) builder.link(next, EPSILON, joint);
    joint = next;
  }
  return builder.build();
}
