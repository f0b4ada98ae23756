import { EPSILON } from "../core/alphabet";
import { FlagTable } from "../core/flag-state";
import { isFlag } from "../core/flags";
import { IDENTITY, isOther } from "../core/pairs";
import {
  calleeOf,
  classOf,
  contextEntry,
  ENTRY_MARK,
  EXIT_MARK,
  isContextMark,
  isIdleMark,
  PASSTHROUGH,
  TEXT_EDGE,
} from "./marks";

// What taking an arc does. Only the first moves on in the text.
export const READ = 0;
export const WRITE = 1;
export const TEST_FLAG = 2;
export const CALL = 3;
export const ENTER = 4;
export const LEAVE = 5;
export const LOOK_LEFT = 6;
export const LOOK_RIGHT = 7;
export const FORBID_LEFT = 8;
export const FORBID_RIGHT = 9;
/** Ends a context of any kind. */
export const COME_BACK = 10;
/** Goes on unless a context is found that the same state forbids. */
export const PASS = 11;

/** As an arc's output, the letter that it reads. */
export const COPY = IDENTITY;

const OUTPUT_ACTIONS = new Map([
  [ENTRY_MARK, ENTER],
  [EXIT_MARK, LEAVE],
  [contextEntry("LC"), LOOK_LEFT],
  [contextEntry("RC"), LOOK_RIGHT],
  [contextEntry("NLC"), FORBID_LEFT],
  [contextEntry("NRC"), FORBID_RIGHT],
]);

function inputAction(symbol: string): number {
  if (symbol === PASSTHROUGH) return PASS;
  return isFlag(symbol) ? TEST_FLAG : calleeOf(symbol) === undefined ? READ : CALL;
}

const writesNothing = (symbol: string): boolean =>
  inputAction(symbol) !== READ || isContextMark(symbol) || isIdleMark(symbol) || symbol === TEXT_EDGE;

/** What the arcs of a ruleset do, by the numbers of their symbols. */
export class Actions {
  readonly flags: FlagTable;
  private readonly byInput: Uint8Array;
  private readonly byOutput: Uint8Array;
  private readonly written: Int32Array;

  constructor(symbols: readonly string[]) {
    this.flags = new FlagTable(symbols);
    this.byInput = Uint8Array.from(symbols, inputAction);
    this.byOutput = Uint8Array.from(
      symbols,
      (name) => OUTPUT_ACTIONS.get(name) ?? (isContextMark(name) ? COME_BACK : WRITE),
    );
    this.written = Int32Array.from(symbols, (name, symbol) =>
      isOther(symbol) || classOf(name) !== undefined ? COPY : writesNothing(name) ? EPSILON : symbol,
    );
  }

  of(input: number, output: number): number {
    return input === EPSILON ? this.byOutput[output] : this.byInput[input];
  }

  /** The symbol that an arc adds to a match. There is nothing to copy where it reads nothing, so `0:?` stays unknown. */
  writtenBy(input: number, output: number): number {
    return this.written[output] === COPY && this.of(input, output) !== READ ? output : this.written[output];
  }
}
