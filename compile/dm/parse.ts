import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { Scanner } from "../source/scanner";
import type { Source } from "../source/source";
import type { BundlePattern, DmSyntax, InputExpression, ItemSyntax, Literal, Placement } from "./syntax";

const BLANKS = /\s+|#.*/y;
const NAME = /[\p{L}\p{N}\p{M}_][\p{L}\p{N}\p{M}_.'-]*/uy;
const LITERAL = new RegExp(`[+-]${NAME.source}|${NAME.source}=${NAME.source}`, "uy");
/** A statement starts a line, so it needs no closing mark and may run over several. */
const KEYWORD = /(?<=^[ \t]*)(?:features?|node|roots|input|consume)(?!\S)/my;
const FORM = /\/((?:\\.|[^/\\\n])*)\//uy;
const NEXT_STATEMENT = /(?<=^[ \t]*)(?=\/|(?:features?|node|roots|input|consume)\s)|(?![\s\S])/gm;

export function parseDm(source: Source, context: Context): DmSyntax {
  const scanner = new Scanner(source, BLANKS, context);
  const syntax: DmSyntax = {
    at: scanner.position,
    literals: new Set(),
    nodes: [],
    inputs: [],
    consumed: [],
    items: [],
  };
  scanner.readAll(() => readStatement(scanner, syntax), NEXT_STATEMENT);
  context.diagnostics.throwIfErrors();
  return syntax;
}

const seesName = (scanner: Scanner): boolean => scanner.sees(NAME) && !scanner.sees(KEYWORD);

function readNames(scanner: Scanner, what: string): string[] {
  const names = [scanner.expect(NAME, what)];
  while (seesName(scanner)) names.push(scanner.expect(NAME));
  return names;
}

function readStatement(scanner: Scanner, syntax: DmSyntax): void {
  if (scanner.sees("/")) {
    syntax.items.push(readItem(scanner));
    return;
  }
  const keyword = scanner.expect(KEYWORD, "features, feature, node, roots, input, consume or a /vocabulary item/");
  const at = scanner.position;
  if (keyword === "features") {
    for (const name of readNames(scanner, "a feature")) syntax.literals.add(`+${name}`).add(`-${name}`);
  } else if (keyword === "feature") {
    const name = scanner.expect(NAME, "a feature");
    scanner.expect("=");
    for (const value of readNames(scanner, "a value")) syntax.literals.add(`${name}=${value}`);
  } else if (keyword === "input") syntax.inputs.push(readChoice(scanner));
  else if (keyword === "consume") {
    do syntax.consumed.push({ at: scanner.position, text: scanner.take(LITERAL) ?? scanner.expect(NAME, "a feature") });
    while (seesName(scanner) || scanner.sees(/[+-]/y));
  } else {
    const name = scanner.expect(NAME, "the name of a kind of node");
    scanner.expect("=");
    const patterns = [readPattern(scanner)];
    while (scanner.sees("[")) patterns.push(readPattern(scanner));
    syntax.nodes.push({ name, at, declaresRoots: keyword === "roots", patterns });
  }
}

function readLiterals(scanner: Scanner): Literal[] {
  const literals: Literal[] = [];
  while (scanner.sees(LITERAL)) literals.push({ at: scanner.position, text: scanner.expect(LITERAL) });
  return literals;
}

const A_FEATURE = "a feature such as +pl or case=gen";

function readBundle(scanner: Scanner): Literal[] {
  scanner.expect("[");
  const literals = readLiterals(scanner);
  scanner.expect("]", `${A_FEATURE}, or "]"`);
  return literals;
}

function readPattern(scanner: Scanner): BundlePattern {
  const slots: Literal[][][] = [];
  scanner.expect("[");
  while (!scanner.take("]")) {
    const at = scanner.position;
    const either = scanner.take("±") && scanner.expect(NAME, "a binary feature");
    if (either) slots.push([[{ at, text: `+${either}` }], [{ at, text: `-${either}` }]]);
    else if (scanner.take("{")) {
      const choices = [readLiterals(scanner)];
      while (scanner.take(",")) choices.push(readLiterals(scanner));
      scanner.expect("}", `${A_FEATURE}, "," or "}"`);
      slots.push(choices);
    } else slots.push([[{ at, text: scanner.expect(LITERAL, `${A_FEATURE}, "{" or "]"`) }]]);
  }
  return slots;
}

function readItem(scanner: Scanner): ItemSyntax {
  const at = scanner.position;
  const written = scanner.match(FORM)?.[1];
  if (written === undefined) throw errorAt(at, 'this form lacks its closing "/"');
  const [, opening, core, closing] = /^(-?)((?:\\.|[^\\])*?)(-?)$/su.exec(written) as RegExpExecArray;
  const form = core === "∅" ? "" : core.replace(/\\(.)/gsu, "$1");
  if (form !== "" && opening && closing)
    throw errorAt(at, "a form is a /prefix-/, a /-suffix/ or a /stem/, but not an infix");
  const placement: Placement = form === "" ? "zero" : opening ? "suffix" : closing ? "prefix" : "stem";
  let item: ItemSyntax = { at, placement, form, target: readBundle(scanner) };
  for (;;) {
    const clauseAt = scanner.position;
    const clause = scanner.take(/(?:after|before|deletes)\b/y) as "after" | "before" | "deletes" | undefined;
    if (clause === undefined) return item;
    if (item[clause] !== undefined) throw errorAt(clauseAt, `an item has only one "${clause}"`);
    item = { ...item, [clause]: readBundle(scanner), ...(clause === "deletes" && { deletesAt: clauseAt }) };
  }
}

function readChoice(scanner: Scanner): InputExpression {
  const parts: InputExpression[] = [];
  do {
    const sequence = [readRepeated(scanner)];
    while (seesName(scanner) || scanner.sees("(")) sequence.push(readRepeated(scanner));
    parts.push({ kind: "sequence", parts: sequence });
  } while (scanner.take("|"));
  return { kind: "choice", parts };
}

function readRepeated(scanner: Scanner): InputExpression {
  let part: InputExpression;
  if (scanner.take("(")) {
    part = scanner.nested(() => readChoice(scanner));
    scanner.expect(")", 'a kind of node, "|" or ")"');
  } else {
    if (!seesName(scanner)) throw scanner.expected('a kind of node or "("');
    part = { kind: "node", at: scanner.position, name: scanner.expect(NAME) };
  }
  const sign = scanner.take(/[?*+]/y);
  return sign === undefined
    ? part
    : { kind: "repeat", part, min: sign === "+" ? 1 : 0, max: sign === "?" ? 1 : Infinity };
}
