import { type CompileError, errorAt } from "../source/diagnostics";
import type { Position } from "../source/source";

/** What parts columns and tokens, as the inside of a class in a pattern. A no-break space is a letter. */
export const BLANK_CLASS = String.raw` \t\v\f\x1c-\x1f\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`;

const BLANK = new RegExp(`^[${BLANK_CLASS}]`);

/** In a text without these, each code point is a letter. The test is far quicker than the segmenter. */
const MAY_JOIN = /[^ -\u02ff\t\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}]|\p{M}/u;

let segmenter: Intl.Segmenter | undefined;

/** The letters of a text as lexd takes them: Unicode's grapheme clusters, but a blank takes no marks. */
function graphemesOf(text: string): string[] {
  if (!MAY_JOIN.test(text)) return [...text];
  segmenter ??= new Intl.Segmenter("und");
  return [...segmenter.segment(text)].flatMap(({ segment }) =>
    segment.length > 1 && BLANK.test(segment) ? [segment[0], segment.slice(1)] : segment,
  );
}

/** A cursor over the letters of one line. A sign with a combining mark on it is a letter, and no sign. */
export class LetterCursor {
  private readonly letters: readonly string[];
  private index = 0;
  private offset: number;

  /** `text` stands at `start`, and has no comment. */
  constructor(
    readonly text: string,
    readonly start: Position,
  ) {
    this.letters = graphemesOf(text);
    this.offset = start.offset;
  }

  get position(): Position {
    return { source: this.start.source, offset: this.offset };
  }

  /** The next letter, or "" at the end. Each blank is a space. */
  get next(): string {
    const letter = this.letters[this.index] ?? "";
    return BLANK.test(letter) ? " " : letter;
  }

  get atEnd(): boolean {
    return this.index === this.letters.length;
  }

  /** The letter that comes so many after the next one. */
  ahead(count: number): string {
    return this.letters[this.index + count] ?? "";
  }

  /** Whether the next letter is one of these signs. */
  sees(signs: string): boolean {
    return this.next.length === 1 && signs.includes(this.next);
  }

  /** Whether the next letter is only combining marks, as it is after a blank. */
  get seesMarks(): boolean {
    return /^[\p{M}\p{Grapheme_Extend}]/u.test(this.next);
  }

  /** What is left of the line. */
  get rest(): string {
    return this.text.slice(this.offset - this.start.offset);
  }

  /** Takes the next letter as it is written. */
  read(): string {
    const letter = this.letters[this.index++];
    this.offset += letter.length;
    return letter;
  }

  /** Takes the next letter if it is one of these signs. */
  take(signs: string): string | undefined {
    return this.sees(signs) ? this.read() : undefined;
  }

  skipBlanks(): void {
    while (this.take(" "));
  }

  /** The letters up to the end or to one of these signs. */
  readUntil(signs: string): string {
    let text = "";
    while (!this.atEnd && !this.sees(signs)) text += this.read();
    return text;
  }

  /** The text from a position up to here. */
  since({ offset }: Position): string {
    return this.start.source.text.slice(offset, this.offset);
  }

  expect(sign: string, what: string = `"${sign}"`): void {
    if (!this.take(sign)) throw this.expected(what);
  }

  expected(what: string): CompileError {
    const found = this.atEnd ? "the line ends" : this.sees(" ") ? "found a blank" : `found "${this.next}"`;
    return errorAt(this.position, `expected ${what}, but ${found}`, "syntax");
  }
}
