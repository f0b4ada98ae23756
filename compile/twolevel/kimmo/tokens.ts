import type { Scanner } from "../../source/scanner";
import type { Position } from "../../source/source";

export interface Token {
  readonly text: string;
  readonly at: Position;
}

export interface Lexemes {
  readonly blanks: RegExp;
  readonly word: RegExp;
}

const LINE_START = /(?<=^[ \t]*)/my;

/** The patterns that depend on the comment character. Control-Z ends files from DOS. */
export function lexemes(comment: string): Lexemes {
  const sign = `\\u{${comment.codePointAt(0)?.toString(16)}}`;
  return { blanks: new RegExp(`[\\s\\x1a]+|${sign}.*`, "uy"), word: new RegExp(`[^\\s\\x1a${sign}]+`, "uy") };
}

/**
 * Whether a keyword ends the list of names that is being read. In the middle of a line it is one more name,
 * unless it can do its work there: END as the file's last word, and any other with more on its line.
 */
export function endsList(scanner: Scanner, keywords: RegExp): boolean {
  if (scanner.atEnd) return true;
  if (!scanner.sees(keywords)) return false;
  if (scanner.sees(LINE_START)) return true;
  const { tokenEnd } = scanner;
  const isEnd = scanner.take(keywords) === "END";
  const works = isEnd ? scanner.atEnd : !scanner.atEnd && !scanner.sees(LINE_START);
  scanner.moveTo(tokenEnd);
  return works;
}

/** Passes what follows END, which PC-KIMMO does not read. */
export function skipAfterEnd(scanner: Scanner): void {
  if (scanner.atEnd) return;
  const message = "this comes after END, so the rest of the file is not read";
  scanner.context.diagnostics.warn("unread-text", scanner.source.name, scanner.position, message);
  scanner.moveTo(scanner.text.length);
}
