import type { Context } from "../../source/context";
import { errorAt } from "../../source/diagnostics";
import { Scanner } from "../../source/scanner";
import type { Position, Source } from "../../source/source";
import { lexemes, type Token } from "./parse-rules";

export interface KimmoEntry {
  readonly form: Token;
  readonly sublexicon: Token;
  readonly alternation: Token;
  readonly gloss: string;
}

export interface KimmoLexiconSyntax {
  readonly at: Position;
  readonly alternations: Map<string, readonly string[]>;
  readonly entries: KimmoEntry[];
}

const KEYWORD = /(?:ALTERNATION|FEATURES|FIELDCODE|INCLUDE|END)(?![^\s;])/y;
/** A field runs to the next line that starts with a backslash or a keyword. */
const FIELD = /\\(\S*)([^\n]*(?:\n(?!\\|[ \t]*(?:ALTERNATION|FEATURES|FIELDCODE|INCLUDE|END)(?!\S))[^\n]*)*)/y;
const NEXT_ITEM = new RegExp(`(?<=\\n)(?=\\\\|${KEYWORD.source})|$`, "g");

export const KIMMO_INCLUDE = /^[ \t]*INCLUDE[ \t]+([^\s;]+)/gm;

export function parseKimmoLexicon(source: Source, comment: string, context: Context): KimmoLexiconSyntax {
  const reader = new LexiconReader(source, comment, context);
  reader.readFile(source);
  context.diagnostics.throwIfErrors();
  return reader.syntax;
}

class LexiconReader {
  readonly syntax: KimmoLexiconSyntax;
  /** What each field marker holds: U the form, L the sublexicon, A the alternation, F features, G the gloss. */
  private readonly fieldCodes = new Map<string, string>();
  private readonly lexemes: ReturnType<typeof lexemes>;
  /** The fields of the entry that is being read. */
  private fields: Record<string, Token | undefined> = {};

  constructor(
    source: Source,
    private readonly comment: string,
    private readonly context: Context,
  ) {
    this.syntax = { at: { source, offset: 0 }, alternations: new Map(), entries: [] };
    this.lexemes = lexemes(comment);
  }

  readFile(source: Source): void {
    const scanner = new Scanner(source, this.lexemes.blanks, this.context);
    const read = (): void => (scanner.sees("\\") ? this.readField(scanner) : this.readDeclaration(scanner));
    scanner.readAll(read, NEXT_ITEM);
    this.endEntry();
  }

  private readDeclaration(scanner: Scanner): void {
    const { word } = this.lexemes;
    const keyword = scanner.expect(KEYWORD, "ALTERNATION, FEATURES, FIELDCODE, INCLUDE, END or a field such as \\lf");
    const at = scanner.position;
    if (keyword === "END") scanner.moveTo(scanner.text.length);
    else if (keyword === "FIELDCODE") {
      this.fieldCodes.set(
        scanner.expect(word, "a field marker"),
        scanner.expect(/[ULAFG](?![^\s;])/y, "U, L, A, F or G"),
      );
    } else if (keyword === "INCLUDE") {
      this.endEntry();
      this.context.files.include(scanner.expect(word, "a file name"), at, (source) => this.readFile(source));
    } else {
      const words: string[] = [];
      while (!scanner.atEnd && !scanner.sees(KEYWORD) && !scanner.sees(/(?<=^|\n)\\/y))
        words.push(scanner.expect(word));
      // Features serve only the word grammar.
      if (keyword === "FEATURES") return;
      if (words.length === 0) throw errorAt(at, "expected the alternation's name");
      this.syntax.alternations.set(words[0], words.slice(1));
    }
  }

  private readField(scanner: Scanner): void {
    const { source, offset } = scanner;
    const [, marker, content] = scanner.match(FIELD) as RegExpExecArray;
    if (this.fieldCodes.size === 0)
      throw errorAt({ source, offset }, "an entry needs FIELDCODE declarations before it");
    const code = this.fieldCodes.get(marker);
    if (code === undefined) return;
    if (code === "U") this.endEntry();
    const text = content
      .split("\n")
      .map((line) => line.split(this.comment)[0].replaceAll("\x1a", "").trim())
      .join(" ")
      .trim();
    this.fields[code] = {
      text,
      at: { source, offset: offset + 1 + marker.length + Math.max(content.search(/[^ \t]/), 0) },
    };
  }

  private endEntry(): void {
    const { U: form, L: sublexicon, A: alternation, G: gloss } = this.fields;
    const first = form ?? sublexicon ?? alternation;
    this.fields = {};
    const firstWord = ({ text, at }: Token): Token => ({ text: text.split(/\s/)[0], at });
    if (form && sublexicon && alternation) {
      this.syntax.entries.push({
        form,
        sublexicon: firstWord(sublexicon),
        alternation: firstWord(alternation),
        gloss: gloss?.text ?? "",
      });
    } else if (first) {
      this.context.diagnostics.error(first.at, "an entry needs a lexical form, then a sublexicon and an alternation");
    }
  }
}
