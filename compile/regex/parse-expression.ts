import { BOUNDARY_SYMBOL } from "../../fsa/pairs";
import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { Scanner, unescapePercent } from "../source/scanner";
import type { Source } from "../source/source";
import { ARROW, readRules } from "./parse-rules";
import { type BinaryOperator, EMPTY_STRING, type Expression, type UnaryOperator } from "./syntax";

export const WORD = /(?:%[^\n]|[^ \t\n\f\v!"$%&()*+,\-./:;<>?@[\\\]^_`{|}~=]|=(?!>))+/uy;
const FLAG = /@[PNRDCU]\.[^@\s]+@/y;
const QUOTED = /"((?:\\[^\n]|[^"\\\n])*|\\)"/uy;
const BRACED = /\{((?:%[^\n]|[^}\n])*)\}/uy;
const PREFIX = /~|\$\.(?!#\.)|\$\?|\$/y;
const POSTFIX = /\*|\+|\.[ulir12]/y;
const FILE = /@(bin|txt|stxt|re|)"([^"\n]*)"/y;
const POWER = /\^(?:(\d+)|<(\d+)|>(\d+)|\{ *(\d+) *, *(\d+) *\})/y;
const WEIGHT = /::(-?\d+(?:\.\d+)?(?:e-?\d+)?)/y;
const COLON = /:(?!:)/y;
const STARTS_TERM = new RegExp(
  `(?!${ARROW.source})(?:${WORD.source}|${FLAG.source}|@[a-z]*"|[["{?~$(\`]|\\\\(?![\\\\/])|\\.#\\.)`,
  "uy",
);

