// Warnings of what pmatch takes, but hardly as its author meant.

import { type Fst, pairsOf } from "../../fsa/core/pairs";
import { usedSymbols } from "../../fsa/core/sigma";
import { calleeOf, classOf, isMark } from "../../fsa/match/marks";
import { isHidden } from "../regex/operators";
import type { Diagnostics } from "../source/diagnostics";
import { KnownNames } from "../source/nearest-name";
import type { Position } from "../source/source";
import { revealed } from "./hidden";
import { BUILT_IN_SETS, type PmatchScript } from "./syntax";

/** The operators that must know which letters their operands match. */
const LOOKING_INSIDE = ["&", "-", "~", "\\"];

/** To the calculus, a list or a call is one symbol, and not what it matches. */
export function checkOpaque(operator: string, operands: readonly Fst[], at: Position, diagnostics: Diagnostics): void {
  const isOpaque = (symbol: string): boolean => classOf(symbol) !== undefined || calleeOf(symbol) !== undefined;
  const hasOpaque = (fst: Fst): boolean => [...usedSymbols(fst)].map(revealed).some(isOpaque);
  if (!LOOKING_INSIDE.includes(operator) || !operands.some(hasOpaque)) return;
  const message = `as in HFST, ${operator} does not look inside Lst(), Exc(), Ins() or a set of Unicode's: write out what they match`;
  diagnostics.warn("opaque-operand", operator, at, message);
}

/** `[A-Z]` is a habit from other notations. `after` is the place after a difference's sign, and `isName` tells what is defined there. */
export function checkBareRange(after: Position, isName: (word: string) => boolean, diagnostics: Diagnostics): void {
  const at: Position = { ...after, offset: after.source.text.lastIndexOf("-", after.offset - 1) };
  const range = /(?<=[[\s|]([\p{L}\d]))-([\p{L}\d])(?=[\]\s|])/uy;
  range.lastIndex = at.offset;
  const [, from, to] = range.exec(at.source.text) ?? [];
  if (to === undefined || isName(from) || isName(to)) return;
  diagnostics.warn(
    "empty-operand",
    "-",
    at,
    `this takes ${to} away from ${from}: for the range, write "${from}-${to}"`,
  );
}

function adviceFor(symbol: string): string {
  const parts = symbol.match(/.-.|./gsu) ?? [];
  return /^(?:a-z|A-Z|0-9|\P{ASCII}-\P{ASCII})/u.test(symbol)
    ? `since quotes hold either only ranges or one symbol: write ${parts.map((part) => `"${part}"`).join(" | ")}`
    : `but a text is read by characters: write {${symbol}}`;
}

/** A name that is not defined is one symbol. If the text must hold a long one, that is most likely a slip. */
export function checkLongSymbols(
  machines: readonly Fst[],
  places: ReadonlyMap<string, Position>,
  { definitions }: PmatchScript,
  areAllowed: boolean,
  diagnostics: Diagnostics,
): void {
  const inputsOf = (fst: Fst): string[] => fst.usedLabels().map((label) => pairsOf(fst).label(label).upper);
  const read = new Set(machines.flatMap(inputsOf));
  const names = new KnownNames([...definitions.keys(), ...BUILT_IN_SETS]);
  for (const [symbol, at] of places) {
    if ([...symbol].length === 1 || !read.has(symbol) || isHidden(symbol) || isMark(symbol)) continue;
    const isQuoted = at.source.text[at.offset] === '"';
    const near = isQuoted
      ? undefined
      : (names.nearest(symbol) ?? BUILT_IN_SETS.find((set) => set === `${symbol}Alpha`));
    const misspelled = `${symbol} is not defined, so it is taken as one symbol; did you mean ${near}?`;
    if (near !== undefined) diagnostics.warn("misspelled-name", symbol, at, misspelled);
    else if (!areAllowed) diagnostics.warn("long-symbol", symbol, at, `${symbol} is one symbol, ${adviceFor(symbol)}`);
  }
}
