import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { suggestion } from "../source/nearest-name";
import { locate, type Position, type Source } from "../source/source";
import { BLANK_CLASS, LetterCursor } from "./letters";
import { LineReader, readColumn } from "./parse-line";
import { SegmentReader } from "./parse-segment";
import { readPlainTags, takeName } from "./parse-tags";
import { type LexdLexicon, type LexdPattern, type LexdSyntax, ROOT_PATTERN, type Segment } from "./syntax";

/** What a line has between its first blanks and its comment, without the blanks at its end. A backslash keeps the next sign. */
const CONTENT = new RegExp(
  String.raw`^([${BLANK_CLASS}]*)((?:[${BLANK_CLASS}]*(?:\\[^\n]?|[^${BLANK_CLASS}\\#\n]))*)`,
  "u",
);

/** A keyword with nothing after it is an entry, but for `PATTERNS`. */
export const HEADING = new RegExp(`^(?:PATTERNS$|(?:PATTERN|LEXICON|ALIAS)(?=[${BLANK_CLASS}]))`);

/** What to say of text after an entry's last column, by how that text looks. */
const SURPLUS_HINTS: readonly (readonly [RegExp, string])[] = [
  [/^\[/, "tags must touch their column"],
  [/^!/, 'a comment starts with "#"'],
  [/;$/, 'unlike in lexc, an entry has no continuation or ";"'],
  [/^/, 'write "\\ " for a space'],
];

export interface LexdOptions {
  /** Whether each code point of a letter with combining marks is a symbol of its own. */
  readonly splitsLetters?: boolean;
}

/** The lines of a source that have content, each with its place. */
export function* contentLines(source: Source): Generator<{ readonly text: string; readonly at: Position }> {
  let offset = 0;
  for (const line of source.text.split("\n")) {
    const [, blanks, text] = CONTENT.exec(line) as RegExpExecArray;
    if (text !== "") yield { text, at: { source, offset: offset + blanks.length } };
    offset += line.length + 1;
  }
}

/** Reads files as one text, so one may go on in the section that the file before it began. */
export function parseLexd(sources: readonly Source[], context: Context, options: LexdOptions = {}): LexdSyntax {
  const reader = new SectionReader(context, options);
  for (const source of sources)
    for (const { text, at } of contentLines(source))
      context.diagnostics.attempt(() => reader.line(new LetterCursor(text, at)));
  reader.endSection();
  return reader.syntax;
}

interface LexiconSection {
  readonly lexicon: LexdLexicon;
  readonly defaults: readonly string[];
  readonly at: Position;
  isEmpty: boolean;
}

class SectionReader {
  readonly syntax: LexdSyntax = { lexicons: new Map(), patterns: new Map() };
  /** It is "faulty" after a heading that has an error, whose lines would only echo it. */
  private section: LexiconSection | LexdPattern | "faulty" | undefined;

  constructor(
    private readonly context: Context,
    private readonly options: LexdOptions,
  ) {}

  line(cursor: LetterCursor): void {
    const { section, context } = this;
    const segments = new SegmentReader(cursor, context, this.options.splitsLetters ?? false);
    if (HEADING.test(cursor.text)) this.heading(cursor);
    else if (section === undefined) {
      this.section = "faulty";
      throw errorAt(cursor.start, "expected PATTERNS, PATTERN, LEXICON or ALIAS before this line", "syntax");
    } else if (section === "faulty") return;
    else if ("lines" in section)
      section.lines.push(new LineReader(cursor, segments, section.title, this.syntax, context).wholeLine());
    else this.entry(cursor, segments, section);
  }

  endSection(): void {
    const { section } = this;
    if (typeof section === "object" && "isEmpty" in section && section.isEmpty)
      this.context.diagnostics.error(
        section.at,
        `this section of the lexicon ${section.lexicon.title} has no entries; ":" is an empty one`,
      );
  }

  private heading(cursor: LetterCursor): void {
    this.endSection();
    this.section = "faulty";
    const keyword = cursor.readUntil(" ");
    cursor.skipBlanks();
    const at = cursor.position;
    const name = keyword === "PATTERNS" ? ROOT_PATTERN : takeName(cursor, "a name");
    cursor.skipBlanks();
    const section =
      keyword === "LEXICON"
        ? this.lexicon(cursor, name, at)
        : keyword === "ALIAS"
          ? this.alias(cursor, name, at)
          : this.pattern(name, at);
    if (!cursor.atEnd) throw cursor.expected("the end of the heading");
    this.section = section;
  }

  private pattern(name: string, at: Position): LexdPattern {
    const pattern = this.syntax.patterns.get(name) ?? {
      title: name === ROOT_PATTERN ? "PATTERNS" : name,
      lines: [],
      at,
    };
    this.syntax.patterns.set(name, pattern);
    return pattern;
  }

  private lexicon(cursor: LetterCursor, name: string, at: Position): LexiconSection {
    const columnCount = cursor.sees("(") ? readColumn(cursor) : 1;
    cursor.skipBlanks();
    const defaults: string[] = [];
    // An old form gives each side a list, and lexd takes them together.
    do if (cursor.take("[")) defaults.push(...readPlainTags(cursor, "in a heading"));
    while (defaults.length > 0 && cursor.take(":"));
    const lexicon = this.syntax.lexicons.get(name) ?? { title: name, columnCount, entries: [], at };
    if (lexicon.columnCount !== columnCount)
      throw errorAt(
        at,
        `the lexicon ${name} has ${columns(lexicon.columnCount)} in line ${locate(lexicon.at).line}, and ${columnCount} here`,
      );
    this.syntax.lexicons.set(name, lexicon);
    return { lexicon, defaults, at, isEmpty: true };
  }

  /** An alias is a copy of the entries so far. No lines follow it. */
  private alias(cursor: LetterCursor, original: string, originalAt: Position): undefined {
    const { lexicons, patterns } = this.syntax;
    const at = cursor.position;
    const name = takeName(cursor, "a second name");
    const lexicon = lexicons.get(original);
    if (lexicon === undefined) {
      const hint = patterns.has(original)
        ? ": a pattern needs no alias, as its uses are never tied"
        : suggestion(original, lexicons.keys());
      throw errorAt(originalAt, `no lexicon ${original} is defined above this line${hint}`);
    }
    if (lexicons.has(name))
      this.context.diagnostics.warn(
        "repeated-lexicon",
        name,
        at,
        `this alias replaces the entries that ${name} has so far`,
      );
    lexicons.set(name, { title: name, columnCount: lexicon.columnCount, entries: [...lexicon.entries], at, original });
    return undefined;
  }

  private entry(cursor: LetterCursor, reader: SegmentReader, section: LexiconSection): void {
    const { lexicon, defaults } = section;
    const segments: Segment[] = [];
    const mismatch = (what: string): string =>
      `the lexicon ${lexicon.title} has ${columns(lexicon.columnCount)}, but this entry has ${what}`;
    section.isEmpty = false;
    for (; !cursor.atEnd; cursor.skipBlanks()) {
      if (cursor.sees("]"))
        throw errorAt(cursor.position, 'no "[" comes before this: write "\\]" for the sign itself', "syntax");
      if (segments.length === lexicon.columnCount)
        throw errorAt(
          cursor.position,
          mismatch(`more: ${SURPLUS_HINTS.find(([pattern]) => pattern.test(cursor.rest))?.[1]}`),
        );
      segments.push(reader.segment(defaults));
    }
    if (segments.length < lexicon.columnCount)
      throw errorAt(cursor.position, mismatch(`${segments.length}: write ":" for an empty one`));
    lexicon.entries.push({ segments, text: cursor.text, at: cursor.start });
  }
}

export const columns = (count: number): string => `${count} column${count === 1 ? "" : "s"}`;