/** In scripts, # starts a comment as well. */
export const SCRIPT_BLANKS = /(?:[ \t\n\f\v]+|[!#][^\n]*)*/y;

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", '"': '"', "\\": "\\" };
const SYNONYMS: Readonly<Record<string, UnaryOperator>> = { ".1": ".u", ".2": ".l" };

/** Reads expressions. Its methods go from the loosest operators to the tightest. */
export class ExpressionParser {
  /** In a lexc entry, `>` closes the expression instead of being an operator. */
  private closedByAngle = false;

  constructor(
    private readonly scanner: Scanner,
    /** A bracket after any other name starts an optional part, and not a list of arguments. */
    private readonly functions: ReadonlySet<string> = new Set(),
  ) {}

  /** An expression that stands between `<` and `>`. */
  inAngles(): Expression {
    this.scanner.expect("<");
    const expression = this.closedBy(true);
    this.scanner.expect(">", 'an operator or ">"');
    return expression;
  }

  expression(): Expression {
    return this.closedBy(false);
  }

  private closedBy(angle: boolean): Expression {
    const outer = this.closedByAngle;
    this.closedByAngle = angle;
    try {
      return this.scanner.nested(() => this.chain(/\.[oOx]\./y, () => this.shuffle()));
    } finally {
      this.closedByAngle = outer;
    }
  }

  private shuffle(): Expression {
    const optional = (): Expression | undefined => (this.scanner.sees(STARTS_TERM) ? this.boolean() : undefined);
    return this.chain(/<>/y, () => readRules(this.scanner, () => this.boolean(), optional));
  }

  private boolean(): Expression {
    return this.chain(/\|(?!\|)|&|-(?!>)|\.[Pp]\./y, () => this.order());
  }

  private order(): Expression {
    return this.chain(this.closedByAngle ? /<(?![->])/y : /<(?![->])|>(?!@)/y, () => this.sequence());
  }

  private sequence(): Expression {
    const operands = [this.ignoring()];
    while (this.scanner.sees(STARTS_TERM)) operands.push(this.ignoring());
    return operands.length === 1 ? operands[0] : { kind: "binary", operator: "concatenate", operands };
  }

  private ignoring(): Expression {
    return this.chain(/\/(?!\/)|\.\/\./y, () => this.prefixed());
  }

  private prefixed(): Expression {
    const operator = this.scanner.take(PREFIX) as UnaryOperator | undefined;
    return this.scanner.nested(() =>
      operator ? { kind: "unary", operator, operand: this.prefixed() } : this.suffixed(),
    );
  }

  private suffixed(): Expression {
    let operand = this.chain(COLON, () => this.term());
    for (let wrapped = this.suffix(operand); wrapped !== undefined; wrapped = this.suffix(operand)) {
      this.scanner.deepen();
      operand = wrapped;
    }
    return operand;
  }

  private suffix(operand: Expression): Expression | undefined {
    const { scanner } = this;
    const at = scanner.position;
    const postfix = scanner.take(POSTFIX);
    if (postfix === "*" || postfix === "+")
      return { kind: "repeat", operand, min: postfix === "*" ? 0 : 1, max: Infinity };
    if (postfix !== undefined) return { kind: "unary", operator: SYNONYMS[postfix] ?? postfix, operand };
    const weight = scanner.match(WEIGHT);
    if (weight !== undefined) return { kind: "weight", operand, weight: Number(weight[1]) };
    const power = scanner.match(POWER);
    if (power === undefined) return undefined;
    const [, exactly, fewer, more, from, to] = power;
    const min = more === undefined ? Number(exactly ?? from ?? 0) : Number(more) + 1;
    const max = fewer === undefined ? Number(exactly ?? to ?? Infinity) : Number(fewer) - 1;
    if (max < min) throw errorAt(at, "this repetition allows no count at all");
    return { kind: "repeat", operand, min, max };
  }

  private term(): Expression {
    const { scanner } = this;
    const at = scanner.position;
    if (scanner.take("\\")) return { kind: "unary", operator: "\\", operand: scanner.nested(() => this.term()) };
    if (scanner.take("[")) return this.bracketed("]");
    if (scanner.take("(")) return { kind: "repeat", operand: this.bracketed(")"), min: 0, max: 1 };
    if (scanner.take(/`\s*\[/y)) return this.substitution();
    const file = scanner.match(FILE);
    if (file !== undefined) return { kind: "file", format: file[1], path: file[2], at };
    if (scanner.take("?")) return { kind: "any" };
    if (scanner.take(".#.")) return { kind: "symbols", symbols: [BOUNDARY_SYMBOL] };
    const quoted = scanner.match(QUOTED);
    if (quoted !== undefined) return symbol(unquote(quoted[1]));
    const braced = scanner.match(BRACED);
    if (braced !== undefined) return { kind: "symbols", symbols: [...unescapePercent(braced[1])] };
    const flag = scanner.take(FLAG);
    if (flag !== undefined) return symbol(flag);
    const word = scanner.expect(WORD, "an expression");
    if (word === "0") return EMPTY_STRING;
    const name = unescapePercent(word);
    if (!(this.functions.has(name) && scanner.isAdjacent && scanner.take("("))) return { kind: "name", name, at };
    return { kind: "call", name, args: scanner.itemsUntil(")", () => this.expression()), at };
  }

  /** A single symbol, as commands name it. The empty string is epsilon. */
  symbol(): string {
    const at = this.scanner.position;
    const term = this.term();
    if (term.kind === "name") return term.name;
    if (term.kind === "symbols" && term.symbols.length <= 1) return term.symbols[0] ?? "";
    throw errorAt(at, "expected a single symbol");
  }

  private substitution(): Expression {
    const { scanner } = this;
    const operand = this.expression();
    scanner.expect(",");
    const replaced = this.symbol();
    scanner.expect(",");
    const replacements: string[] = [];
    while (!scanner.take("]")) replacements.push(this.symbol());
    return { kind: "substitute", operand, symbol: replaced, replacements };
  }

  private bracketed(closer: string): Expression {
    const inside = this.scanner.sees(closer) ? EMPTY_STRING : this.expression();
    this.scanner.expect(closer, `an operator or "${closer}"`);
    return inside;
  }

  /** Operands joined by operators of one precedence. A run of one operator makes one node, however long it is. */
  private chain(operators: RegExp, operand: () => Expression): Expression {
    let left = operand();
    let run: Expression | undefined;
    for (let operator = this.scanner.take(operators); operator !== undefined; operator = this.scanner.take(operators)) {
      if (run?.kind === "binary" && run.operator === operator) {
        run.operands.push(operand());
        continue;
      }
      if (run !== undefined) this.scanner.deepen();
      left = run = { kind: "binary", operator: operator as BinaryOperator, operands: [left, operand()] };
    }
    return left;
  }
}

function symbol(name: string): Expression {
  return name === "" || name === "@0@" || name === "@_EPSILON_SYMBOL_@"
    ? EMPTY_STRING
    : { kind: "symbols", symbols: [name] };
}

function unquote(text: string): string {
  return text.replace(/\\(u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|.)/g, (whole, code: string) =>
    code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? whole),
  );
}

/** A source that is one expression, with or without a closing ";". */
export function readWholeExpression(source: Source, context: Context): Expression {
  const scanner = new Scanner(source, SCRIPT_BLANKS, context);
  const expression = new ExpressionParser(scanner).expression();
  scanner.take(";");
  if (!scanner.atEnd) throw scanner.expected("an operator");
  return expression;
}
