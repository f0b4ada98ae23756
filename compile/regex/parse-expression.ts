import { BOUNDARY_SYMBOL } from "../../fsa/core/pairs";
import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { departs } from "../source/differences";
import { escapeHint } from "../source/reserved-signs";
import { Scanner, unescapePercent } from "../source/scanner";
import type { Position, Source } from "../source/source";
import { refuseMistake } from "./mistakes";
import { readLiteral } from "./parse-literals";
import { DOTTED, type Left, readRules } from "./parse-rules";
import { type BinaryOperator, EMPTY_STRING, type Expression, type UnaryOperator } from "./syntax";
import { BUILT_IN, FLAG, SYNONYMS, type Tokens, tokensFor, UNICODE_SIGN } from "./tokens";

const FILE = /@(bin|txt|stxt|re|pl|)"([^"\n]+)"/y;
const POWER = /\^(?: *(\d+)|<(\d+)|>(\d+)|\{ *(\d+) *, *(\d+) *\})/y;
const WEIGHT = /::(-?\d+(?:\.\d+)?(?:e-?\d+)?)/y;
const COLON = /:(?!:)/y;
const GROUP = /[({]|\[(?!\])/y;
const GREEK = /(?![εΣ])\p{Script=Greek}/u;

/** In scripts, # starts a comment as well. */
export const SCRIPT_BLANKS = /[ \t\n\f\v]+|[!#][^\n]*/y;

const SPECIALS: Readonly<Record<string, (at: Position) => Expression>> = {
  ε: () => EMPTY_STRING,
  Σ: () => ({ kind: "any" }),
  "∅": (at) => ({ kind: "unary", operator: "\\", operand: { kind: "any" }, at }),
};

/** The levels of the binary operators, tightest first. */
export const [IGNORING, SEQUENCE, ORDER, BOOLEAN, RULES, SHUFFLE, COMPOSITION] = [0, 1, 2, 3, 4, 5, 6];

const OPERATORS: Readonly<Record<number, RegExp>> = {
  [ORDER]: /<(?![->])|>(?!@)|[≺≻]/y,
  [BOOLEAN]: /\|(?!\|)|&|-(?!>)|\.[Pp]\.|[∪∩∧∨→↔]/y,
  [SHUFFLE]: /<>|∥/y,
  [COMPOSITION]: /\.[oOx]\.|[∘×]/y,
};

/** Reads expressions by precedence climbing, which keeps the call stack shallow under deep brackets. */
export class ExpressionParser {
  /** In a lexc entry, `>` closes the expression instead of being an operator. */
  private closedByAngle = false;

  constructor(
    protected readonly scanner: Scanner,
    /** A bracket after any other name starts an optional part, and not a list of arguments. */
    private readonly functions: ReadonlySet<string> = new Set(),
    private readonly tokens: Tokens = tokensFor(scanner.context),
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
      return this.scanner.scoped(() => this.upTo(COMPOSITION));
    } finally {
      this.closedByAngle = outer;
    }
  }

  /** An expression with no operator looser than this level. */
  private upTo(loosest: number): Expression {
    const at = this.scanner.position;
    const startsRule = loosest >= RULES && this.scanner.sees(DOTTED);
    let left = startsRule ? this.rules(undefined) : this.prefixed();
    for (let level = startsRule ? RULES + 1 : IGNORING; level <= loosest; level++) {
      if (level === RULES) left = this.rules({ at, left, isDotted: false });
      else if (level === SEQUENCE) left = this.sequence(left);
      else left = this.chain(this.operatorsAt(level), left, () => this.upTo(level - 1));
    }
    return left;
  }

  protected operatorsAt(level: number): RegExp {
    if (level === IGNORING) return this.tokens.ignoring;
    return level === ORDER && this.closedByAngle ? /<(?![->])|[≺≻]/y : OPERATORS[level];
  }

  private rules(first: Left | undefined): Expression {
    const operand = (): Expression => this.upTo(BOOLEAN);
    return readRules(this.scanner, first, operand, () =>
      this.scanner.sees(this.tokens.startsTerm) ? operand() : undefined,
    );
  }

  private sequence(first: Expression): Expression {
    const operands = [first];
    while (this.scanner.sees(this.tokens.startsTerm)) operands.push(this.upTo(IGNORING));
    this.refuseMistake();
    return operands.length === 1
      ? first
      : { kind: "binary", operator: "concatenate", operands, at: this.scanner.position };
  }

  /** Throws at a sign that is no operator, if there is more to say of it than that. */
  protected refuseMistake(): void {
    refuseMistake(this.scanner);
  }

  private prefixed(): Expression {
    const { scanner } = this;
    const at = scanner.position;
    const operator = canonical<UnaryOperator>(scanner.take(this.tokens.prefix));
    if (operator === undefined) return scanner.scoped(() => this.suffixed());
    return { kind: "unary", operator, operand: scanner.nested(() => this.prefixed()), at };
  }

  private suffixed(): Expression {
    let operand = this.pair();
    for (let wrapped = this.suffix(operand); wrapped !== undefined; wrapped = this.suffix(operand)) {
      this.scanner.deepen();
      operand = wrapped;
    }
    return operand;
  }

  /** A term, or two with a colon between them. Beside brackets, the colon is the cross product. */
  private pair(): Expression {
    const { scanner } = this;
    const startsWithGroup = scanner.sees(GROUP);
    const upper = this.term();
    const at = scanner.position;
    if (!scanner.take(COLON)) return upper;
    const operator = startsWithGroup || scanner.sees(GROUP) ? ".x." : ":";
    return { kind: "binary", operator, operands: [upper, this.term()], at };
  }

  protected suffix(operand: Expression): Expression | undefined {
    const { scanner } = this;
    const at = scanner.position;
    if (scanner.take(COLON)) return { kind: "binary", operator: ".x.", operands: [operand, this.term()], at };
    const postfix = canonical<UnaryOperator | "*" | "+">(scanner.take(this.tokens.postfix));
    if (postfix === "*" || postfix === "+")
      return { kind: "repeat", operand, min: postfix === "*" ? 0 : 1, max: Infinity };
    if (postfix !== undefined) return { kind: "unary", operator: postfix, operand, at };
    const weight = scanner.match(WEIGHT);
    if (weight !== undefined) return { kind: "weight", operand, weight: Number(weight[1]) };
    if (scanner.context.dialect !== "hfst" && scanner.sees("^ ")) refuseMistake(scanner);
    const power = scanner.match(POWER);
    if (power === undefined) return undefined;
    const [, exactly, fewer, more, from, to] = power;
    const min = more === undefined ? Number(exactly ?? from ?? 0) : Number(more) + 1;
    const max = fewer === undefined ? Number(exactly ?? to ?? Infinity) : Number(fewer) - 1;
    if (max < min) throw errorAt(at, "this repetition allows no count at all");
    return { kind: "repeat", operand, min, max };
  }

  protected term(): Expression {
    const { scanner } = this;
    const at = scanner.position;
    if (scanner.take("\\")) return { kind: "unary", operator: "\\", operand: scanner.nested(() => this.term()), at };
    if (scanner.take("[")) return this.bracketed("]");
    if (scanner.take("(")) return { kind: "repeat", operand: this.bracketed(")"), min: 0, max: 1 };
    if (scanner.take(/`\s*\[/y)) return scanner.nested(() => this.substitution(at));
    const file = scanner.match(FILE);
    if (file !== undefined) return { kind: "file", format: file[1], path: file[2], at };
    if (scanner.take("?")) return { kind: "any" };
    if (scanner.take(".#.")) return { kind: "symbols", symbols: [BOUNDARY_SYMBOL] };
    const literal = readLiteral(scanner);
    if (literal !== undefined) return literal;
    const flag = scanner.take(FLAG);
    if (flag !== undefined) return { kind: "symbols", symbols: [flag] };
    const builtIn = scanner.match(BUILT_IN)?.[1];
    return builtIn === undefined ? this.word() : this.call(builtIn, at);
  }

  private word(): Expression {
    const { scanner } = this;
    const at = scanner.position;
    const word = scanner.take(this.tokens.word);
    if (word === undefined) {
      const special = scanner.take(/[εΣ∅]/y);
      if (special !== undefined) return SPECIALS[special](at);
      this.refuseMistake();
      throw scanner.expected("an expression");
    }
    if (word === "0") return EMPTY_STRING;
    const sign = UNICODE_SIGN.exec(word)?.[0];
    // Among other Greek letters, ε and Σ are plainly letters.
    if (sign !== undefined && !("εΣ".includes(sign) && GREEK.test(scanner.text)))
      departs(scanner.context, "unicodeSigns", sign, at);
    const name = unescapePercent(word);
    return this.functions.has(name) && scanner.isAdjacent && scanner.take("(")
      ? this.call(name, at)
      : { kind: "name", name, at };
  }

  protected call(name: string, at: Position): Expression {
    const args = this.scanner.nested(() => this.scanner.itemsUntil(")", () => this.expression()));
    return { kind: "call", name, args, at };
  }

  /** A single symbol, as commands name it. The empty string is epsilon. */
  symbol(): string {
    const at = this.scanner.position;
    const term = this.term();
    if (term.kind === "name" || term.kind === "quoted") return term.name;
    if (term.kind === "symbols" && term.symbols.length <= 1) return term.symbols[0] ?? "";
    throw errorAt(at, "expected a single symbol");
  }

  private substitution(at: Position): Expression {
    const { scanner } = this;
    const operand = this.expression();
    scanner.expect(",");
    const replaced = this.symbol();
    scanner.expect(",");
    const replacements: string[] = [];
    while (!scanner.take("]")) replacements.push(this.symbol());
    return { kind: "substitute", operand, symbol: replaced, replacements, at };
  }

  private bracketed(closer: string): Expression {
    const inside = this.scanner.sees(closer) ? EMPTY_STRING : this.scanner.nested(() => this.expression());
    this.scanner.expect(closer, `an operator or "${closer}"`);
    return inside;
  }

  /** Operands joined by operators of one precedence. A run of one operator makes one node, however long it is. */
  private chain(operators: RegExp, first: Expression, operand: () => Expression): Expression {
    let left = first;
    let run: Expression | undefined;
    const take = (): BinaryOperator | undefined => canonical(this.scanner.take(operators));
    for (let operator = take(); operator !== undefined; operator = take()) {
      if (run?.kind === "binary" && run.operator === operator) {
        run.operands.push(operand());
        continue;
      }
      if (run !== undefined) this.scanner.deepen();
      const at = this.scanner.position;
      left = run = { kind: "binary", operator, operands: [left, operand()], at };
    }
    return left;
  }
}

function canonical<Operator>(written: string | undefined): Operator | undefined {
  return (written && (SYNONYMS[written] ?? written)) as Operator | undefined;
}

/** A source that is one expression, with or without a closing ";". */
export function readWholeExpression(source: Source, context: Context): Expression {
  const scanner = new Scanner(source, SCRIPT_BLANKS, context, escapeHint);
  const expression = new ExpressionParser(scanner).expression();
  if (scanner.take(";") && !scanner.atEnd)
    throw errorAt(
      scanner.position,
      'a second expression starts here, where one is wanted: join them with ".o." or "|"',
    );
  if (!scanner.atEnd) throw scanner.expected("an operator");
  return expression;
}
