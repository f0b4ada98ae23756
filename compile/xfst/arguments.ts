import { WORD } from "../regex/tokens";
import { errorAt } from "../source/diagnostics";
import { resolveName } from "../source/files";
import { type Scanner, unescapePercent } from "../source/scanner";
import { locate, type Position } from "../source/source";
import type { Session } from "./session";

/** The rest of the line, with any comment. */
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
  readonly isAppending?: boolean;
}

export const resolved = ({ path, at }: FileName): string => resolveName(path, at.source.name);

export const hasArgument = (scanner: Scanner): boolean => isOnSameLine(scanner) && !scanner.sees(";");

/** A name may hold signs such as "+" and "_", which an expression then has to escape. */
const NAME = new RegExp(`(?:%[^\\n]|[^\\s;%([{"~$?\\\\\`@#!])+(?=[\\s;(]|$)|${WORD.source}`, "uy");

export const readName = (scanner: Scanner): string => unescapePercent(scanner.expect(NAME, "a name"));

/** The words up to a comment, a ";" or the end of the line. */
export function readWords(scanner: Scanner): string[] {
  const words: string[] = [];
  while (hasArgument(scanner)) words.push(unescapePercent(scanner.expect(/(?:%.|[^\s;])+/uy, "a name")));
  return words;
}

/** A file name on the rest of the line, perhaps after "<", ">" or ">>". */
export function optionalFile(scanner: Scanner): FileName | undefined {
  if (!hasArgument(scanner)) return undefined;
  const sign = scanner.take(/>>|[<>]/y);
  if (!hasArgument(scanner)) throw missingFile(scanner);
  const at = scanner.position;
  const path = scanner.match(/"([^"\n]*)"/y)?.[1] ?? scanner.expect(/[^\s;>]+(?:[ \t]+[^\s;#!>]+)*/y, "a file name");
  return { path, at, isAppending: sign === ">>" };
}

const missingFile = ({ source, tokenEnd }: Scanner): Error =>
  errorAt({ source, offset: tokenEnd }, "expected a file name");

export function requiredFile(scanner: Scanner): FileName {
  const file = optionalFile(scanner);
  if (file === undefined) throw missingFile(scanner);
  return file;
}

/** The lines after this one, up to "END;" or the end of a stream. */
export function readBlock(scanner: Scanner, { input }: Session, what: string): string {
  const { text, tokenEnd } = scanner;
  const start = text.indexOf("\n", tokenEnd) + 1 || text.length;
  const closer = /^[ \t]*END;/gm;
  closer.lastIndex = start;
  const end = closer.exec(text)?.index;
  if (end === undefined && (input.kind === "file" || input.isOpen))
    throw errorAt({ source: scanner.source, offset: tokenEnd }, `expected ${what} and "END;", but the file ends`);
  scanner.moveTo(end === undefined ? text.length : closer.lastIndex);
  return text.slice(start, end);
}

/** The file that a command names. With none, the lines that follow stand in for one, and keep their numbers. */
export function fileOrBlock(scanner: Scanner, session: Session, at: Position): FileName {
  const named = optionalFile(scanner);
  if (named !== undefined) return named;
  const text = "\n".repeat(locate(at).line) + readBlock(scanner, session, "a file name, or lines of text");
  const file = { path: `${at.source.name.replace(/.*[/\\]/, "")} (inline)`, at };
  session.context.files.write(resolved(file), () => text);
  return file;
}
