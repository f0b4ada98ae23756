import type { Context } from "../../source/context";
import { errorAt } from "../../source/diagnostics";
import { Scanner } from "../../source/scanner";
import type { Position, Source } from "../../source/source";

export interface Token {
  readonly text: string;
  readonly at: Position;
}

export interface TableSyntax {
  readonly name: string;
  readonly at: Position;
  readonly lexical: readonly Token[];
  readonly surface: readonly Token[];
  /** States count from 1, and 0 rejects. */
  readonly rows: readonly { readonly isFinal: boolean; readonly targets: readonly number[] }[];
}

export interface KimmoRulesSyntax {
  comment: string;
  readonly alphabet: Set<string>;
  readonly special: { NULL?: string; ANY?: string; BOUNDARY?: string };
  readonly subsets: Map<string, readonly Token[]>;
  readonly tables: TableSyntax[];
}

const KEYWORD = /(?:COMMENT|ALPHABET|NULL|ANY|BOUNDARY|SUBSET|RULE|END)(?![^\s";])/y;
const NEXT_KEYWORD = /\n(?=[ \t]*(?:SUBSET|RULE|END)\b)|$/g;
const ROW_START = /(\d+)([:.])/y;
const NUMBER = /\d+(?![\d:.])/y;

/** The patterns that depend on the comment character. Control-Z ends files from DOS. */
export function lexemes(comment: string): { blanks: RegExp; word: RegExp } {
  const sign = `\\u{${comment.codePointAt(0)?.toString(16)}}`;
  return { blanks: new RegExp(`(?:[\\s\\x1a]+|${sign}.*)*`, "uy"), word: new RegExp(`[^\\s\\x1a${sign}]+`, "uy") };
}

export function parseKimmoRules(source: Source, context: Context): KimmoRulesSyntax {
  const reader = new RulesReader(new Scanner(source, lexemes(";").blanks, context));
  reader.readAll();
  context.diagnostics.throwIfErrors();
  if (reader.syntax.alphabet.size === 0) throw errorAt({ source, offset: 0 }, "there is no ALPHABET");
  return reader.syntax;
}

class RulesReader {
  readonly syntax: KimmoRulesSyntax = {
    comment: ";",
    alphabet: new Set(),
    special: {},
    subsets: new Map(),
    tables: [],
  };
  private word = lexemes(";").word;

  constructor(private readonly scanner: Scanner) {}

  readAll(): void {
    this.scanner.readAll(() => this.readDeclaration(), NEXT_KEYWORD);
  }

  private readDeclaration(): void {
    const { scanner, syntax } = this;
    const comment = scanner.match(/COMMENT[ \t]+(\S)/uy)?.[1];
    if (comment !== undefined) {
      syntax.comment = comment;
      this.word = lexemes(comment).word;
      scanner.useBlanks(lexemes(comment).blanks);
      return;
    }
    const keyword = scanner.expect(KEYWORD, "ALPHABET, NULL, ANY, BOUNDARY, SUBSET, RULE or END");
    if (keyword === "END") scanner.moveTo(scanner.text.length);
    else if (keyword === "RULE") syntax.tables.push(this.readTable());
    else if (keyword === "ALPHABET") for (const { text } of this.readWords()) syntax.alphabet.add(text);
    else if (keyword === "SUBSET") syntax.subsets.set(scanner.expect(this.word, "the subset's name"), this.readWords());
    else {
      const at = scanner.position;
      const symbol = scanner.expect(this.word, "a symbol");
      if (syntax.alphabet.has(symbol))
        throw errorAt(at, `${symbol} is in the ALPHABET, so it cannot be the ${keyword} symbol`);
      syntax.special[keyword as keyof KimmoRulesSyntax["special"]] = symbol;
    }
  }

  private readWords(stop: RegExp = KEYWORD): Token[] {
    const { scanner } = this;
    const words: Token[] = [];
    while (!scanner.atEnd && !scanner.sees(KEYWORD) && !scanner.sees(stop)) {
      words.push({ at: scanner.position, text: scanner.expect(this.word) });
    }
    return words;
  }

  private readTable(): TableSyntax {
    const { scanner } = this;
    const at = scanner.position;
    // Any character may delimit the name.
    const name = scanner.match(/(\S)((?:(?!\1).)*)\1/uy)?.[2];
    if (name === undefined) throw scanner.expected("the rule's name in quotes");
    const stateCount = Number(scanner.expect(/[1-9]\d*/y, "the number of states"));
    const columnCount = Number(scanner.expect(/[1-9]\d*/y, "the number of columns"));
    const headerAt = scanner.position;
    const headers = this.readWords(ROW_START);
    if (headers.length !== columnCount * 2) {
      throw errorAt(
        headerAt,
        `${columnCount} columns need ${columnCount * 2} header symbols in two rows, but there are ${headers.length}`,
      );
    }
    const rows: TableSyntax["rows"][number][] = [];
    while (scanner.sees(ROW_START)) rows.push(this.readRow(rows.length + 1, stateCount, columnCount));
    if (rows.length < stateCount)
      throw errorAt(at, `this table declares ${stateCount} states, but has ${rows.length} rows`);
    return { name, at, lexical: headers.slice(0, columnCount), surface: headers.slice(columnCount), rows };
  }

  private readRow(state: number, stateCount: number, columnCount: number): TableSyntax["rows"][number] {
    const { scanner } = this;
    const at = scanner.position;
    const [, number, mark] = scanner.match(ROW_START) as RegExpExecArray;
    if (state > stateCount) throw errorAt(at, `this table declares ${stateCount} states, but has more rows`);
    if (Number(number) !== state) throw errorAt(at, `expected the row of state ${state}, but found that of ${number}`);
    const targets: number[] = [];
    while (scanner.sees(NUMBER)) {
      const cell = scanner.position;
      const target = Number(scanner.expect(NUMBER));
      if (target > stateCount) throw errorAt(cell, `there is no state ${target}: this table has ${stateCount}`);
      targets.push(target);
    }
    if (targets.length !== columnCount)
      throw errorAt(at, `this row has ${targets.length} cells, but the table has ${columnCount} columns`);
    return { isFinal: mark === ":", targets };
  }
}
