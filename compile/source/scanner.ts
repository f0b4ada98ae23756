import { LimitError } from "../../fsa/core/limits";
import type { Context, Limits } from "./context";
import { type CompileError, errorAt } from "./diagnostics";
import { locate, type Position, type Source } from "./source";

const UPCOMING = /[^ \t\n]{1,20}/uy;

/** Blanks are passed this many at a time, as a pattern's stack grows with each repetition. */
const BLANKS_AT_ONCE = 1000;
const runOf = ({ source, flags }: RegExp): RegExp => new RegExp(`(?:${source}){0,${BLANKS_AT_ONCE}}`, flags);

/** A cursor for recursive-descent readers. It always rests on a token, since every move also passes the blanks after it. */
export class Scanner {
  offset = 0;
  /** Where the last token ended, before the blanks. */
  tokenEnd = 0;
  readonly text: string;
  private depth = 0;
  private runOfBlanks: RegExp;

  constructor(
    readonly source: Source,
    /** A sticky pattern for one stretch of white space or one comment. The scanner repeats it. */
    private blanks: RegExp,
    readonly context: Context,
    /** What an error says after the token that it found. */
    private readonly hint?: (text: string, tokenEnd: number, offset: number, expected: string) => string,
  ) {
    this.text = source.text;
    this.runOfBlanks = runOf(blanks);
    this.moveTo(0);
  }

  get position(): Position {
    return { source: this.source, offset: this.offset };
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** Whether the next token touches the last one. */
  get isAdjacent(): boolean {
    return this.offset === this.tokenEnd;
  }

  moveTo(offset: number): void {
    this.tokenEnd = this.offset = offset;
    for (let passed = Infinity; passed >= BLANKS_AT_ONCE && this.sees(this.runOfBlanks); this.offset += passed)
      passed = this.runOfBlanks.lastIndex - this.offset;
  }

  /** Whether the next token is this text, or matches this sticky pattern. */
  sees(token: string | RegExp): boolean {
    if (typeof token === "string") return this.text.startsWith(token, this.offset);
    token.lastIndex = this.offset;
    try {
      return token.test(this.text);
    } catch (error) {
      throw this.explained(error);
    }
  }

  /** Takes the next token if it `sees` it. */
  take(token: string | RegExp): string | undefined {
    if (!this.sees(token)) return undefined;
    const taken = typeof token === "string" ? token : this.text.slice(this.offset, token.lastIndex);
    this.moveTo(this.offset + taken.length);
    return taken;
  }

  /** `take`, with the pattern's groups. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    try {
      const match = pattern.exec(this.text) ?? undefined;
      if (match !== undefined) this.moveTo(pattern.lastIndex);
      return match;
    } catch (error) {
      throw this.explained(error);
    }
  }

  /** A token of millions of characters overflows a pattern's stack. */
  private explained(error: unknown): unknown {
    return error instanceof RangeError ? errorAt(this.position, "what starts here is too long to read") : error;
  }

  expect(token: string | RegExp, what = `"${token}"`): string {
    const taken = this.take(token);
    if (taken === undefined) throw this.expected(what);
    return taken;
  }

  expected(what: string): CompileError {
    UPCOMING.lastIndex = this.offset;
    const upcoming = UPCOMING.exec(this.text)?.[0];
    const hint = this.hint?.(this.text, this.tokenEnd, this.offset, what) ?? "";
    if (upcoming !== undefined)
      return errorAt(this.position, `expected ${what}, but found "${upcoming}"${hint}`, "syntax");
    const at = { source: this.source, offset: this.tokenEnd };
    return errorAt(at, `expected ${what}, but the ${this.atEnd ? "file" : "line"} ends`, "syntax");
  }

  /** Items with commas between, up to and including a closing bracket. */
  itemsUntil<V>(closer: string, read: () => V): V[] {
    const items: V[] = [];
    if (this.take(closer)) return items;
    do items.push(read());
    while (this.take(","));
    this.expect(closer, `"," or "${closer}"`);
    return items;
  }

  /** Goes past the next match of the global pattern `stop`. */
  skipPast(stop: RegExp): void {
    stop.lastIndex = this.offset;
    this.moveTo(stop.test(this.text) ? stop.lastIndex : this.text.length);
  }

  /** Calls `readItem` until the text ends. After an error it notes that, and reads on past the next `resumeAt`. */
  readAll(readItem: () => void, resumeAt: RegExp | (() => RegExp)): void {
    let start = 0;
    const recover = (): void => {
      // An error at an item's first token must not be met again.
      if (this.offset === start) this.offset++;
      this.skipPast(resumeAt instanceof RegExp ? resumeAt : resumeAt());
    };
    while (!this.atEnd) {
      start = this.offset;
      this.context.diagnostics.attempt(readItem, recover);
    }
  }

  /** Reads one level deeper. */
  nested<V>(read: () => V): V {
    return this.scoped(() => {
      this.deepen();
      return read();
    });
  }

  /** Reads at the same level, and then forgets the levels that `deepen` counted meanwhile. */
  scoped<V>(read: () => V): V {
    const outer = this.depth;
    try {
      return read();
    } finally {
      this.depth = outer;
    }
  }

  /** Counts a level that lasts until the enclosing `scoped` ends, for operators that wrap what came before them. */
  deepen(): void {
    checkNesting(++this.depth, this.position, this.context.limits);
  }

  /** Changes what counts as blank, from the end of the last token on. */
  useBlanks(blanks: RegExp): void {
    this.blanks = blanks;
    this.runOfBlanks = runOf(blanks);
    this.moveTo(this.tokenEnd);
  }

  /** Reads a stretch in which other text counts as blank. */
  withBlanks<V>(blanks: RegExp, read: () => V): V {
    const outer = this.blanks;
    this.useBlanks(blanks);
    try {
      return read();
    } finally {
      this.useBlanks(outer);
    }
  }
}

/** The limit keeps a reader, and whatever walks its tree, within the call stack. */
export function checkNesting(depth: number, at: Position, { maxNesting }: Limits): void {
  if (depth <= maxNesting) return;
  const { file, line, column } = locate(at);
  throw new LimitError(`the nesting at ${file}:${line}:${column}`, "maxNesting", maxNesting);
}

/** White space and `!` comments, as in all the Xerox notations. A no-break space is a character like any other. */
export const XEROX_BLANKS = /[ \t\n\f\v]+|![^\n]*/y;

/** The `comment` of those notations. */
export const XEROX_COMMENT = /(?<!%)!|(?:^|\s)#\s(?!\s*[;"])/;

/** Takes the `%` off each escaped character. */
export function unescapePercent(text: string): string {
  return text.includes("%") ? text.replace(/%(.)/gsu, "$1") : text;
}
