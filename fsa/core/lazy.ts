import { allBelow, withRoomFor } from "../tables/int-list";
import { type Alphabet, EPSILON } from "./alphabet";
import type { Fsa } from "./automaton";
import { type ArcSink, RowBuilder } from "./builder";
import { contentText, isObject } from "./label-text";
import { type Budget, checkBudget, DEFAULT_BUDGET } from "./limits";
import { type Pair, PairAlphabet, type Side } from "./pairs";

/** An operation that makes an automaton a state at a time. It numbers the states as it finds them. */
export interface LazyFsa<T> {
  readonly alphabet: Alphabet<T>;
  /** Names the construction in a `LimitError`. */
  readonly construction: string;
  /** The states found so far. State 0 is the start. */
  readonly stateCount: number;
  /** Reports the arcs of a state that has been found, by label number, and returns whether it is final. */
  expand(state: number, sink: ArcSink): boolean;
  /** @internal */
  foresight?(): Foresight | undefined;
}

/** What is known of a transducer before its states are built. It may tell of arcs that never come. */
export interface Foresight {
  readonly hasNegativeWeights: boolean;
  /** The names of the symbols on one side of its arcs. */
  symbolsOn(side: Side): ReadonlySet<string>;
}

/** What every algorithm takes. One that needs the whole of a lazy machine builds it first. */
export type AnyFsa<T> = Fsa<T> | LazyFsa<T>;
export type AnyFst<U = string, L = string> = AnyFsa<Pair<U, L>>;

/** A machine whose arcs can be read by their places, with `endOfArcs`, `firstArc`, `labels` and `targets`. */
export type Operand<T> = Fsa<T> | LazyMachine<T>;

const UNEXPANDED = -1;

/**
 * An operation with a cache. A state is expanded when it is first read, and never again. So in
 * `lazyDeterminize(lazyCompose(a, b))`, a search that visits ten subsets composes only the states in and beside those.
 */
export class LazyMachine<T> implements LazyFsa<T> {
  private readonly rows = new RowBuilder();
  /** The rows stand in the order in which the states were first read. */
  private rowOfState: Int32Array = new Int32Array(0);
  private highestLabel = EPSILON;

  constructor(
    private readonly operation: LazyFsa<T>,
    readonly foresight?: () => Foresight | undefined,
  ) {}

  get alphabet(): Alphabet<T> {
    return alphabetOf(this.operation, () => this.highestLabel);
  }

  get construction(): string {
    return this.operation.construction;
  }

  get stateCount(): number {
    return this.operation.stateCount;
  }

  /** The arrays are replaced as the cache grows, so read them after `endOfArcs`. */
  get labels(): Int32Array {
    return this.rows.labels.items;
  }

  get targets(): Int32Array {
    return this.rows.targets.items;
  }

  firstArc(state: number): number {
    const row = this.rowOf(state);
    return this.rows.offsets.items[row];
  }

  endOfArcs(state: number): number {
    const row = this.rowOf(state);
    return this.rows.offsets.items[row + 1];
  }

  isFinal(state: number): boolean {
    const row = this.rowOf(state);
    return this.rows.finals.items[row] === 1;
  }

  expand(state: number, sink: ArcSink): boolean {
    const end = this.endOfArcs(state);
    const { labels, targets } = this;
    for (let arc = this.firstArc(state); arc < end; arc++) sink.arc(labels[arc], targets[arc]);
    return this.isFinal(state);
  }

  private rowOf(state: number): number {
    if (state >= this.rowOfState.length) this.rowOfState = withRoomFor(state, this.rowOfState, UNEXPANDED);
    if (this.rowOfState[state] === UNEXPANDED) {
      const { rows } = this;
      // An operation that threw, as at a limit, may have left half a row.
      rows.dropOpenRow();
      const { owner } = this.operation.alphabet;
      const known = owner instanceof PairAlphabet ? owner.symbols.length : 0;
      rows.endState(this.operation.expand(state, rows));
      if (owner instanceof PairAlphabet && owner.symbols.length > known) owner.checkLateSymbol(owner.symbols[known]);
      this.rowOfState[state] = rows.finals.length - 1;
      if (rows.arcCount > 0) this.highestLabel = Math.max(this.highestLabel, this.labels[rows.arcCount - 1]);
    }
    return this.rowOfState[state];
  }
}

/** An operation may name a machine's alphabet and intern new labels through it. Those go to its owner. */
function alphabetOf<T>({ alphabet }: LazyFsa<T>, highestLabel: () => number): Alphabet<T> {
  return alphabet.owner.size > alphabet.size && highestLabel() >= alphabet.size ? alphabet.owner : alphabet;
}

/** A program that loads the library both as a module and as CommonJS has two classes `Fsa`, so `instanceof` will not do. */
export function isStored<T>(machine: AnyFsa<T>): machine is Fsa<T> {
  if (typeof (machine as Fsa<T>)?.usedLabels === "function") return true;
  if (typeof (machine as LazyFsa<T>)?.expand === "function") return false;
  const isCopy = isObject(machine) && "offsets" in machine;
  const advice = "this is only a copy of a machine's fields: to send one to a worker, use toData and fromData";
  throw new TypeError(isCopy ? advice : `this is no machine${isObject(machine) ? "" : `: ${contentText(machine)}`}`);
}

export function operandOf<T>(machine: AnyFsa<T>): Operand<T> {
  return isStored(machine) || machine instanceof LazyMachine ? machine : new LazyMachine(machine);
}

/** Expands every reachable state, breadth first. A stored machine is returned as it is. */
export function materialize<T>(lazy: AnyFsa<T>, budget: Budget = DEFAULT_BUDGET): Fsa<T> {
  if (isStored(lazy)) return lazy;
  const rows = new RowBuilder();
  for (let state = 0; state < lazy.stateCount; state++) {
    rows.endState(lazy.expand(state, rows));
    checkBudget(lazy.construction, budget, lazy.stateCount, rows.arcCount);
  }
  const fsa = rows.build(alphabetOf(lazy, () => rows.labels.view().reduce((most, label) => Math.max(most, label), 0)));
  if (allBelow(fsa.targets, fsa.stateCount) && allBelow(fsa.labels, fsa.alphabet.size)) return fsa;
  throw new RangeError(`in ${lazy.construction}, an arc has a target beyond stateCount or a label beyond the alphabet`);
}

/** A machine that may lack some of its paths. */
export interface Truncated<T> {
  readonly fsa: Fsa<T>;
  readonly isWhole: boolean;
}

/** Expands breadth first until `isSpent`, and leaves the remaining states as dead ends. So the short paths are kept. */
export function materializeUntil<T>(lazy: LazyFsa<T>, isSpent: (arcCount: number) => boolean): Truncated<T> {
  const rows = new RowBuilder();
  let isWhole = true;
  for (let state = 0; state < lazy.stateCount; state++) {
    isWhole &&= !isSpent(rows.arcCount);
    rows.endState(isWhole && lazy.expand(state, rows));
  }
  return { fsa: rows.build(lazy.alphabet), isWhole };
}
