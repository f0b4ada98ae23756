/**
 * Typed sides. The algorithms know symbols only by their names. So a function on transducers takes the tables off with
 * `overPairs`, works on a plain `Fst`, and puts the right tables on its result with one of the functions here.
 */
import { isFlag } from "./flags";
import type { AnyFst } from "./lazy";
import { BOUNDARY_SYMBOL, FIRST_SYMBOL, type Fst, PairAlphabet, pairsOf, SIDES } from "./pairs";
import { overPairs } from "./relabel";
import { SymbolTable, type SymbolTables } from "./symbol-table";

export const symbolTablesOf = <U, L>({ alphabet }: AnyFst<U, L>): SymbolTables<U, L> =>
  alphabet instanceof PairAlphabet ? alphabet.tables : {};

/** The same states and arcs with these tables. It takes constant time, and checks nothing. */
export const withTables = <U, L>(fst: Fst, tables: SymbolTables<U, L>): Fst<U, L> =>
  fst.over(pairsOf(fst).withTables(tables));

/** The result of an operation on `operand` that keeps each symbol on its side. */
export const typedAs = <U, L>(operand: AnyFst<U, L>, result: Fst): Fst<U, L> =>
  withTables(result, symbolTablesOf(operand));

/** The tables for a result that has the symbols of all these machines, each on its side. */
export const jointTables = <U, L>(machines: readonly AnyFst<U, L>[]): SymbolTables<U, L> => ({
  upper: SymbolTable.joined(machines.map((machine) => symbolTablesOf(machine).upper)),
  lower: SymbolTable.joined(machines.map((machine) => symbolTablesOf(machine).lower)),
});

/** The tables for a result that may have any symbol of these machines on either side, as a rule does. */
export function sharedTables<T>(machines: readonly AnyFst<T, T>[]): SymbolTables<T, T> {
  const { upper, lower } = jointTables(machines);
  const table = SymbolTable.joined([upper, lower]);
  return { upper: table, lower: table };
}

/** The tables of a composition. An operand with one table for both sides may copy what the other one has in the middle. */
export function composedTables<U, L>(first: AnyFst<U, unknown>, second: AnyFst<unknown, L>): SymbolTables<U, L> {
  const [above, below] = [symbolTablesOf(first), symbolTablesOf(second)];
  const outer = <T>(own: SymbolTable<T> | undefined, middle: unknown, others: unknown): SymbolTable<T> | undefined =>
    own === middle ? SymbolTable.joined([own, others as SymbolTable<T> | undefined]) : own;
  return { upper: outer(above.upper, above.lower, below.upper), lower: outer(below.lower, below.upper, above.lower) };
}

/** The same transducer with names for symbols, as files and expressions have them. */
export const untyped = (machine: AnyFst<unknown, unknown>): Fst => overPairs(machine);

/** The same transducer with the symbols that the tables have for its names. Throws a `TypeError` for a name that they lack. */
export function typed<U = string, L = string>(
  machine: AnyFst<unknown, unknown>,
  tables: SymbolTables<U, L>,
): Fst<U, L> {
  const fst = overPairs(machine);
  const pairs = pairsOf(fst);
  for (const label of fst.usedLabels()) {
    for (const side of SIDES) {
      const name = pairs.symbols[pairs[side](label)];
      const isOrdinary = pairs[side](label) >= FIRST_SYMBOL && name !== BOUNDARY_SYMBOL && !isFlag(name);
      if (isOrdinary && tables[side] !== undefined && tables[side].symbol(name) === undefined)
        throw new TypeError(`the table of the ${side} side has no symbol named ${JSON.stringify(name)}`);
    }
  }
  return withTables(fst, tables);
}
