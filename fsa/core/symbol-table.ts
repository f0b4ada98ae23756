import { contentText, hasOwnText, isObject, type Reader } from "./label-text";

/**
 * Lets values of any type be the symbols of a transducer. Each has a _name_, which is what the algorithms compare, what
 * files and expressions hold, and what a result's `output` is spelled from. Values with the same name are the same symbol.
 */
export class SymbolTable<T> {
  /** Maps from names to values. The first is this table's own, and the others are of the tables that it was joined from. */
  private values: readonly Map<string, T>[] = [new Map()];
  private readonly nameOf: Reader<T, string>;

  /** It knows `symbols` from the start, and learns others as machines are built from them. */
  constructor(symbols: Iterable<T> = [], nameOf: (symbol: T) => string = ownName) {
    this.nameOf = nameOf;
    for (const symbol of symbols) this.name(symbol);
  }

  /** The name of a symbol, which the table knows from then on. */
  name(symbol: T): string {
    const name = this.nameOf(symbol);
    if (typeof name !== "string" || name === "")
      throw new TypeError(`the name of ${contentText(symbol)} must be a text, not ${contentText(name)}`);
    if (!this.values[0].has(name)) this.values[0].set(name, symbol);
    return name;
  }

  /** The symbol that has this name, if the table knows one. */
  symbol(name: string): T | undefined {
    return this.values.find((known) => known.has(name))?.get(name);
  }

  /** @internal A table that knows the symbols of all these. */
  static joined<T>(given: readonly (SymbolTable<T> | undefined)[]): SymbolTable<T> | undefined {
    const [first, ...others] = new Set(given.filter((table) => table !== undefined));
    if (others.length === 0) return first;
    const joined = new SymbolTable([], first.nameOf);
    joined.values = [...new Set([first, ...others].flatMap(({ values }) => values))];
    return joined;
  }
}

function ownName(symbol: unknown): string {
  if (!isObject(symbol) || hasOwnText(symbol)) return String(symbol);
  throw new TypeError(`${contentText(symbol)} has no name: give its SymbolTable a function that names it`);
}

/** The table of each side of a transducer. A side whose symbols are strings needs none. */
export interface SymbolTables<U, L> {
  readonly upper?: SymbolTable<U>;
  readonly lower?: SymbolTable<L>;
}

/** Any symbol outside the alphabet. On both sides of a pair, two different ones. */
export const UNKNOWN_SYMBOL = "@_UNKNOWN_SYMBOL_@";
/** Stands on both sides of a pair: any symbol outside the alphabet, copied. */
export const IDENTITY_SYMBOL = "@_IDENTITY_SYMBOL_@";

/** What a side of any type may hold in the place of a symbol: nothing, or "any other symbol". */
export type Placeholder = "" | typeof UNKNOWN_SYMBOL | typeof IDENTITY_SYMBOL;

const isPlaceholder = (symbol: unknown): symbol is Placeholder =>
  symbol === "" || symbol === UNKNOWN_SYMBOL || symbol === IDENTITY_SYMBOL;

export function nameIn<T>(table: SymbolTable<T> | undefined, symbol: T | Placeholder): string {
  if (isPlaceholder(symbol)) return symbol;
  if (table !== undefined) return table.name(symbol);
  if (typeof symbol === "string") return symbol;
  throw new TypeError(`the symbol ${contentText(symbol)} is no string, so its side needs a SymbolTable`);
}

/** A name that the table lacks, such as a flag's, stands for itself. */
export const symbolIn = <T>(table: SymbolTable<T> | undefined, name: string): T => table?.symbol(name) ?? (name as T);
