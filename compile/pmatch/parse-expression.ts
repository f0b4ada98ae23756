import { TEXT_EDGE } from "../../fsa/match/marks";
import { ExpressionParser, ORDER, SHUFFLE } from "../regex/parse-expression";
import { EMPTY_STRING, type Expression } from "../regex/syntax";
import { ARROW, type Tokens, tokensFor } from "../regex/tokens";
import { errorAt } from "../source/diagnostics";
import { type Scanner, unescapePercent } from "../source/scanner";
import type { Position } from "../source/source";
import { isPmatchFunction, PMATCH_ARITIES } from "./syntax";

const LETTER = String.raw`(?:%[^\n]|[^ \t\n\f\v!"$%&()*+,\-/:;<>?@[\\\]^\x60{|}~=]|=(?!>))`;
/** Unlike in a script, a name may hold `.`, `_` and `#`. Underscores alone are the place of a rule's centre. */
export const PMATCH_NAME = new RegExp(String.raw`(?!\.|_+(?!${LETTER}))${LETTER}+`, "uy");
const STARTS_TERM = new RegExp(
  String.raw`(?!${ARROW.source})(?:${PMATCH_NAME.source}|@[a-z]*"|[["{?~$(\x60]|\\(?![\\/])|\.#\.)`,
  "uy",
);
export const PMATCH_QUOTED = /"((?:\\.|[^"\\\n])*)"/uy;
export const PMATCH_BRACED = /\{((?:\\[}\\]|[^}])*)\}/uy;

/** Up to the keyword of a line that starts a definition. `define(` starts a nameless one. */
export const STATEMENT_LINE = /\n[ \t]*(?=(?:[Dd]efine|DefIns|regex)\s)/;

const ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const ESCAPE = /\\(?:u(\p{AHex}{4})|U(\p{AHex}{8})|x(\p{AHex}{2})|(.))/gu;
/** More symbols than this in one range are a slip, and a file could not hold them. */
const WIDEST_RANGE = 50_000;

const LEFT_OUT: Readonly<Record<string, string>> = {
  Capture: "a match cannot refer back to its own text",
  Like: "there are no word vectors",
  Unlike: "there are no word vectors",
};

function unescaped(written: string, at: Position): string {
  return written.replace(ESCAPE, (whole, short, long, byte, sign: string | undefined) => {
    const code = Number.parseInt(short ?? long ?? byte, 16);
    if (sign === undefined && code > 0 && code <= 0x10ffff) return String.fromCodePoint(code);
    if (sign === undefined || /[\p{L}\d]/u.test(sign) !== Object.hasOwn(ESCAPES, sign))
      throw errorAt(
        at,
        `${whole} is no escape: write \\u and four hexadecimal digits, or \\\\ for the backslash`,
        "syntax",
      );
    return ESCAPES[sign] ?? sign;
  });
}

/** The letters of `"a-zA-Z"`. */
function lettersOfRanges(ranges: string, at: Position): string[] {
  return [...ranges.matchAll(/(.)-(.)/gsu)].flatMap(([range, from, to]) => {
    const [first, last] = [from, to].map((end) => end.codePointAt(0) as number);
    if (last < first) throw errorAt(at, `the range ${range} is backward`);
    if (last - first > WIDEST_RANGE) throw errorAt(at, `the range ${range} has more than ${WIDEST_RANGE} symbols`);
    return Array.from({ length: last - first + 1 }, (_none, index) => String.fromCodePoint(first + index));
  });
}

const tokensOf = ({ context }: Scanner): Tokens => ({
  ...tokensFor(context),
  word: PMATCH_NAME,
  startsTerm: STARTS_TERM,
});

/** The Xerox calculus with pmatch's names, literals and calls. */
export class PmatchParser extends ExpressionParser {
  constructor(scanner: Scanner) {
    super(scanner, undefined, tokensOf(scanner));
  }

  /** `<` and `>` bind more loosely than in a script. */
  protected override operatorsAt(level: number): RegExp {
    if (level === ORDER) return /(?!)/y;
    return level === SHUFFLE ? /<>|<(?![->])|>(?!@)/y : super.operatorsAt(level);
  }

