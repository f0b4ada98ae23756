import { chain } from "../../fsa/atoms";
import { closure } from "../../fsa/closure";
import { isFlag } from "../../fsa/flags";
import { minimize } from "../../fsa/minimize";
import { FIRST_SYMBOL, type Fst, type Pair, PairAlphabet, pairsOf, type Side } from "../../fsa/pairs";
import { importInto, relabel } from "../../fsa/relabel";
import { rebuild } from "../../fsa/splice";
import { substituteMachine, substituteSymbol } from "../../fsa/substitute";
import { applyBinary, UNARY } from "../regex/operators";
import { ExpressionParser, readWholeExpression, WORD } from "../regex/parse-expression";
import type { BinaryOperator, UnaryOperator } from "../regex/syntax";
import { withoutFlags } from "../regex/without-flags";
import { CompileError, errorAt } from "../source/diagnostics";
import { suggestion } from "../source/nearest-name";
import type { Scanner } from "../source/scanner";
import type { Position } from "../source/source";
import { compileReplace } from "./compile-replace";
import type { Command, Commands, Session } from "./session";

type Change = (fst: Fst, session: Session, at: Position) => Fst;

/** A command that changes the top machine. `read` takes its arguments. */
function changingTop(read: (scanner: Scanner) => Change): Command {
  return (scanner, session, at) => {
    const change = read(scanner);
    return () => session.replaceTop(1, at, ([fst]) => minimize(change(fst, session, at), session.evaluator));
  };
}

const plainly = (change: Change): Command => changingTop(() => change);
const unary = (operator: UnaryOperator): Command => plainly((fst, { evaluator }) => UNARY[operator](fst, evaluator));
const repeated = (min: number, max: number): Command => plainly((fst) => closure(fst, min, max));

/** Joins the top two machines or the whole stack, with the top one first. */
function joining(operator: BinaryOperator, extent: "two" | "all"): Command {
  return (_scanner, session, at) => () =>
    session.replaceTop(extent === "two" ? 2 : Math.max(session.stack.length, 1), at, (machines) =>
      applyBinary(operator, machines, session.evaluator),
    );
}

function onStack(change: (stack: Fst[]) => unknown, needs = 0): Command {
  return (_scanner, session, at) => () => {
    session.peek(needs, at);
    change(session.stack);
  };
}

/** What `substitute` puts in, up to the word "for". NOTHING stands for none. */
function readUntilFor<V>(scanner: Scanner, read: () => V): V[] {
  const items: V[] = [];
  while (!scanner.take(/for(?=\s)/y)) if (!scanner.take(/NOTHING\b/y)) items.push(read());
  return items;
}

