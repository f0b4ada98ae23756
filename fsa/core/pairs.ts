import { PairColumns } from "../tables/pair-columns";
import { Alphabet, EPSILON, type ImportOptions } from "./alphabet";
import type { Fsa } from "./automaton";
import { checkChoice } from "./check-choice";
import { contentText } from "./label-text";
import {
  IDENTITY_SYMBOL,
  nameIn,
  type Placeholder,
  SymbolTable,
  type SymbolTables,
  symbolIn,
  UNKNOWN_SYMBOL,
} from "./symbol-table";

/** A transducer's label, with symbols of the types `U` and `L`. Upper is the analysis side, and an empty string reads nothing. */
export interface Pair<U = string, L = string> {
  readonly upper: U | Placeholder;
  readonly lower: L | Placeholder;
  readonly weight: number;
}

export type Fst<U = string, L = string> = Fsa<Pair<U, L>>;
export type Side = "upper" | "lower";
export const SIDES: readonly Side[] = ["upper", "lower"];

/** The type of the symbols on the side `S`. */
export type SymbolOn<S extends Side, U, L> = { upper: U; lower: L }[S];

export { IDENTITY_SYMBOL, UNKNOWN_SYMBOL };

/** The edge of a word in rules. It is no part of any word, so "any other symbol" never stands for it. */
export const BOUNDARY_SYMBOL = "@#@";

/** Symbol numbers. `EPSILON` is the empty symbol as well as the empty label. */
export const UNKNOWN = 1;
export const IDENTITY = 2;
export const FIRST_SYMBOL = 3;

export const checkSide = (side: Side): void => checkChoice("the side", side, SIDES);

export function isPair(label: unknown): label is Pair {
  const { upper, lower, weight } = (label ?? {}) as Partial<Pair>;
  return typeof upper === "string" && typeof lower === "string" && typeof weight === "number";
}

/** Whether the labels are pairs, be it in a plain `Alphabet`. */
export const holdsPairs = <T>(alphabet: Alphabet<T>): boolean =>
  alphabet instanceof PairAlphabet || (alphabet.size > 1 && isPair(alphabet.label(1)));

/** A name of the form `@_..._@`, which HFST keeps for marks of its own. */
export const isSpecial = (symbol: string): boolean =>
  /^@_.*_@$/.test(symbol) && symbol !== UNKNOWN_SYMBOL && symbol !== IDENTITY_SYMBOL;

export const isOther = (symbol: number): boolean => symbol === UNKNOWN || symbol === IDENTITY;
export const opposite = (side: Side): Side => (side === "upper" ? "lower" : "upper");

const EPSILON_ALONE = new PairColumns(new Int32Array(1), new Int32Array(1), new Float64Array(1));

/**
 * The labels of transducers, with the symbols that they know (sigma). "Any other symbol" in a machine stands for each
 * symbol that its alphabet did not know when the machine was built.
 */
export class PairAlphabet<U = string, L = string> extends Alphabet<Pair<U, L>> {
  /** @internal */
  symbols: string[] = [];
  private symbolIds = new Map<string, number>();
  /** Whether those two are another alphabet's, and must be copied before a symbol is added. */
  private borrowsSymbols = false;
  /** @internal */
  tables: SymbolTables<U, L>;
  private columns: PairColumns = EPSILON_ALONE.start(1);

  /** `symbols` are the names that it knows from the start. A side whose symbols are no strings needs one of the `tables`. */
  constructor(symbols: Iterable<string> = [], tables: SymbolTables<U, L> = {}) {
    super();
    this.tables = tables;
    for (const symbol of ["", UNKNOWN_SYMBOL, IDENTITY_SYMBOL, ...symbols]) this.symbol(symbol);
  }

  /** The known symbols. */
  get sigma(): string[] {
    return this.symbols.slice(FIRST_SYMBOL);
  }

  override get size(): number {
    return this.count;
  }

  override intern(label: Pair<U, L>): number {
    const { upper, lower, weight } = label;
    if (upper === undefined || lower === undefined)
      throw new TypeError(`a transducer's label must be { upper, lower, weight }, not ${contentText(label)}`);
    const [above, below] = [nameIn(this.tables.upper, upper), nameIn(this.tables.lower, lower)];
    const pairs = this.isFrozen ? (this.owner as PairAlphabet<U, L>) : this;
    return pairs.pair(pairs.symbol(above), pairs.symbol(below), weight);
  }

  override label(id: number): Pair<U, L> {
    const { symbols } = this.owner as PairAlphabet<U, L>;
    const upper = symbolIn(this.tables.upper, symbols[this.upper(id)]);
    return { upper, lower: symbolIn(this.tables.lower, symbols[this.lower(id)]), weight: this.weight(id) };
  }

