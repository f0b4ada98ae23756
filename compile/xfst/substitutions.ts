import { type Pair, PairAlphabet, pairsOf } from "../../fsa/pairs";
import { importInto, relabel } from "../../fsa/relabel";
import { substituteMachine, substituteSymbol } from "../../fsa/substitute";
import { ExpressionParser } from "../regex/parse-expression";
import { departs } from "../source/differences";
import type { Scanner } from "../source/scanner";
import { readName } from "./arguments";
import type { Change } from "./session";

/** What `substitute` puts in, up to the word "for". NOTHING stands for none. */
function readUntilFor<V>(scanner: Scanner, read: () => V): V[] {
  const items: V[] = [];
  while (!scanner.take(/for(?=\s)(?![ \t]+for[ \t]+[^\s;#!])/y)) if (!scanner.take(/NOTHING\b/y)) items.push(read());
  return items;
}

/** Tags are written here with no escapes, as in `+Pl`, and `?` is a question mark. */
function readSymbol(scanner: Scanner): string {
  return scanner.take(/[+^][^\s:;%"]+|\?(?![^\s:;])/y) ?? new ExpressionParser(scanner).symbol();
}

function readPair(scanner: Scanner): Pair {
  const upper = readSymbol(scanner);
  return { upper, lower: scanner.take(":") ? readSymbol(scanner) : upper, weight: 0 };
}

export function substituteLabel(scanner: Scanner): Change {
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

/** To HFST a new `0` is a digit, and to foma it is nothing. */
function readReplacement(scanner: Scanner): string {
  const at = scanner.position;
  if (!scanner.take(/0(?=\s)/y)) return readSymbol(scanner);
  return departs(scanner.context, "digitZero", "this 0", at) ? "0" : "";
}

/** Reads the symbol that is replaced, where `0` is the digit. If the machine lacks it, that is warned of. */
function replacing(scanner: Scanner, changeFor: (symbol: string) => Change): Change {
  const at = scanner.position;
  const symbol = scanner.take(/0(?![^\s;])/y) ?? readSymbol(scanner);
  return (fst, session, command) => {
    if (pairsOf(fst).findSymbol(symbol) === undefined) {
      const message = `the machine has no symbol ${symbol}, so nothing is substituted`;
      session.context.diagnostics.warn("no-such-symbol", symbol, at, message);
    }
    return changeFor(symbol)(fst, session, command);
  };
}

export function substituteSymbols(scanner: Scanner): Change {
  const replacements = readUntilFor(scanner, () => readReplacement(scanner));
  return replacing(scanner, (symbol) => (fst) => substituteSymbol(fst, symbol, replacements));
}

export function substituteDefined(scanner: Scanner): Change {
  const at = scanner.position;
  const name = readName(scanner);
  scanner.expect("for");
  return replacing(
    scanner,
    (symbol) => (fst, session) => substituteMachine(fst, symbol, session.definition(name, at), session.evaluator),
  );
}
