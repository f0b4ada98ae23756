import { CompileError } from "./diagnostics";
import type { Scanner } from "./scanner";
import type { Position } from "./source";

/** A character, or what hides a comment sign. */
const PIECE = /%[^\n]|"[^"\n]*"|\{[^}\n]*\}|\.#\.|[\p{L}\p{N}]#*|./suy;

/**
 * The end of the first line after `start` that is followed by a line that `startsItem`, up to where the scanner stands.
 * The scanner is left where it was.
 */
export function endBeforeItem(scanner: Scanner, start: number, startsItem: RegExp): Position | undefined {
  const { source, text, offset, tokenEnd } = scanner;
  try {
    for (scanner.moveTo(start); scanner.offset <= offset && !scanner.atEnd; scanner.take(PIECE)) {
      if (text.slice(scanner.tokenEnd, scanner.offset).includes("\n") && scanner.sees(startsItem))
        return { source, offset: scanner.tokenEnd };
    }
    return undefined;
  } finally {
    Object.assign(scanner, { offset, tokenEnd });
  }
}

/** Notes a missing ";", and goes on after its place. */
export function missSemicolon(scanner: Scanner, at: Position): void {
  scanner.context.diagnostics.error(at, 'expected ";" at the end of this line', "syntax");
  scanner.moveTo(at.offset);
}

/**
 * Runs `read`, which ends with a ";". Without one, a reader runs on into the next item and fails somewhere there.
 * Such an error is put where the ";" belongs, and the result is then undefined.
 */
export function untilSemicolon<V>(
  scanner: Scanner,
  startsItem: RegExp,
  read: () => V,
  start = scanner.tokenEnd,
): V | undefined {
  try {
    return read();
  } catch (error) {
    const end = error instanceof CompileError ? endBeforeItem(scanner, start, startsItem) : undefined;
    if (end === undefined) throw error;
    missSemicolon(scanner, end);
    return undefined;
  }
}

/** In an expression any word is a symbol, so the next item may be read as a part of it with no error at all. */
export function warnOfSwallowed(scanner: Scanner, start: number, startsItem: RegExp): void {
  if (!scanner.text.slice(start, scanner.tokenEnd).includes("\n")) return;
  const end = endBeforeItem(scanner, start, startsItem);
  if (end === undefined || end.offset >= scanner.tokenEnd) return;
  const message = 'this line has no ";", so the next is read as a part of its expression';
  scanner.context.diagnostics.warn("lines-joined", ";", end, message);
}
