import { ExpressionParser } from "../regex/parse-expression";
import type { Expression } from "../regex/syntax";
import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { Scanner, unescapePercent, XEROX_BLANKS } from "../source/scanner";
import type { Position, Source } from "../source/source";

export const END_OF_WORD = "#";

/** An entry is its own position, which saves an object for each of a hundred thousand. */
export interface Entry extends Position {
  /** The two sides as written, escapes included. Both are empty if there is an `expression`. */
  readonly upper: string;
  readonly lower: string;
  readonly expression: Expression | undefined;
  readonly continuation: string;
  readonly continuationOffset: number;
  readonly weight: number;
}

export interface Sublexicon {
  readonly name: string;
  readonly at: Position;
  readonly entries: Entry[];
}

export interface LexcSyntax {
  readonly multicharSymbols: string[];
  readonly definitions: { readonly name: string; readonly expression: Expression }[];
  readonly lexicons: Map<string, Sublexicon>;
}

const WORD = /(?:%[^\n]|[^ \t\n\f\v!"%:;<>])+/y;
const SYMBOL = /(?:%[^\n]|[^ \t\n\f\v!%;])+/y;
const GLOSS = /"[^"\n]*"/y;
const WEIGHT = /weight: *([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)/;
// "Lexicon" could also be an entry, but then ";" or a gloss would follow the next word.
const HEADING =
  /(?:LEXICON|END|Multichar_Symbols|MULTICHAR_SYMBOLS|Definitions|NOFLAGS)(?![^ \t\n!])|Lexicon(?=[ \t]+[^\s;]+[ \t]*(?:\n|!))/y;
const ENTRY_END = /(?<!%);|$/gm;

/** Where words start: `Root`, or else the first lexicon. */
export function rootName({ lexicons }: LexcSyntax): string {
  return lexicons.has("Root") ? "Root" : [...lexicons.keys()][0];
}

/** Reads the sources as one text. */
export function parseLexc(sources: readonly Source[], context: Context): LexcSyntax {
  const reader = new LexcReader();
  for (const source of sources) reader.readFile(new Scanner(source, XEROX_BLANKS, context));
  context.diagnostics.throwIfErrors();
  if (reader.syntax.lexicons.size === 0) throw errorAt({ source: sources[0], offset: 0 }, "there is no LEXICON");
  return reader.syntax;
}

class LexcReader {
  readonly syntax: LexcSyntax = { multicharSymbols: [], definitions: [], lexicons: new Map() };
  private section: Sublexicon | "symbols" | "definitions" | undefined;

  readFile(scanner: Scanner): void {
    scanner.readAll(() => this.readItem(scanner), ENTRY_END);
  }

  private readItem(scanner: Scanner): void {
    const { section, syntax } = this;
    if (scanner.sees(HEADING) && !this.isEntry(scanner)) this.readHeading(scanner);
    else if (section === undefined) throw scanner.expected("Multichar_Symbols, Definitions or LEXICON");
    else if (section === "symbols") syntax.multicharSymbols.push(unescapePercent(scanner.expect(SYMBOL, "a symbol")));
    else if (section === "definitions") {
      const name = scanner.expect(/[^ \t\n=;]+/y, "a name");
      scanner.expect("=");
      syntax.definitions.push({ name, expression: new ExpressionParser(scanner).expression() });
      scanner.expect(";", 'an operator or ";"');
    } else section.entries.push(readEntry(scanner));
  }

  /** Inside a lexicon, "Definitions" is a word like any other if a ";" follows on its line with no "=". */
  private isEntry(scanner: Scanner): boolean {
    return typeof this.section === "object" && scanner.sees(/Definitions[^=!\n]*;/y);
  }

  private readHeading(scanner: Scanner): void {
    const at = scanner.position;
    const heading = scanner.expect(HEADING).toUpperCase();
    if (heading === "END") scanner.moveTo(scanner.text.length);
    else if (heading === "NOFLAGS") scanner.skipPast(/;/g);
    else if (heading === "MULTICHAR_SYMBOLS") this.section = "symbols";
    else if (heading === "DEFINITIONS") this.section = "definitions";
    else {
      const name = unescapePercent(scanner.expect(WORD, "the lexicon's name"));
      const earlier = this.syntax.lexicons.get(name);
      if (earlier !== undefined) {
        const message = `the lexicon ${name} is defined again, and its entries are joined`;
        scanner.context.diagnostics.warn("repeated lexicon", name, at, message);
      }
      this.section = earlier ?? { name, at, entries: [] };
      this.syntax.lexicons.set(name, this.section);
    }
  }
}

/** An entry is `form Next`, `upper:lower Next`, `<expression> Next` or `Next`, so a word's role shows only after it. */
function readEntry(scanner: Scanner): Entry {
  const { source, offset } = scanner;
  const expression = scanner.sees("<") ? new ExpressionParser(scanner).inAngles() : undefined;
  let upper = "";
  let lower = "";
  let continuationOffset = scanner.offset;
  let continuation = scanner.take(WORD);
  const isPair = expression === undefined && scanner.take(":") !== undefined;
  if (isPair) {
    upper = continuation ?? "";
    continuationOffset = scanner.offset;
    continuation = scanner.take(WORD);
  }
  if (continuation === undefined) throw scanner.expected("a continuation class");
  if (expression === undefined && scanner.sees(WORD)) {
    if (scanner.sees(/LEXICON[ \t]/y)) throw missingSemicolon(scanner);
    lower = continuation;
    if (!isPair) upper = lower;
    continuationOffset = scanner.offset;
    continuation = scanner.expect(WORD);
  }
  const gloss = scanner.take(GLOSS);
  const weight = gloss === undefined ? 0 : Number(WEIGHT.exec(gloss)?.[1] ?? 0);
  if (scanner.take(";") === undefined) throw missingSemicolon(scanner);
  return {
    source,
    offset,
    upper,
    lower,
    expression,
    continuation: unescapePercent(continuation),
    continuationOffset,
    weight,
  };
}

/** Points at the end of the entry's own line, when what follows is on a later one. */
function missingSemicolon(scanner: Scanner): Error {
  const { source, text, tokenEnd, offset } = scanner;
  if (!text.slice(tokenEnd, offset).includes("\n")) return scanner.expected('";" after the continuation class');
  scanner.offset = tokenEnd;
  return errorAt({ source, offset: tokenEnd }, 'expected ";" after the continuation class');
}
