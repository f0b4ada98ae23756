import type { AnyFst } from "../core/lazy";
import { type Budget, budgetOf, DEFAULT_BUDGET } from "../core/limits";
import type { Fst, Side } from "../core/pairs";
import { overPairs } from "../core/relabel";
import { SymbolTable } from "../core/symbol-table";
import { composedTables, jointTables, symbolTablesOf, withTables } from "../core/typed";
import { compose } from "../ops/compose";
import { complement } from "../ops/difference";
import { minimize } from "../ops/minimize";
import { project } from "../ops/project";
import { union } from "../ops/union";

/** The operations that the two constructions here are made of. A dialect of the Xerox calculus may have its own. */
export interface Algebra extends Budget {
  complement(language: Fst): Fst;
  compose(first: Fst, second: Fst): Fst;
  union(first: Fst, second: Fst): Fst;
}

export const plainAlgebra = ({ maxStates }: Budget): Algebra => ({
  maxStates,
  complement: (language) => complement(language, { maxStates }),
  compose: (first, second) => compose(first, second, { maxStates }),
  union: (first, second) => union([first, second]),
});

/** `priorityUnion`, in an algebra. */
export function preferring(first: Fst, second: Fst, side: Side, algebra: Algebra): Fst {
  const rest = algebra.complement(project(first, side));
  return algebra.union(first, side === "upper" ? algebra.compose(rest, second) : algebra.compose(second, rest));
}

/** `lenientCompose`, in an algebra, given the strict composition. */
export const fallingBack = (composed: Fst, first: Fst, algebra: Algebra): Fst =>
  preferring(minimize(composed, algebra), first, "upper", algebra);

export interface PriorityOptions extends Partial<Budget> {
  /** The side on which the two are compared: by default, the upper. */
  readonly side?: Side;
}

/** `first`, and what `second` does with the strings that `first` lacks: exceptions before a default (Kaplan, 1987). */
export function priorityUnion<U = string, L = string>(
  first: AnyFst<U, L>,
  second: AnyFst<U, L>,
  options: PriorityOptions = {},
): Fst<U, L> {
  const budget = budgetOf(options);
  const [preferred, other] = [first, second].map((machine) => overPairs(machine, budget));
  const united = preferring(preferred, other, options.side ?? "upper", plainAlgebra(budget));
  return withTables(minimize(united, budget), jointTables([first, second]));
}

/** The composition, and what `first` alone does with each input that the `constraint` would leave no output (Karttunen, 1998). */
export function lenientCompose<U = string, L = string>(
  first: AnyFst<U, L>,
  constraint: AnyFst<L, L>,
  budget: Budget = DEFAULT_BUDGET,
): Fst<U, L> {
  const [candidates, filter] = [overPairs(first, budget), overPairs(constraint, budget)];
  const algebra = plainAlgebra(budget);
  const lower = SymbolTable.joined([symbolTablesOf(first).lower, symbolTablesOf(constraint).lower]);
  const lenient = minimize(fallingBack(algebra.compose(candidates, filter), candidates, algebra), budget);
  return withTables(lenient, { upper: composedTables(first, constraint).upper, lower });
}
