import { START } from "../core/automaton";
import { Builder } from "../core/builder";
import type { Operand } from "../core/lazy";
import { type Budget, checkBudget } from "../core/limits";
import { type Fst, type Pair, pairsOf } from "../core/pairs";
import { Heap } from "../tables/heap";

/** The start of a transducer. It has every path that weighs less than `bound`, which is `Infinity` once it is whole. */
export interface LightPart {
  readonly part: Fst;
  readonly bound: number;
}

interface Lead {
  readonly state: number;
  readonly weight: number;
}

/** The number of states that the first part expands, and how many times more each later one does. */
const FIRST_SIZE = 64;
const GROWTH = 2;

/**
 * Ever larger parts of a lazy transducer that has no negative weight, of which the last is the whole. Dijkstra's algorithm
 * expands the states in the order of their lightest ways from the start, and the others are dead ends.
 */
export function* lightParts(machine: Operand<Pair>, budget: Budget): Generator<LightPart> {
  // Among equals the oldest goes first, so that no endless way of no weight starves the others.
  const leads = new Heap<Lead>((left, right) => left.weight - right.weight || left.state - right.state);
  const expanded = new Set<number>();
  let size = FIRST_SIZE;
  leads.push({ state: START, weight: 0 });
  for (let lead = leads.pop(); lead !== undefined; lead = leads.pop()) {
    const { state, weight } = lead;
    if (expanded.has(state)) continue;
    if (expanded.size === size) {
      yield { part: partOf(machine, expanded), bound: weight };
      size *= GROWTH;
    }
    expanded.add(state);
    const end = machine.endOfArcs(state);
    const pairs = pairsOf(machine);
    for (let arc = machine.firstArc(state); arc < end; arc++)
      leads.push({ state: machine.targets[arc], weight: weight + pairs.weight(machine.labels[arc]) });
    checkBudget("the search for the best strings", budget, expanded.size, leads.size);
  }
  yield { part: partOf(machine, expanded), bound: Infinity };
}

/** The arcs among `states`, the first of which is the start. */
function partOf(machine: Operand<Pair>, states: ReadonlySet<number>): Fst {
  const builder = new Builder(machine.alphabet.frozen());
  const numbers = new Map(Array.from(states, (state) => [state, state === START ? START : builder.addState()]));
  for (const [state, number] of numbers) {
    builder.setFinal(number, machine.isFinal(state));
    for (let arc = machine.firstArc(state), end = machine.endOfArcs(state); arc < end; arc++) {
      const target = numbers.get(machine.targets[arc]);
      if (target !== undefined) builder.link(number, machine.labels[arc], target);
    }
  }
  return builder.build();
}