/** Tags are written here with no escapes, as in `+Pl`. */
function readSymbol(scanner: Scanner): string {
  return scanner.take(/[+^][^\s:;%"]+/y) ?? new ExpressionParser(scanner).symbol();
}

function readPair(scanner: Scanner): Pair {
  const upper = readSymbol(scanner);
  return { upper, lower: scanner.take(":") ? readSymbol(scanner) : upper, weight: 0 };
}

function substituteLabel(scanner: Scanner): Change {
  const replacements = readUntilFor(scanner, () => readPair(scanner));
  const old = readPair(scanner);
  return (fst) => {
    const pairs = pairsOf(fst).joined([new PairAlphabet(replacements.flatMap(({ upper, lower }) => [upper, lower]))]);
    return relabel(importInto(pairs, fst), pairs, (label) => {
      const { upper, lower, weight } = pairs.label(label);
      return upper === old.upper && lower === old.lower
        ? replacements.map((pair) => pairs.intern({ ...pair, weight }))
        : [label];
    });
  };
}

function substituteDefined(scanner: Scanner): Change {
  const at = scanner.position;
  const name = scanner.expect(WORD, "the name of a definition");
  scanner.expect("for");
  const symbol = readSymbol(scanner);
  return (fst, { evaluator }) => {
    const replacement = evaluator.definitions.get(name);
    if (replacement === undefined)
      throw errorAt(at, `${name} is not defined${suggestion(name, evaluator.definitions.keys())}`);
    return substituteMachine(fst, symbol, replacement, evaluator);
  };
}

/** Gives each flag an arc of its own, with the flag on both sides. */
function twoSidedFlags(fst: Fst): Fst {
  const pairs = pairsOf(fst);
  return rebuild(fst, (copy, source, label, target) => {
    const sides = [pairs.upper(label), pairs.lower(label)];
    const flags = [...new Set(sides.filter((symbol) => isFlag(pairs.symbols[symbol])))];
    const [upper, lower] = sides.map((symbol) => (flags.includes(symbol) ? 0 : symbol));
    if (flags.length === 0) copy.link(source, label, target);
    else
      copy.embed(
        source,
        chain(pairs, [
          ...flags.map((flag) => [pairs.pair(flag, flag)]),
          [pairs.pair(upper, lower, pairs.weight(label))],
        ]),
        target,
      );
  }).build();
}

function compilingSide(side: Side): Command {
  return plainly((fst, { evaluator, context }, at) => {
    const compile = (text: string): Fst => {
      try {
        return evaluator.evaluate(readWholeExpression({ name: at.source.name, text }, context));
      } catch (error) {
        throw error instanceof CompileError
          ? errorAt(at, `in the expression ${text}: ${error.diagnostics[0].message}`)
          : error;
      }
    };
    return compileReplace(fst, side, compile, (message) => errorAt(at, message), evaluator);
  });
}

export const STACK_COMMANDS: Commands = {
  "clear stack|clear": onStack((stack) => stack.splice(0)),
  "pop stack|pop": onStack((stack) => stack.pop(), 1),
  "turn stack|turn": onStack((stack) => stack.reverse()),
  "rotate stack|rotate": onStack((stack) => stack.unshift(stack.pop() as Fst), 1),

  "compose net|compose": joining(".o.", "all"),
  "concatenate net|concatenate": joining("concatenate", "all"),
  "union net|union|disjunct": joining("|", "all"),
  "intersect net|intersect|conjunct": joining("&", "all"),
  "shuffle net|shuffle": joining("<>", "all"),
  "minus net|minus|subtract": joining("-", "two"),
  "crossproduct net|crossproduct": joining(".x.", "two"),
  "ignore net|ignore": joining("/", "two"),

  "negate net|negate": unary("~"),
  "invert net|invert": unary(".i"),
  "reverse net|reverse": unary(".r"),
  "upper-side net|upper-side": unary(".u"),
  "lower-side net|lower-side": unary(".l"),
  "zero-plus net|zero-plus": repeated(0, Infinity),
  "one-plus net|one-plus": repeated(1, Infinity),
  "optional net|optional": repeated(0, 1),
  // Every machine on the stack is minimal, trimmed and sorted already.
  "determinize net|determinize|minimize net|minimize|prune net|prune|epsilon-remove net|epsilon-remove|sort net|sort in|sort out|sort|cleanup net|cleanup|compact sigma|complete net|complete":
    plainly((fst) => fst),
  "sigma net": plainly((fst) => {
    const pairs = pairsOf(fst).blank();
    return chain(pairs, [pairs.universe().filter((label) => pairs.upper(label) >= FIRST_SYMBOL)]);
  }),
  "label net": plainly((fst) => chain(fst.alphabet, [fst.usedLabels()])),

  "substitute symbol": changingTop((scanner) => {
    const replacements = readUntilFor(scanner, () => readSymbol(scanner));
    const symbol = readSymbol(scanner);
    return (fst) => substituteSymbol(fst, symbol, replacements);
  }),
  "substitute label": changingTop(substituteLabel),
  "substitute defined": changingTop(substituteDefined),
  "eliminate flags": plainly((fst, session) => withoutFlags(fst, undefined, session.evaluator)),
  "eliminate flag": changingTop((scanner) => {
    const feature = scanner.expect(/[^\s;]+/y, "a feature");
    return (fst, session) => withoutFlags(fst, feature, session.evaluator);
  }),
  "twosided flag-diacritics|tfd": plainly(twoSidedFlags),
  "compile-replace upper|com-rep upper": compilingSide("upper"),
  "compile-replace lower|com-rep lower": compilingSide("lower"),
};
