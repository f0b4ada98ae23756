import type { Context } from "../../source/context";
import { errorAt } from "../../source/diagnostics";
import { Scanner } from "../../source/scanner";
import type { Source } from "../../source/source";

const BLANKS = /\s+|(?<=^[ \t]*)c(?!nf).*/my;
/** Some benchmark files end so. */
const END_MARK = /%.*(?:\s+0(?!\S))?/y;
const NUMBER = /-?\d+(?!\S)/y;

/** Reads DIMACS CNF into clauses of literals. A negative literal is a negated variable. */
function parseDimacs(source: Source, context: Context): number[][] {
  const scanner = new Scanner(source, BLANKS, context);
  const header = scanner.position;
  scanner.expect(/p[ \t]+cnf(?!\S)/y, '"p cnf"');
  const variableCount = Number(scanner.expect(/\d+(?!\S)/y, "the number of variables"));
  const clauseCount = Number(scanner.expect(/\d+(?!\S)/y, "the number of clauses"));
  const clauses: number[][] = [];
  while (!scanner.atEnd && !scanner.take(END_MARK)) {
    const clause: number[] = [];
    for (;;) {
      const at = scanner.position;
      const literal = Number(scanner.expect(NUMBER, "a literal, or the 0 that ends a clause"));
      if (literal === 0) break;
      if (Math.abs(literal) > variableCount) throw errorAt(at, `the header declares only ${variableCount} variables`);
      clause.push(literal);
    }
    clauses.push(clause);
  }
  if (!scanner.atEnd) throw errorAt(scanner.position, 'this comes after the "%" that ends the formula');
  if (clauses.length !== clauseCount)
    throw errorAt(header, `the header declares ${clauseCount} clauses, but there are ${clauses.length}`);
  return clauses;
}

/** The names of the variables that occur, in the order of their numbers, and each clause in those names, with - for not. */
export interface Formula {
  readonly names: readonly string[];
  readonly clauses: readonly string[];
}

export function readFormula(source: Source, context: Context): Formula {
  const clauses = parseDimacs(source, context);
  const variables = [...new Set(clauses.flat().map(Math.abs))].sort((a, b) => a - b);
  const nameOf = (variable: number): string =>
    variables[variables.length - 1] <= 3 ? "xyz"[variable - 1] : `x${variable}`;
  const written = (literal: number): string => `${literal < 0 ? "-" : ""}${nameOf(Math.abs(literal))}`;
  return { names: variables.map(nameOf), clauses: clauses.map((clause) => clause.map(written).join("")) };
}
