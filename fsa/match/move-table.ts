import { START } from "../core/automaton";
import { FlagSettings } from "../core/flag-state";
import { type AnyFst, type Operand, operandOf } from "../core/lazy";
import { type FrozenPairs, type Pair, pairsOf } from "../core/pairs";
import { CachedStepper, stepper } from "../core/stepper";
import { remembered } from "../tables/collections";
import { IntList } from "../tables/int-list";
import { PairMap } from "../tables/pair-map";
import { type Actions, CALL, COME_BACK, FORBID_LEFT, FORBID_RIGHT, LOOK_LEFT, READ } from "./actions";
import type { TextLetters } from "./letters";

// A row has these two fields, and then its moves.
export const ROW_END = 0;
export const IS_FINAL = 1;
export const FIRST_MOVE = 2;

// The fields of a move.
export const ACTION = 0;
export const INPUT = 1;
export const OUTPUT = 2;
export const LABEL = 3;
export const NEXT_STATE = 4;
/** The row of that state for the same letter, or `UNKNOWN_ROW`. Most moves read nothing, and so need no search in the index. */
export const NEXT_ROW = 5;
export const MOVE_SIZE = 6;

/** No row stands at 0, which the index takes for absent. */
export const UNKNOWN_ROW = 0;
/** The one row that has no moves and is not final. */
export const DEAD_END = 1;
/** Past this many arcs in a row that read nothing, a move is kept untested, which keeps the call stack short. */
const FURTHEST_AHEAD = 64;
/** In integers. With its index, the table then takes about 30 MB. */
const MOST_REMEMBERED = 1 << 22;

/**
 * The moves of one network: for a state and the next letter, the arcs that can lead to reading that letter, or to an end.
 * After `cat` in `cats`, the arcs that write `+N+Sg` and ask for a blank on the right are thus never tried. A row is worked
 * out when it is first asked for, so a network in a file is read only where a text leads.
 */
export class MoveTable {
  readonly pool = new IntList(1024);
  readonly pairs: FrozenPairs;
  /** Steps the setting of the flags by a symbol. */
  flags: CachedStepper;
  private readonly network: Operand<Pair>;
  private readonly index = new PairMap();
  /** The states whose rows are being worked out, and the moves that those have so far. */
  private readonly open: number[] = [];
  private readonly found = new IntList();
  private readonly contextEnds = new Map<number, readonly number[]>();

  /** `callee` gives the network that a symbol calls. */
  constructor(
    network: AnyFst,
    private readonly actions: Actions,
    private readonly letters: TextLetters,
    private readonly callee: (symbol: number) => MoveTable,
  ) {
    this.network = operandOf(network);
    this.pairs = pairsOf(network);
    this.flags = this.startOver();
  }

  /** Between two searches, starts over if it has grown large. */
  tidy(): void {
    if (this.pool.length + (this.index.size + this.flags.stepCount) * 4 > MOST_REMEMBERED)
      this.flags = this.startOver();
  }

  /** Where the row stands in the pool, which this may replace. */
  rowOf(state: number, letter: number): number {
    return this.index.get(state, letter) || this.addRow(state, letter);
  }

  private startOver(): CachedStepper {
    this.index.clear();
    this.pool.length = 0;
    for (const field of [0, DEAD_END + FIRST_MOVE, 0]) this.pool.push(field);
    const settings = new FlagSettings(this.actions.flags);
    return new CachedStepper(stepper((setting, symbol) => settings.after(setting, symbol)));
  }

  private addRow(state: number, letter: number): number {
    const { network, pairs, actions, found, pool } = this;
    const readers = this.letters.readers[letter];
    const start = found.length;
    this.open.push(state);
    for (let arc = network.firstArc(state), end = network.endOfArcs(state); arc < end; arc++) {
      const label = network.labels[arc];
      const input = pairs.lower(label);
      const action = actions.of(input, pairs.upper(label));
      const target = network.targets[arc];
      if (action === READ && !readers.includes(input)) continue;
      const next = action === READ ? UNKNOWN_ROW : this.rowAfter(action, input, target, letter);
      if (next === DEAD_END) continue;
      found.push(action);
      found.push(input);
      found.push(actions.writtenBy(input, pairs.upper(label)));
      found.push(label);
      found.push(target);
      found.push(next);
    }
    this.open.pop();
    const isFinal = network.isFinal(state);
    const row = found.length > start || isFinal ? pool.length : DEAD_END;
    if (row !== DEAD_END) {
      pool.push(row + FIRST_MOVE + found.length - start);
      pool.push(Number(isFinal));
      for (let at = start; at < found.length; at++) pool.push(found.items[at]);
    }
    found.length = start;
    this.index.add(state, letter, row);
    return row;
  }

  /** The row to which an arc that reads nothing leads, if that is in this network and for this letter. `DEAD_END` is always certain. */
  private rowAfter(action: number, input: number, target: number, letter: number): number {
    const unless = (isDead: boolean): number => (isDead ? DEAD_END : UNKNOWN_ROW);
    if (action === COME_BACK || action === FORBID_LEFT || action === FORBID_RIGHT) return UNKNOWN_ROW;
    if (action === CALL) return unless(this.callee(input).rowAhead(START, letter) === DEAD_END);
    if (action !== LOOK_LEFT) return this.rowAhead(target, letter);
    const ends = remembered(this.contextEnds, target, () => this.statesAfterContext(target));
    return unless(ends.every((state) => this.rowAhead(state, letter) === DEAD_END));
  }

  /** `rowOf`, but it gives up in a cycle, and far from where it began. */
  private rowAhead(state: number, letter: number): number {
    const row = this.index.get(state, letter);
    const isSettled = row !== UNKNOWN_ROW || this.open.length > FURTHEST_AHEAD || this.open.includes(state);
    return isSettled ? row : this.addRow(state, letter);
  }

  private statesAfterContext(first: number): number[] {
    const { network, pairs } = this;
    const [inside, after] = [new Set([first]), new Set<number>()];
    for (const state of inside) {
      for (let arc = network.firstArc(state), end = network.endOfArcs(state); arc < end; arc++) {
        const action = this.actions.of(pairs.lower(network.labels[arc]), pairs.upper(network.labels[arc]));
        (action === COME_BACK ? after : inside).add(network.targets[arc]);
      }
    }
    return [...after];
  }
}