  /** @internal The number of a symbol, which is added if it is new. */
  symbol(name: string): number {
    const known = this.findSymbol(name);
    if (known !== undefined) return known;
    this.prepareToGrow();
    if (this.borrowsSymbols) {
      this.symbols = this.symbols.slice();
      this.symbolIds = new Map(this.symbols.map((known, id) => [known, id]));
      this.borrowsSymbols = false;
    }
    this.symbolIds.set(name, this.symbols.length);
    return this.symbols.push(name) - 1;
  }

  /** @internal */
  findSymbol(name: string): number | undefined {
    const id = this.symbolIds.get(name);
    return id !== undefined && id < this.symbols.length ? id : undefined;
  }

  /** @internal The label for two symbol numbers, which is added if it is new. */
  pair(upper: number, lower: number, weight = 0): number {
    const known = this.columns.find(upper, lower, weight);
    if (known >= 0 && known < this.count) return known;
    this.prepareToGrow();
    this.count++;
    return this.columns.add(upper, lower, weight);
  }

  /** @internal */
  override readsAlike(other: PairAlphabet<U, L>): boolean {
    return this.symbols.length === other.symbols.length && this.continues(other);
  }

  /** @internal */
  protected override covers(other: PairAlphabet<U, L>): boolean {
    return this.count >= other.count && this.symbols.length >= other.symbols.length;
  }

  /** @internal */
  protected override twin(): this {
    return super.twin().borrowing(this);
  }

  /** Takes the symbols of `lender`. Unless that is still growing, it takes constant time. */
  private borrowing(lender: PairAlphabet<unknown, unknown>): this {
    this.symbols = lender.borrowsSymbols ? lender.symbols : lender.symbols.slice();
    this.symbolIds = lender.symbolIds;
    this.borrowsSymbols = true;
    return this;
  }

  /** @internal The labels so far, as a frozen alphabet whose symbols have the types of these tables. */
  withTables<V, M>(tables: SymbolTables<V, M>): PairAlphabet<V, M> {
    const isSame = SIDES.every((side) => tables[side] === (this.tables[side] as unknown));
    return (isSame ? this.frozen() : Object.assign(this.frozenTwin(), { tables })) as unknown as PairAlphabet<V, M>;
  }

  /** @internal */
  protected override copyTables(): void {
    this.columns = this.columns.start(this.count);
  }

  /** @internal The labels that relate two symbols chosen independently: two unknown ones may be equal or differ. */
  independentPairs(upper: number, lower: number, weight: number): number[] {
    const label = this.pair(isOther(upper) ? UNKNOWN : upper, isOther(lower) ? UNKNOWN : lower, weight);
    return isOther(upper) && isOther(lower) ? [label, this.pair(IDENTITY, IDENTITY, weight)] : [label];
  }

  /** @internal */
  upper(id: number): number {
    return this.columns.uppers[id];
  }

  /** @internal */
  lower(id: number): number {
    return this.columns.lowers[id];
  }

  /** @internal */
  override weight(id: number): number {
    return this.columns.weights[id];
  }

  /** @internal Whether a label has no symbol on either side. It may still have a weight. */
  isSilent(id: number): boolean {
    return this.upper(id) === EPSILON && this.lower(id) === EPSILON;
  }

  /** @internal The label of two symbol numbers with no weight, if there is one. */
  findPair(upper: number, lower: number): number | undefined {
    const id = this.columns.find(upper, lower, 0);
    return id >= 0 && id < this.count ? id : undefined;
  }

  /** @internal Each label's symbol on one side. */
  side(side: Side): Int32Array {
    return (side === "upper" ? this.columns.uppers : this.columns.lowers).slice(0, this.count);
  }

  /** @internal Each label's weight. */
  weights(): Float64Array {
    return this.columns.weights.slice(0, this.count);
  }

  /** @internal Gives an alphabet that has no labels yet these, of which the first must be epsilon. */
  adopt(columns: PairColumns): this {
    this.prepareToGrow();
    [this.columns, this.count] = [columns, columns.size];
    return this;
  }

  /** @internal A new alphabet of this class with no labels and no tables. It has the symbol numbers of `numbering`. */
  blank(numbering: Pick<PairAlphabet, "symbols"> = this): PairAlphabet {
    const blank: PairAlphabet = new (this.constructor as typeof PairAlphabet)();
    return blank.borrowing(numbering as PairAlphabet);
  }

  /** @internal */
  override joined(others: readonly Alphabet<Pair<U, L>>[]): PairAlphabet<U, L> {
    const joined = this.blank() as PairAlphabet<never, never> as PairAlphabet<U, L>;
    for (const alphabet of others) for (const symbol of pairsOf({ alphabet }).symbols) joined.symbol(symbol);
    const tables = [this, ...(others as PairAlphabet<U, L>[])].map((pairs) => pairs.tables);
    joined.tables = {
      upper: SymbolTable.joined(tables.map(({ upper }) => upper)),
      lower: SymbolTable.joined(tables.map(({ lower }) => lower)),
    };
    return joined;
  }

