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

const consistency = (name: string): string => `RULE "${name}-consistency" 3 3
    ${name} ${name} =
    T F =
1:  2 3 1
2:  2 0 2
3:  0 3 3
`;

const SATISFACTION = `RULE "satisfaction" 3 4
    = = - ,
    T F - ,
1.  2 1 3 0
2:  2 2 2 1
3.  1 2 0 0
`;

/** Barton's reduction: generating from `input.txt` with these rules gives one string for each model of the formula. */
export function reduceSat(source: Source, context: Context): Source[] {
  const clauses = parseDimacs(source, context);
  const variables = [...new Set(clauses.flat().map(Math.abs))].sort((a, b) => a - b);
  const nameOf = (variable: number): string =>
    variables[variables.length - 1] <= 3 ? "xyz"[variable - 1] : `x${variable}`;
  const written = (literal: number): string => `${literal < 0 ? "-" : ""}${nameOf(Math.abs(literal))}`;
  const names = variables.map(nameOf);
  // A formula with no clause is true, which the satisfaction automaton cannot say.
  const tables = [...names.map(consistency), ...(clauses.length > 0 ? [SATISFACTION] : [])];
  const input = clauses.map((clause) => clause.map(written).join("")).join(",");
  return [
    {
      name: "sat.rul",
      text: `ALPHABET ${[...names, "T F - ,"].join(" ")}\nNULL 0\nANY =\n\n${tables.join("\n")}\nEND\n`,
    },
    { name: "input.txt", text: `${input}\n` },
  ];
}
