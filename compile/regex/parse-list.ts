import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { Scanner } from "../source/scanner";
import type { Source } from "../source/source";
import { ExpressionParser, SCRIPT_BLANKS } from "./parse-expression";
import type { Expression } from "./syntax";

const BLANKS_IN_A_LINE = /[ \t\f\v]+|[!#][^\n]*/y;

/** One expression or more: one on each line, or else with ";" between. A last ";" is allowed in both. */
export function readExpressionList(source: Source, context: Context, isByLine: boolean): Expression[] {
  const scanner = new Scanner(source, isByLine ? BLANKS_IN_A_LINE : SCRIPT_BLANKS, context);
  const expressions: Expression[] = [];
  while (!scanner.atEnd) {
    if (scanner.take("\n")) continue;
    expressions.push(new ExpressionParser(scanner).expression());
    if (isByLine) scanner.take(";");
    if (scanner.atEnd) break;
    if (isByLine) scanner.expect("\n", "an operator or the end of the line");
    else scanner.expect(";", 'an operator or ";"');
  }
  if (expressions.length === 0) throw errorAt({ source, offset: 0 }, "there is no expression here");
  return expressions;
}