  /** @internal "Any other symbol" is spelled out for each symbol that is known here, but not in `source`. */
  override importer(
    alphabet: Alphabet<Pair<U, L>>,
    { hidden, keepsWeights = true }: ImportOptions = {},
  ): (id: number) => readonly number[] {
    const source = pairsOf({ alphabet });
    // Shared symbols keep their numbers, and a long list of them is not gone through.
    const isAlike = source.symbols === this.symbols;
    const renumbered = isAlike ? [] : source.symbols.map((name) => this.symbol(name));
    let fresh: number[] | undefined;
    const spellOut = (symbol: number): number[] => {
      if (isAlike && symbol < source.symbols.length) return [symbol];
      if (!isOther(symbol))
        return [renumbered[symbol] ?? this.lateSymbol((source.owner as PairAlphabet).symbols[symbol])];
      fresh ??= this.symbols.flatMap((name, id) =>
        source.findSymbol(name) !== undefined || name === BOUNDARY_SYMBOL || hidden?.(name) ? [] : [id],
      );
      return [symbol, ...fresh];
    };
    return (id) => {
      const [upper, lower, weight] = [source.upper(id), source.lower(id), keepsWeights ? source.weight(id) : 0];
      if (upper === IDENTITY) return spellOut(upper).map((same) => this.pair(same, same, weight));
      const differ = upper === UNKNOWN && lower === UNKNOWN;
      const labels: number[] = [];
      for (const above of spellOut(upper)) {
        for (const below of spellOut(lower)) {
          if (!differ || above !== below || above === UNKNOWN) labels.push(this.pair(above, below, weight));
        }
      }
      return labels;
    };
  }

  private lateSymbol(name: string): number {
    if (this.findSymbol(name) === undefined) this.checkLateSymbol(name);
    return this.symbol(name);
  }

  /** @internal A lazy machine may meet a symbol only as it is expanded, when "any other symbol" has been spelled out without it. */
  checkLateSymbol(name: string): void {
    if (![...this.side("upper"), ...this.side("lower")].some(isOther)) return;
    const advice = `name it there, as in new PairAlphabet([${JSON.stringify(name)}])`;
    throw new TypeError(`beside "any other symbol", a lazy transducer's alphabet must know each symbol: ${advice}`);
  }

  /** @internal */
  override universe(): number[] {
    return this.symbols.flatMap((name, symbol) =>
      symbol < IDENTITY || name === BOUNDARY_SYMBOL ? [] : [this.pair(symbol, symbol)],
    );
  }

  /** @internal */
  override unweighted(id: number): number {
    return this.weight(id) === 0 ? id : this.pair(this.upper(id), this.lower(id));
  }

  /** @internal */
  override addWeight(id: number, weight: number): number {
    return weight === 0 ? id : this.pair(this.upper(id), this.lower(id), this.weight(id) + weight);
  }
}

type Growing =
  "intern" | "symbol" | "pair" | "independentPairs" | "importer" | "universe" | "unweighted" | "addWeight" | "adopt";

/** A machine's alphabet, on which the type checker refuses each method that may add to it. `draftOf` gives one that may grow. */
export type FrozenPairs = Omit<PairAlphabet, Growing>;

export function pairsOf({ alphabet }: Pick<Fst<unknown, unknown>, "alphabet">): FrozenPairs {
  if (alphabet instanceof PairAlphabet) return alphabet;
  throw new TypeError("a transducer must be built over a PairAlphabet");
}

export const draftOf = (fst: Pick<Fst, "alphabet">): PairAlphabet => (pairsOf(fst) as PairAlphabet).draft();

/** The pairs that stand on some arc. */
export const usedPairs = (fst: Fst): Pair[] => fst.usedLabels().map((label) => pairsOf(fst).label(label));

/** Whether some arc reads or writes "any other symbol". */
export function hasOtherSymbols(fst: Fst): boolean {
  const pairs = pairsOf(fst);
  return fst.usedLabels().some((label) => isOther(pairs.upper(label)) || isOther(pairs.lower(label)));
}

export function isWeighted(fst: Fst): boolean {
  const pairs = pairsOf(fst);
  return fst.usedLabels().some((label) => pairs.weight(label) !== 0);
}

/** A new alphabet with the symbols of all the machines, and no labels. */
export const commonPairs = ([first, ...others]: readonly Pick<Fst, "alphabet">[]): PairAlphabet =>
  pairsOf(first).joined(others.map(({ alphabet }) => alphabet));
