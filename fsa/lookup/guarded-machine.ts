import { EPSILON } from "../core/alphabet";
import { DEAD, START } from "../core/automaton";
import { flagGuard } from "../core/flag-state";
import type { Graph } from "../core/graph";
import type { Fst, Side } from "../core/pairs";
import { ANY_PATH, both, type Stepper, stepper } from "../core/stepper";
import type { Answer, SearchLimits } from "./answer";
import { SplitInput } from "./label-table";
import { END_OF_INPUT } from "./lookahead";
import { MachineIndex } from "./machine-index";
import { searchOutputs } from "./search-space";
import { TextLookup } from "./text-lookup";

/**
 * A transducer whose paths count only if a guard lets them pass. It has no weights of its own: an arc's weight is the label that
 * the guard steps, or 0 if it takes no step there. So the guard still fits after the machine is composed or minimized.
 */
export interface GuardedMachine {
  readonly fst: Fst;
  /** The guard, for paths that are read from this end. Without it, all paths pass. */
  guardFrom?(start: "left" | "right"): Stepper;
}

/** A guard over the labels of an indexed machine. */
export const guardOver = ({ weights }: MachineIndex, guard: Stepper = ANY_PATH): Stepper =>
  stepper(
    (state, label) => (weights[label] === 0 ? state : guard.step(state, weights[label])),
    (state) => guard.isFinal(state),
  );

interface Point {
  readonly state: number;
  readonly position: number;
  /** The state of the flags and the guard together. */
  readonly memory: number;
}

class GuardedLookup {
  private readonly index: MachineIndex;
  private readonly input = new SplitInput();
  private readonly guard: Stepper;

  constructor(
    machine: GuardedMachine,
    side: Side,
    private readonly limits: SearchLimits,
  ) {
    this.index = new MachineIndex(machine.fst, side);
    this.guard = both(flagGuard(this.index.fst, side), guardOver(this.index, machine.guardFrom?.("left")));
  }

  apply(text: string): Answer {
    const { index, input, guard } = this;
    index.tokenize(text, input);
    const symbols = input.symbols.items;
    const paths: Graph<Point, string> = {
      starts: [{ state: START, position: 0, memory: START }],
      keyOf: ({ state, position, memory }) => `${state} ${position} ${memory}`,
      isGoal: ({ state, position, memory }) =>
        symbols[position] === END_OF_INPUT && index.fst.isFinal(state) && guard.isFinal(memory),
      stepsFrom({ state, position, memory }, take) {
        const follow = (consumed: number, next: number): void =>
          index.forEachArc(state, consumed, (label, target) => {
            const after = index.lookahead.allows(target, symbols[next]) ? guard.step(memory, label) : DEAD;
            if (after !== DEAD)
              take(index.outputs[label] ?? input.textAt(position), { state: target, position: next, memory: after });
          });
        follow(EPSILON, position);
        if (symbols[position] !== END_OF_INPUT) follow(symbols[position], position + 1);
      },
    };
    return searchOutputs(paths, this.limits);
  }
}

/** Runs such a machine on strings of one side. */
export const guardedLookup = (machine: GuardedMachine, side: Side, limits: SearchLimits): Pick<TextLookup, "apply"> =>
  machine.guardFrom === undefined
    ? new TextLookup(machine.fst, side, limits)
    : new GuardedLookup(machine, side, limits);
