import { EPSILON } from "../core/alphabet";
import { DEAD } from "../core/automaton";
import type { ArcSink } from "../core/builder";
import { FlagSettings, FlagTable } from "../core/flag-state";
import { isFlag } from "../core/flags";
import type { Operand } from "../core/lazy";
import { IDENTITY, isOther, opposite, type Pair, PairAlphabet, pairsOf, type Side } from "../core/pairs";
import { Product } from "../core/product";

export interface NamedInput {
  /** The names of its symbols. */
  readonly names: readonly string[];
  /** Whether it is a text that may have been cut too finely, so that one arc may read several of the names. */
  readonly mayJoin: boolean;
}

/**
 * The paths of a transducer that read one input on one side, as a lazy transducer. A state is one of the machine, a position in the
 * input, and a setting of the flags. Flags are obeyed and erased, and where the machine has "any other symbol", the path has the
 * symbol that was read. It needs no index, and so also serves a lazy machine, of which it expands only the states that it reaches.
 */
export class InputPaths extends Product<Pair> {
  private readonly pairs = this.alphabet as PairAlphabet;
  private readonly flags: FlagTable;
  private readonly settings: FlagSettings;

  /** `flags` is the table for the machine's symbols. */
  constructor(
    private readonly machine: Operand<Pair>,
    private readonly side: Side,
    private readonly input: NamedInput,
    flags: FlagTable = new FlagTable(pairsOf(machine).symbols),
  ) {
    super(new PairAlphabet(), "the search");
    this.flags = flags;
    this.settings = new FlagSettings(flags);
  }

  expand(point: number, sink: ArcSink): boolean {
    const { machine, states, side } = this;
    const [state, position] = [states.first(point), states.second(point)];
    const end = machine.endOfArcs(state);
    // A lazy machine's owner has the symbols that came with the arcs just now.
    const known = machine.alphabet.owner as PairAlphabet;
    for (let arc = machine.firstArc(state); arc < end; arc++) {
      const label = machine.labels[arc];
      const symbol = known[side](label);
      const isSilent = symbol === EPSILON || this.isFlag(symbol, known.symbols[symbol]);
      const next = isSilent ? position : this.after(position, symbol, known.symbols[symbol]);
      const setting = next === DEAD ? DEAD : this.settings.after(states.third(point), symbol);
      if (setting === DEAD) continue;
      const read = isSilent ? "" : isOther(symbol) ? this.input.names[position] : known.symbols[symbol];
      const other = known.symbols[known[opposite(side)](label)];
      const written = symbol === IDENTITY ? read : isFlag(other) ? "" : other;
      const [upper, lower] = side === "upper" ? [read, written] : [written, read];
      sink.arc(
        this.pairs.intern({ upper, lower, weight: known.weight(label) }),
        states.intern(machine.targets[arc], next, setting),
      );
    }
    return position === this.input.names.length && machine.isFinal(state);
  }

  private isFlag(symbol: number, name: string): boolean {
    if (symbol < this.flags.operations.length || !isFlag(name)) return this.flags.operations[symbol] !== undefined;
    const advice = `as in new PairAlphabet([${JSON.stringify(name)}])`;
    throw new TypeError(`a lazy transducer's alphabet must know its flags from the start, ${advice}`);
  }

  /** The position after an arc with this symbol, or `DEAD` if it does not fit. */
  private after(position: number, symbol: number, name: string): number {
    const { names, mayJoin } = this.input;
    if (position === names.length) return DEAD;
    if (isOther(symbol)) return pairsOf(this.machine).findSymbol(names[position]) === undefined ? position + 1 : DEAD;
    let [text, end] = [names[position], position + 1];
    while (mayJoin && text.length < name.length && end < names.length) text += names[end++];
    return text === name ? end : DEAD;
  }
}
