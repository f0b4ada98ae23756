import type { Fst } from "../../fsa/pairs";
import { Evaluator } from "../regex/evaluate";
import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import type { Scanner } from "../source/scanner";
import type { Position } from "../source/source";

/** Where a running script's output goes. A script that is used as a grammar has none. */
export interface Host {
  print(text: string): void;
  writeFile(name: string, content: Uint8Array | string): void;
}

/** Reads the rest of a command, and gives what it does. Reading comes apart from doing, so that it can go on after an error. */
export type Command = (scanner: Scanner, session: Session, at: Position) => () => void;

/** Commands by their names. A key lists the ways of writing one, with "|" between. */
export type Commands = Readonly<Record<string, Command>>;

/** The state of a script: its stack, definitions and settings. */
export class Session {
  /** The top is last. */
  stack: Fst[] = [];
  readonly evaluator: Evaluator;
  /** The functions whose definitions have been read, even if not carried out. */
  readonly functionNames = new Set<string>();
  readonly switches = new Map([
    ["obey-flags", true],
    ["print-weight", false],
  ]);
  hasQuit = false;
  /** Where the last command that was read begins in its source. */
  commandStart = 0;

  constructor(
    readonly context: Context,
    readonly host?: Host,
  ) {
    this.evaluator = new Evaluator(context);
  }

  /** The top `count` machines, top first, which stay on the stack. */
  peek(count: number, at: Position): Fst[] {
    if (this.stack.length < count)
      throw errorAt(
        at,
        `this needs ${count === 1 ? "a machine" : `${count} machines`} on the stack, which has ${this.stack.length}`,
      );
    return this.stack.slice(this.stack.length - count).reverse();
  }

  top(at: Position): Fst {
    return this.peek(1, at)[0];
  }

  /** Puts what `combine` makes of the top machines in their place. If it fails, they stay. */
  replaceTop(count: number, at: Position, combine: (machines: Fst[]) => Fst): void {
    const result = combine(this.peek(count, at));
    this.stack.splice(-count, count, result);
  }
}

/** The rest of the line, without a closing ";". */
export function restOfLine(scanner: Scanner): string {
  const end = scanner.text.indexOf("\n", scanner.tokenEnd);
  const rest = scanner.text.slice(scanner.tokenEnd, end < 0 ? undefined : end);
  scanner.moveTo(scanner.tokenEnd + rest.length);
  return rest.trim();
}

export const isOnSameLine = (scanner: Scanner): boolean =>
  !scanner.atEnd && !scanner.text.slice(scanner.tokenEnd, scanner.offset).includes("\n");

export interface FileName {
  readonly path: string;
  readonly at: Position;
}

/** A file name on the rest of the line, perhaps after "<" or ">". */
export function optionalFile(scanner: Scanner): FileName | undefined {
  if (!isOnSameLine(scanner) || scanner.sees(";")) return undefined;
  scanner.take(/[<>]/y);
  const at = scanner.position;
  return {
    path: scanner.match(/"([^"\n]*)"/y)?.[1] ?? scanner.expect(/[^\s;]+(?:[ \t]+[^\s;#!]+)*/y, "a file name"),
    at,
  };
}

export function requiredFile(scanner: Scanner): FileName {
  const file = optionalFile(scanner);
  if (file === undefined) throw errorAt({ source: scanner.source, offset: scanner.tokenEnd }, "expected a file name");
  return file;
}
