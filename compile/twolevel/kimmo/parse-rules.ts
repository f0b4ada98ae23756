import type { Context } from "../../source/context";
import { errorAt } from "../../source/diagnostics";
import { Scanner } from "../../source/scanner";
import type { Position, Source } from "../../source/source";
import { endsList, lexemes, skipAfterEnd, type Token } from "./tokens";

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
const ROW_START = /(\d+)[ \t]*([:.])/y;
/** With a space, the same could be two symbols of a header. */
const CERTAIN_ROW_START = /\d+[:.]/y;
const NUMBER = /\d+(?!\d|[ \t]*[:.])/y;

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
    if (keyword === "END") skipAfterEnd(scanner);
    else if (keyword === "RULE") syntax.tables.push(this.readTable());
    else if (keyword === "ALPHABET") for (const { text } of this.readList()) syntax.alphabet.add(text);
    else if (keyword === "SUBSET") this.readSubset();
    else this.readSpecial(keyword as keyof KimmoRulesSyntax["special"]);
  }

  private readSubset(): void {
    const { alphabet, subsets } = this.syntax;
    const name = this.readWord("the subset's name");
    if (subsets.has(name.text) || alphabet.has(name.text)) this.warnOfRepeat(name.text, name.at);
    subsets.set(name.text, this.readList());
  }

  private readSpecial(keyword: keyof KimmoRulesSyntax["special"]): void {
    const { alphabet, special } = this.syntax;
    const { text, at } = this.readWord("a symbol");
    if (alphabet.has(text)) throw errorAt(at, `${text} is in the ALPHABET, so it cannot be the ${keyword} symbol`);
    if ((special[keyword] ?? text) !== text) this.warnOfRepeat(keyword, at);
    special[keyword] = text;
  }

  private warnOfRepeat(name: string, at: Position): void {
    const message = `${name} is already declared, and this meaning replaces the earlier one in all rules`;
    this.scanner.context.diagnostics.warn("repeated-name", name, at, message);
  }

  private readWord(what: string): Token {
    return { at: this.scanner.position, text: this.scanner.expect(this.word, what) };
  }

  private readList(): Token[] {
    const words: Token[] = [];
    while (!endsList(this.scanner, KEYWORD)) words.push(this.readWord("a symbol"));
    return words;
  }

  private readHeaders(count: number): Token[] {
    const { scanner, syntax } = this;
    const headers: Token[] = [];
    while (!scanner.atEnd && !scanner.sees(headers.length < count ? CERTAIN_ROW_START : ROW_START)) {
      const keyword = scanner.sees(KEYWORD) ? scanner.text.slice(scanner.offset, KEYWORD.lastIndex) : undefined;
      const names =
        keyword === undefined ? [] : [...syntax.alphabet, ...syntax.subsets.keys(), ...Object.values(syntax.special)];
      if (keyword !== undefined && !names.includes(keyword)) break;
      headers.push(this.readWord("a symbol"));
    }
    return headers;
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
    const headers = this.readHeaders(columnCount * 2);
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
