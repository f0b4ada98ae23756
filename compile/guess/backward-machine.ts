import { DEAD, START } from "../../fsa/core/automaton";
import { FlagSettings } from "../../fsa/core/flag-state";
import type { Budget } from "../../fsa/core/limits";
import type { Stepper } from "../../fsa/core/stepper";
import { type GuardedMachine, guardOver } from "../../fsa/lookup/guarded-machine";
import { MachineIndex } from "../../fsa/lookup/machine-index";
import { minimize } from "../../fsa/ops/minimize";
import { reverse } from "../../fsa/ops/reverse";
import { remembered } from "../../fsa/tables/collections";
import { flagMark, flagsMarkedIn } from "./marks";

/** A state of the machine, and one of its guard. */
export interface GuardedState {
  readonly state: number;
  readonly memory: number;
}

/** A number for each pair. A machine with more states than this would not fit in memory. */
export const guardedKey = ({ state, memory }: GuardedState): number => memory * 2 ** 24 + state;

export const AT_WORD_END: GuardedState = { state: START, memory: START };

/** A guesser's machine, which reads words from their ends. Flags hold only from the left, so it writes them as marks, to be tested later. */
export class BackwardMachine {
  readonly index: MachineIndex;
  private readonly guard: Stepper;
  private readonly outputs: readonly (string | undefined)[];
  private readonly finals = new Map<number, boolean>();
  private readonly settings: FlagSettings;

  constructor(machine: GuardedMachine, budget: Budget) {
    this.index = new MachineIndex(minimize(reverse(machine.fst), budget), "lower");
    this.guard = guardOver(this.index, machine.guardFrom?.("right"));
    const { outputs, inputs, flags } = this.index;
    this.outputs = outputs.map((output, label) =>
      flags.operations[inputs[label]] ? flagMark(inputs[label]) + output : output,
    );
    this.settings = new FlagSettings(flags);
  }

  isFinal({ state, memory }: GuardedState): boolean {
    return this.index.fst.isFinal(state) && remembered(this.finals, memory, () => this.guard.isFinal(memory));
  }

  /** The arcs that the rules allow and that read `symbol`, which is spelled `text`. With `ahead`, only those that can then read that. */
  follow(
    { state, memory }: GuardedState,
    symbol: number,
    text: string,
    ahead: number | undefined,
    take: (output: string, next: GuardedState, label: number) => void,
  ): void {
    this.index.forEachArc(state, symbol, (label, target) => {
      const after =
        ahead === undefined || this.index.lookahead.allows(target, ahead) ? this.guard.step(memory, label) : DEAD;
      if (after !== DEAD) take(this.outputs[label] ?? text, { state: target, memory: after }, label);
    });
  }

  /** Whether the flags that are marked in an analysis succeed. */
  obeysFlags(marked: string): boolean {
    return (
      flagsMarkedIn(marked).reduce(
        (setting, flag) => (setting === DEAD ? DEAD : this.settings.after(setting, flag)),
        START,
      ) !== DEAD
    );
  }
}