  protected override refuseMistake(): void {
    const at = this.scanner.position;
    const [, format] = this.scanner.match(/(@(?:bin|txt|stxt|re|pl))\s+"/y) ?? [];
    if (format !== undefined) throw errorAt(at, `the name of the file must touch ${format}`, "syntax");
  }

  protected override term(): Expression {
    const { scanner } = this;
    const at = scanner.position;
    if (scanner.sees('"')) return this.quoted(at);
    if (scanner.sees("{")) return this.braced(at);
    if (scanner.sees('@vec"')) throw errorAt(at, `@vec is not supported: ${LEFT_OUT.Like}`, "unsupported");
    const word = scanner.take(".#.") ?? scanner.take(PMATCH_NAME);
    if (word === undefined) return super.term();
    if (word === "#" || word === ".#.") return { kind: "symbols", symbols: [TEXT_EDGE] };
    if (word === "0") return EMPTY_STRING;
    const name = unescapePercent(word);
    if (scanner.isAdjacent && scanner.take("(")) return this.checkedCall(name, at);
    return { kind: "name", name, at };
  }

  protected override suffix(operand: Expression): Expression | undefined {
    const { scanner } = this;
    const at = scanner.position;
    const counts = scanner.match(/\^(\d+),(\d+)/y);
    if (counts !== undefined) return { kind: "repeat", operand, min: Number(counts[1]), max: Number(counts[2]) };
    if (scanner.take(".t(")) {
      const tag = this.term();
      scanner.expect(")");
      return { kind: "call", name: ".t", args: [operand, tag], at };
    }
    if (!scanner.take(".with(")) return super.suffix(operand);
    const [, feature, value] = scanner.match(/([^\s=()@.]+)\s*=\s*([^\s=()@]+)\s*\)/y) ?? [];
    if (feature === undefined) throw scanner.expected("a name, = and a value");
    const flag = (text: string): Expression => ({ kind: "symbols", symbols: [text] });
    const operands = [flag(`@P.PMATCH_GLOBAL_${feature}.${value}@`), operand, flag(`@C.PMATCH_GLOBAL_${feature}@`)];
    return { kind: "binary", operator: "concatenate", operands, at };
  }

  private checkedCall(name: string, at: Position): Expression {
    if (Object.hasOwn(LEFT_OUT, name))
      throw errorAt(at, `${name}() is not supported: ${LEFT_OUT[name]}`, "unsupported");
    const call = this.call(name, at);
    if (!isPmatchFunction(name) || call.kind !== "call") return call;
    const [least, most] = PMATCH_ARITIES[name];
    if (call.args.length >= least && call.args.length <= most) return call;
    const wanted = least === most ? least : most === Infinity ? `at least ${least}` : `${least} or ${most}`;
    throw errorAt(at, `${name} takes ${wanted} argument${most === 1 ? "" : "s"}, and not ${call.args.length}`);
  }

  private quoted(at: Position): Expression {
    const match = this.scanner.match(PMATCH_QUOTED);
    if (match === undefined) throw errorAt(at, "this quote is not closed on its line", "syntax");
    const name = unescaped(match[1], at);
    if (name === "" || name === "@_EPSILON_SYMBOL_@") return EMPTY_STRING;
    if (!/^(?:.-.)+$/su.test(name)) return { kind: "quoted", name, at };
    return { kind: "call", name: "Sigma", args: [{ kind: "symbols", symbols: lettersOfRanges(name, at) }], at };
  }

  private braced(at: Position): Expression {
    const match = this.scanner.match(PMATCH_BRACED);
    if (match === undefined) throw errorAt(at, "this brace is not closed", "syntax");
    if (STATEMENT_LINE.test(match[1]))
      throw errorAt(at, "this brace is not closed before the next statement", "syntax");
    return { kind: "symbols", symbols: [...match[1].replace(/\\([}\\])/g, "$1")] };
  }
}
