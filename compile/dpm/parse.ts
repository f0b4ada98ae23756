import type { Context } from "../source/context";
import { Scanner } from "../source/scanner";
import type { Source } from "../source/source";
import type { CufSyntax, Name, Term } from "./syntax";

const BLANKS = /\s+|%.*/y;
const VARIABLE = /[\p{Lu}_][\p{L}\p{N}\p{M}_]*/uy;
const PLAIN_NAME = /[\p{Ll}\p{Lo}\p{Lm}\p{N}][\p{L}\p{N}\p{M}_]*/uy;
const QUOTED_NAME = /'((?:[^'\n]|'')*)'/y;
const NEXT_STATEMENT = /\.[ \t]*(?:%.*)?\n|$/g;

export function parseCuf(source: Source, context: Context): CufSyntax {
  const scanner = new Scanner(source, BLANKS, context);
  const syntax: CufSyntax = {
    at: scanner.position,
    divisions: [],
    aliases: [],
    appropriateness: [],
    clauses: [],
    directives: [],
  };
  scanner.readAll(() => readStatement(scanner, syntax), NEXT_STATEMENT);
  context.diagnostics.throwIfErrors();
  return syntax;
}

function readStatement(scanner: Scanner, syntax: CufSyntax): void {
  const isDirective = scanner.take(":-") !== undefined;
  const head = readName(scanner, "a relation, a type or a directive");
  const args = readArguments(scanner);
  const operator = isDirective
    ? ":-"
    : scanner.expect(args.length > 0 ? ":=" : /:=|::|==?/y, args.length > 0 ? '":="' : '":=", "::", "=" or "=="');
  if (operator === ":-") syntax.directives.push({ ...head, args });
  else if (operator === ":=") syntax.clauses.push({ ...head, params: args, body: readTerm(scanner) });
  else if (operator === "==") syntax.aliases.push({ ...head, formula: readTerm(scanner) });
  else if (operator === "::") {
    scanner.expect("[");
    const features = separated(scanner, ",", () => {
      const feature = readName(scanner, "a feature");
      scanner.expect(":");
      return { ...feature, value: readTerm(scanner) };
    });
    scanner.expect("]", '"," or "]"');
    syntax.appropriateness.push({ ...head, features });
  } else {
    const parts = [readName(scanner, "a type")];
    const joint = scanner.sees("*") ? "*" : "|";
    while (scanner.take(joint)) parts.push(readName(scanner, "a type"));
    syntax.divisions.push({ ...head, operator: joint, parts });
  }
  scanner.expect(".", 'an operator or "."');
}

function separated<V>(scanner: Scanner, separator: string, read: () => V): V[] {
  const items = [read()];
  while (scanner.take(separator)) items.push(read());
  return items;
}

function readName(scanner: Scanner, what: string): Name {
  const at = scanner.position;
  return { at, name: scanner.match(QUOTED_NAME)?.[1].replaceAll("''", "'") ?? scanner.expect(PLAIN_NAME, what) };
}

function readArguments(scanner: Scanner): Term[] {
  if (!scanner.take("(")) return [];
  const args = separated(scanner, ",", () => readTerm(scanner));
  scanner.expect(")", 'an operator, "," or ")"');
  return args;
}

/** `;` binds loosest, then `&`, then `:` and `~`. */
function readTerm(scanner: Scanner): Term {
  const joined = (kind: "and" | "or", separator: string, read: () => Term): Term => {
    const operands = separated(scanner, separator, read);
    return operands.length === 1 ? operands[0] : { kind, operands, at: operands[0].at };
  };
  return joined("or", ";", () => joined("and", "&", () => readFactor(scanner)));
}

function readFactor(scanner: Scanner): Term {
  return scanner.nested(() => {
    const at = scanner.position;
    if (scanner.take("~")) return { kind: "not", operand: readFactor(scanner), at };
    if (scanner.sees(VARIABLE)) return { kind: "variable", name: scanner.expect(VARIABLE), at };
    if (scanner.take("(")) {
      const term = readTerm(scanner);
      scanner.expect(")", 'an operator or ")"');
      return term;
    }
    if (scanner.take("[")) {
      const items = scanner.sees("]") ? [] : separated(scanner, ",", () => readTerm(scanner));
      const rest = scanner.take("|") ? readTerm(scanner) : undefined;
      scanner.expect("]", 'an operator, ",", "|" or "]"');
      return { kind: "list", items, rest, at };
    }
    const isQuoted = scanner.sees("'");
    const { name } = readName(scanner, "a term");
    if (scanner.take(/:(?![=:-])/y)) return { kind: "feature", name, value: readFactor(scanner), at };
    return { kind: "name", name, isQuoted, args: readArguments(scanner), at };
  });
}
