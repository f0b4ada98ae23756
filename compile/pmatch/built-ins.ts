import { type Fst, PairAlphabet, pairsOf, SIDES, type Side } from "../../fsa/core/pairs";
import { usedSymbols } from "../../fsa/core/sigma";
import { chain, symbolString } from "../../fsa/make/atoms";
import {
  type ContextKind,
  calleeOf,
  contextEntry,
  contextExit,
  counterMark,
  ENTRY_MARK,
  EXIT_MARK,
  endTagMark,
  guardMark,
  isContextMark,
  listMark,
  PASSTHROUGH,
} from "../../fsa/match/marks";
import { reverse } from "../../fsa/ops/reverse";
import { byCodePoint } from "../../fsa/tables/sort";
import { applyBinary, isHidden, type OperatorSettings } from "../regex/operators";
import type { Expression } from "../regex/syntax";
import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import type { Position } from "../source/source";
import { hidden, revealed } from "./hidden";
import { optionally, type Recasing, recased, recasedInitials, toCapital, toSmall } from "./letter-case";
import type { PmatchFunction } from "./syntax";

/** What the built-in functions need of the evaluation that calls them. */
export interface PmatchCalculator extends OperatorSettings {
  readonly context: Context;
  evaluate(expression: Expression): Fst;
  row(machines: readonly Fst[], at: Position): Fst;
  either(machines: readonly Fst[], at: Position): Fst;
  /** A machine that was made from an operand, minimal if that is cheap. */
  tidied(fst: Fst): Fst;
  /** The arc that calls a definition. */
  callOf(name: string, at: Position): Fst;
  /** Has the machine of a definition written into the archive under a title. */
  store(title: string, name: string, at: Position): void;
  /** Has the definition in hand wrapped in `ENTRY_MARK` and `EXIT_MARK`. */
  delimit(): void;
  newGuard(): number;
}

type BuiltIn = (args: readonly Expression[], calculator: PmatchCalculator, at: Position) => Fst;

/** Any one of the symbols. */
export function oneOf(symbols: Iterable<string>): Fst {
  const pairs = new PairAlphabet();
  return chain(pairs, [Array.from(symbols, (symbol) => pairs.intern({ upper: symbol, lower: symbol, weight: 0 }))]);
}

/** Writes a mark, and reads nothing. */
function writing(mark: string): Fst {
  const pairs = new PairAlphabet();
  return chain(pairs, [[pairs.intern({ upper: "", lower: hidden(mark), weight: 0 })]]);
}

export const delimited = (fst: Fst, calculator: PmatchCalculator, at: Position): Fst =>
  calculator.row([writing(ENTRY_MARK), fst, writing(EXIT_MARK)], at);

/** An argument that is taken as it is written. */
function textOf(argument: Expression, at: Position): string {
  if (argument.kind === "name" || argument.kind === "quoted") return argument.name;
  if (argument.kind === "symbols" && argument.symbols.length > 0) return argument.symbols.join("");
  throw errorAt(at, "expected a name or a text as the argument");
}

/** The symbols of text that a machine has on some arc. */
function lettersOf(fst: Fst): string[] {
  const used = usedSymbols(fst);
  return pairsOf(fst).sigma.filter((symbol) => used.has(symbol) && !isHidden(symbol));
}

export function contextOf(kind: ContextKind, inside: Fst, calculator: PmatchCalculator, at: Position): Fst {
  const marks = [...usedSymbols(inside)].map(revealed);
  if (marks.some(isContextMark)) throw errorAt(at, `a context inside ${kind}() is not supported`, "unsupported");
  const isLeft = kind.endsWith("LC");
  const callee = isLeft ? marks.map(calleeOf).find((name) => name !== undefined) : undefined;
  if (callee !== undefined) {
    const message = `as in HFST, a left context reads Ins(${callee}) from right to left: write ${callee} alone`;
    calculator.context.diagnostics.warn("reversed-call", callee, at, message);
  }
  calculator.delimit();
  const read = isLeft ? reverse(inside) : inside;
  const context = calculator.row([writing(contextEntry(kind)), read, writing(contextExit(kind))], at);
  if (!kind.startsWith("N")) return context;
  // The matcher looks for the context in the very state that has the way round it, so this is determinized however large it is.
  const choice = applyBinary("|", [context, symbolString([hidden(PASSTHROUGH)])], calculator);
  return calculator.row([writing(guardMark(calculator.newGuard())), choice], at);
}

