import { SCRIPT_BLANKS } from "../regex/parse-expression";
import { CompileError, errorAt } from "../source/diagnostics";
import { naming } from "../source/limit-places";
import { suggestion } from "../source/nearest-name";
import { escapeHint } from "../source/reserved-signs";
import { Scanner } from "../source/scanner";
import type { Source } from "../source/source";
import { hasArgument, requiredFile } from "./arguments";
import { commandTable } from "./commands";
import { type Input, type Session, WHOLE_FILE } from "./session";

const READ = String.raw`(?:re(?:ad?)?[ \t]+)?`;

/** How a script names other sources: after a command, as a further file of `read lexc`, or in an expression. */
export const SCRIPT_INCLUDE = new RegExp(
  String.raw`(?:(?:^|;)[ \t]*(?:sou(?:r|rc|rce)?|rt|rs|${READ}(?:lexc|text|spaced-text|att|prolog)|load(?:[ \t]+(?:stack|defined))?)[ \t]+<?[ \t]*"?` +
    String.raw`|[ \t](?<=^[ \t]*${READ}lexc[ \t][^\n;#!]{1,500})(?![#!])|@(?:re|txt|stxt|bin|pl|)")([^\s;"]+)`,
  "gm",
);

const COMMANDS = commandTable((scanner, session) => {
  const { path, at } = requiredFile(scanner);
  return () => void session.context.files.include(path, at, (source) => runScript(source, session));
});

export const COMMAND_NAMES: readonly string[] = COMMANDS.names;

const NEXT_COMMAND = /(?<=^[ \t]*)(?=(?:def|define|re|regex|read|source|set)\s)|(?![\s\S])/gm;
const NEXT_LINE = /(?<=^[ \t]*)(?=\S)|(?![\s\S])/gm;

/** Reads a command, and gives what it does. */
function readCommand(scanner: Scanner, session: Session): () => void {
  const at = scanner.position;
  const found = COMMANDS.find(scanner);
  if (found === undefined) {
    const name = scanner.expect(/\S+(?:[ \t]+[a-z][\w-]*)?/y, "a command");
    const hint = suggestion(name, COMMAND_NAMES) || suggestion(name.split(/\s/)[0], COMMAND_NAMES);
    throw errorAt(at, `the command "${name}" is not supported${hint}`);
  }
  scanner.moveTo(found.end);
  const run = found.command(scanner, session, at);
  if (hasArgument(scanner) && scanner.text[scanner.tokenEnd - 1] !== ";") {
    if (COMMANDS.find(scanner) === undefined) throw scanner.expected(`the end of the command "${found.name}"`);
    const message = `this is read as another command, and not as part of "${found.name}": put ";" before it`;
    session.context.diagnostics.warn("two-commands", found.name, scanner.position, message);
  }
  return () => naming(at, undefined, run);
}

/** Hands the next line to an `apply` that is waiting for words. To it, a "#" or "!" starts no comment. */
function passLine(scanner: Scanner, session: Session): void {
  const { text, tokenEnd } = scanner;
  const end = text.indexOf("\n", tokenEnd) + 1 || text.length;
  const line = text.slice(tokenEnd, end);
  scanner.moveTo(end);
  if (line.trim() === "END;") session.takeLine = undefined;
  else session.takeLine?.(line);
}

const isUnfinished = (error: unknown): boolean =>
  error instanceof CompileError && error.diagnostics[0].message.endsWith("the file ends");

/**
 * Runs a script's commands in turn, from the offset `start`. After an error nothing more is done, but the rest is still
 * read for further errors. Gives the offset of a command that an open input has yet to finish, or the text's length.
 */
export function runScript(source: Source, session: Session, input: Input = WHOLE_FILE, start = 0): number {
  const { context, host } = session;
  const { diagnostics } = context;
  const { length } = source.text;
  const scanner = new Scanner(source, SCRIPT_BLANKS, context, escapeHint);
  const goesOn = (): boolean => host !== undefined && !session.settings["quit-on-fail"];
  const reportErrors = (): void => {
    try {
      diagnostics.throwIfErrors();
    } catch (error) {
      if (!goesOn()) throw error;
      host?.reportError(error as CompileError);
    }
  };
  const passLines = (): void => {
    while (session.takeLine !== undefined && scanner.tokenEnd < length) passLine(scanner, session);
  };
  let stop = length;
  const step = (): void => {
    if (goesOn()) reportErrors();
    if (session.hasQuit) scanner.moveTo(length);
    if (scanner.atEnd || scanner.take(";")) return;
    const { offset } = scanner;
    let run: () => void;
    try {
      run = readCommand(scanner, session);
    } catch (error) {
      if (!(input.isOpen && isUnfinished(error))) throw error;
      stop = offset;
      scanner.moveTo(length);
      return;
    }
    if (!diagnostics.hasErrors) run();
    passLines();
  };
  scanner.moveTo(start);
  session.within(source, input, () => {
    passLines();
    scanner.readAll(step, () => (goesOn() ? NEXT_LINE : NEXT_COMMAND));
  });
  reportErrors();
  return stop;
}
