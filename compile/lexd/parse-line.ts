import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { checkNesting } from "../source/scanner";
import type { Position } from "../source/source";
import type { LetterCursor } from "./letters";
import type { SegmentReader } from "./parse-segment";
import { eachOfBoth, RESERVED, readFilter, takeName } from "./parse-tags";
import {
  type LexdSyntax,
  type LexdToken,
  NO_FILTER,
  type PatternLine,
  type Quantifier,
  type Reference,
  type Slot,
  type TagFilter,
} from "./syntax";

/** Reads one line of the pattern `title`. Each anonymous lexicon or pattern in it is added to the syntax under a name of its own. */
export class LineReader {
  private depth = 0;
  /** Of the token at hand: the filters that it may meet, and whether it has a `?` before a column. */
  private filters: readonly TagFilter[] = [];
  private isOptionalLexicon = false;

  constructor(
    private readonly cursor: LetterCursor,
    private readonly segments: SegmentReader,
    private readonly title: string,
    private readonly syntax: LexdSyntax,
    private readonly context: Context,
  ) {}

  wholeLine(): PatternLine {
    const line = this.line();
    if (!this.cursor.atEnd) throw errorAt(this.cursor.position, 'no "(" comes before this', "syntax");
    return line;
  }

  /** Up to the end or a ")". */
  private line(): PatternLine {
    const { cursor } = this;
    const at = cursor.position;
    const slots: Slot[] = [];
    for (cursor.skipBlanks(); !cursor.atEnd && !cursor.sees(")"); ) {
      const [tag] = /^<[^<> ]+>(?=$|[ )])/.exec(cursor.rest) ?? [];
      // With more tokens after it, `<B> C` is the lexicon B between two sieves.
      if (tag !== undefined && (slots.length === 0 || /^(?:$| *\))/.test(cursor.rest.slice(tag.length))))
        throw errorAt(
          cursor.position,
          `a symbol cannot stand in a pattern by itself: write [${tag}:] for this tag in the analysis`,
          "syntax",
        );
      if (slots.length > 0 && cursor.sees("<>")) {
        if (cursor.sees("<") && slots.includes(">"))
          throw errorAt(cursor.position, 'a "<" cannot follow a ">" in one line', "syntax");
        slots.push(cursor.read() as Slot);
      }
      const choice = this.token();
      while (cursor.take("|")) choice.push(...this.token());
      slots.push(choice);
    }
    return { slots, text: cursor.since(at), at };
  }

  /** One token as it is written, and the blanks around it. */
  private token(): LexdToken[] {
    const { cursor } = this;
    cursor.skipBlanks();
    const at = cursor.position;
    const anonymous = cursor.sees("(")
      ? this.anonymousPattern(at)
      : cursor.sees("[")
        ? this.anonymousLexicon(at)
        : undefined;
    [this.filters, this.isOptionalLexicon] = [[NO_FILTER], false];
    const sides = anonymous === undefined ? this.sides() : { upper: anonymous, lower: anonymous };
    // A second bracket after these starts an anonymous lexicon.
    if (anonymous !== undefined && this.syntax.patterns.has(anonymous.name) && cursor.take("["))
      this.filters = readFilter(cursor);
    const { filters, isOptionalLexicon } = this;
    if (filters.length === 0) throw errorAt(at, "this filter both asks for a tag and forbids it");
    const quantifier = (cursor.take("?*+") ?? "") as Quantifier;
    if (cursor.sees("?*+"))
      throw errorAt(cursor.position, "a token has one quantifier at most: put brackets round it", "syntax");
    cursor.skipBlanks();
    return filters.map((filter) => ({ ...sides, isOptionalLexicon, filter, quantifier, at }));
  }

  private sides(): Pick<LexdToken, "upper" | "lower"> {
    const { cursor } = this;
    if (cursor.take(":")) return { lower: this.reference() };
    const upper = this.reference();
    if (!cursor.take(":")) return { upper, lower: upper };
    if (!cursor.atEnd && !cursor.sees(RESERVED)) return { upper, lower: this.reference() };
    this.readFilters();
    return { upper };
  }

  private reference(): Reference {
    const { cursor } = this;
    const at = cursor.position;
    const name = takeName(cursor, "the name of a lexicon or a pattern");
    if (cursor.ahead(1) === "(" && cursor.take("?")) this.isOptionalLexicon = true;
    const column = cursor.sees("(")
      ? readColumn(cursor, `; for a pattern after ${name}, put a blank before the "("`)
      : 1;
    this.readFilters();
    return { name, column, at };
  }

  private readFilters(): void {
    while (this.cursor.take("[")) this.filters = eachOfBoth(this.filters, readFilter(this.cursor));
  }

  private anonymousPattern(at: Position): Reference {
    const { cursor, syntax, title } = this;
    checkNesting(++this.depth, at, this.context.limits);
    cursor.read();
    const line = this.line();
    cursor.expect(")");
    this.depth--;
    const name = ` pattern ${syntax.patterns.size}`;
    syntax.patterns.set(name, { title, lines: line.slots.length === 0 ? [] : [line], at });
    return { name, column: 1, at };
  }

  private anonymousLexicon(at: Position): Reference {
    const { cursor, syntax, title } = this;
    cursor.read();
    cursor.skipBlanks();
    const segments = [this.segments.segment([])];
    cursor.skipBlanks();
    cursor.expect("]", 'a "]", as an anonymous lexicon has one column');
    const name = ` lexicon ${syntax.lexicons.size}`;
    syntax.lexicons.set(name, { title, columnCount: 1, entries: [{ segments, text: cursor.since(at), at }], at });
    return { name, column: 1, at };
  }
}

/** A number from 1 up, in round brackets. */
export function readColumn(cursor: LetterCursor, hint: string = ""): number {
  cursor.read();
  const at = cursor.position;
  const digits = cursor.readUntil(RESERVED);
  if (!/^0*[1-9]\d*$/.test(digits))
    throw errorAt(at, `expected a number from 1 up${/^\d+$/.test(digits) ? "" : hint}`, "syntax");
  cursor.expect(")");
  return Number(digits);
}