const inContext =
  (kind: ContextKind): BuiltIn =>
  ([inside], calculator, at) =>
    contextOf(kind, calculator.evaluate(inside), calculator, at);

const nameless: BuiltIn = ([body], calculator, at) => delimited(calculator.evaluate(body), calculator, at);

const listing =
  (isExcept: boolean): BuiltIn =>
  ([members], calculator) =>
    symbolString([hidden(listMark(lettersOf(calculator.evaluate(members)).sort(byCodePoint), isExcept))]);

function sidesOf(argument: Expression | undefined, at: Position): readonly Side[] {
  if (argument === undefined) return SIDES;
  if (argument.kind === "name" && argument.name === "U") return ["upper"];
  if (argument.kind === "name" && argument.name === "L") return ["lower"];
  throw errorAt(at, "the second argument is U for the text that is read, or L for what is written");
}

/** Gives the union of what each of the `changes` makes of the first argument. */
const recasing =
  (apply: typeof recased, ...changes: Recasing[]): BuiltIn =>
  ([operand, side], calculator, at) => {
    const [fst, sides] = [calculator.evaluate(operand), sidesOf(side, at)];
    const each = changes.map((change) => apply(fst, sides, change));
    return each.length === 1 ? calculator.tidied(each[0]) : calculator.either(each, at);
  };

const evaluated = (args: readonly Expression[], calculator: PmatchCalculator): Fst[] =>
  args.map((argument) => calculator.evaluate(argument));

export const PMATCH_BUILT_INS: Readonly<Record<PmatchFunction, BuiltIn>> = {
  EndTag([tag], calculator, at) {
    calculator.delimit();
    return writing(endTagMark(textOf(tag, at)));
  },
  ".t": ([operand, tag], calculator, at) =>
    delimited(calculator.row([calculator.evaluate(operand), writing(endTagMark(textOf(tag, at)))], at), calculator, at),
  Define: nameless,
  define: nameless,
  LC: inContext("LC"),
  RC: inContext("RC"),
  NLC: inContext("NLC"),
  NRC: inContext("NRC"),
  AND: (args, calculator, at) => calculator.row(evaluated(args, calculator), at),
  OR: (args, calculator, at) => calculator.either(evaluated(args, calculator), at),
  Ins: ([name], calculator, at) => calculator.callOf(textOf(name, at), at),
  Lst: listing(false),
  Exc: listing(true),
  Sigma: ([operand], calculator) => oneOf(lettersOf(calculator.evaluate(operand))),
  Lit: ([text], _calculator, at) => symbolString([textOf(text, at)]),
  Explode: (args, _calculator, at) => symbolString(args.flatMap((text) => [...textOf(text, at)])),
  Implode: (args, _calculator, at) => symbolString([args.map((text) => textOf(text, at)).join("")]),
  Interpolate(args, calculator, at) {
    const [between, ...parts] = evaluated(args, calculator);
    return calculator.row(parts.flatMap((part) => [between, part]).slice(1), at);
  },
  Counter: ([name], _calculator, at) => writing(counterMark(textOf(name, at))),
  Uncompose([whole, left, right], calculator, at) {
    calculator.store("UNCOMPOSE LEFT", textOf(left, at), at);
    calculator.store("UNCOMPOSE RIGHT", textOf(right, at), at);
    return calculator.evaluate(whole);
  },
  Cap: recasing(recasedInitials, toCapital),
  OptCap: recasing(recasedInitials, optionally(toCapital)),
  UpCase: recasing(recased, toCapital),
  OptUpCase: recasing(recased, optionally(toCapital)),
  DownCase: recasing(recased, toSmall),
  OptDownCase: recasing(recased, optionally(toSmall)),
  AnyCase: recasing(recased, optionally(toCapital), optionally(toSmall)),
};
