import type { Fsa } from "../core/automaton";
import { CombiningAlphabet, lettersOf } from "../core/combining";
import { FlagTable } from "../core/flag-state";
import { isFlag } from "../core/flags";
import { foresightOf } from "../core/foresight";
import { type AnyFst, isStored, materializeUntil, type Operand, type Truncated } from "../core/lazy";
import { LimitError } from "../core/limits";
import { narrowed } from "../core/narrowed";
import {
  checkSide,
  type Fst,
  IDENTITY_SYMBOL,
  opposite,
  type Pair,
  pairsOf,
  type Side,
  type SymbolOn,
  UNKNOWN_SYMBOL,
} from "../core/pairs";
import { operandOverPairs } from "../core/relabel";
import { nameIn, type SymbolTables } from "../core/symbol-table";
import { Tokenizer } from "../core/tokenizer";
import { symbolTablesOf, withTables } from "../core/typed";
import { shortestPaths } from "../paths/shortest-paths";
import { type Answer, limitReached, type SearchLimits, searchLimitsOf } from "./answer";
import { InputPaths, type NamedInput } from "./input-paths";
import { type OutputPiece, readOutputs } from "./outputs";
import { type SelectOptions, selectionOf } from "./selection";
import { byWeightAndOutput, latticeOf, printedName, type SymbolAnswer, SymbolCode } from "./symbol-strings";
import { TextLookup } from "./text-lookup";

/**
 * Runs a transducer on inputs of the side `S`, obeying flag diacritics. A text for a stored machine goes to the tuned `TextLookup`.
 * All else is read off `InputPaths`, so a lazy machine is built only as far as the inputs reach into it.
 */
export class Lookup<U = string, L = string, S extends Side = Side> {
  private readonly machine: Operand<Pair>;
  private readonly tables: SymbolTables<unknown, unknown>;
  private readonly side: Side;
  private readonly limits: SearchLimits;
  private readonly selection: SelectOptions | undefined;
  private textLookup: TextLookup | undefined;
  private tokenizer: Tokenizer | undefined;
  private flags: FlagTable | undefined;
  private pathSteps = 0;

  constructor(fst: AnyFst<U, L>, input: S, limits: Partial<SearchLimits> & SelectOptions = {}) {
    checkSide(input);
    this.machine = operandOverPairs(fst);
    this.tables = symbolTablesOf<unknown, unknown>(fst);
    this.side = input;
    this.limits = searchLimitsOf(limits);
    this.selection = selectionOf(limits);
  }

  /** The search steps taken so far, over all inputs. */
  get steps(): number {
    return (this.textLookup?.steps ?? 0) + this.pathSteps;
  }

  /** The text is split into the input side's symbols by longest match. */
  apply(text: string): Answer {
    if (typeof text !== "string") throw new TypeError("apply takes a text, and applySymbols an array of symbols");
    if (!isStored(this.machine))
      return this.answer(this.inputOf(text), (fst, side) => latticeOf(fst, side, printedName));
    this.textLookup ??= new TextLookup(this.machine, this.side, this.limits);
    return this.textLookup.apply(text, this.selection);
  }

  /** As `apply`, from symbols to symbols. Results that are spelled alike stay apart if their symbols differ. */
  applySymbols(symbols: readonly SymbolOn<S, U, L>[]): SymbolAnswer<SymbolOn<S, L, U>> {
    if (!Array.isArray(symbols)) throw new TypeError("applySymbols takes an array of symbols, and apply a text");
    const code = new SymbolCode(this.tables[opposite(this.side)]);
    const found = this.answer(this.inputOf(symbols), code.lattice);
    const results = found.map(code.decode).sort(byWeightAndOutput) as SymbolAnswer<SymbolOn<S, L, U>>;
    if (found.cutOff !== undefined) results.cutOff = found.cutOff;
    return results;
  }

  /**
   * The pairs of the lightest path that gives `output` for `input`, or undefined if none does. Each of the two is a text or a row
   * of symbols. Throws a `LimitError` past `maxSteps`.
   */
  align(
    input: string | readonly SymbolOn<S, U, L>[],
    output: string | readonly SymbolOn<S, L, U>[],
  ): Pair<U, L>[] | undefined {
    const other = opposite(this.side);
    const written = typeof output === "string" ? { names: [...output], mayJoin: true } : this.named(output, other);
    const reading = this.pathsOf(this.inputOf(input));
    const writing = this.explored(new InputPaths(reading.fsa, other, written));
    if (!reading.isWhole || !writing.isWhole) throw new LimitError("aligning", "maxSteps", this.limits.maxSteps);
    return shortestPaths(withTables(writing.fsa, this.tables as SymbolTables<U, L>), 1).at(0)?.labels;
  }

  private answer(input: NamedInput, spell: (fst: Fst, side: Side) => Fsa<OutputPiece>): Answer {
    const { fsa, isWhole } = this.pathsOf(input);
    const cutOff = isWhole ? undefined : limitReached("maxSteps", this.limits.maxSteps);
    return readOutputs(spell(fsa, opposite(this.side)), this.limits, { cutOff, selection: this.selection });
  }

  private pathsOf(input: NamedInput): Truncated<Pair> {
    const { machine, side } = this;
    this.flags ??= new FlagTable(pairsOf(machine).symbols);
    const part = isStored(machine) ? narrowed(machine, side, input.names) : machine;
    return this.explored(new InputPaths(part, side, input, this.flags));
  }

  private explored(paths: InputPaths): Truncated<Pair> {
    const lattice = materializeUntil(paths, (arcCount) => arcCount > this.limits.maxSteps);
    this.pathSteps += lattice.fsa.stateCount;
    return lattice;
  }

  private named(symbols: readonly unknown[], side: Side): NamedInput {
    return {
      names: symbols.map((symbol) => nameIn(this.tables[side], symbol)).filter((name) => name !== ""),
      mayJoin: false,
    };
  }

  /** A lazy machine that does not tell its symbols gets the text as code points, which its arcs may join. */
  private inputOf(input: string | readonly unknown[]): NamedInput {
    if (typeof input !== "string") return this.named(input, this.side);
    const pairs = pairsOf(this.machine);
    const foresight = foresightOf(this.machine);
    if (this.tokenizer === undefined) {
      const read = foresight?.symbolsOn(this.side) ?? new Set();
      // Symbols of the other side only matter where they must not pass for unknown ones.
      const readsAny = read.has(IDENTITY_SYMBOL) || read.has(UNKNOWN_SYMBOL);
      this.tokenizer = Tokenizer.of(pairs.sigma.filter((name) => !isFlag(name) && (readsAny || read.has(name))));
    }
    const names = this.tokenizer.split(input);
    return { names: pairs instanceof CombiningAlphabet ? lettersOf(names) : names, mayJoin: foresight === undefined };
  }
}
