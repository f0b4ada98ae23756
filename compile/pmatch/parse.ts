import { isSettingName, RULESET_DEFAULTS, type SettingName, TOP_NETWORK } from "../../fsa/match/ruleset";
import type { Expression } from "../regex/syntax";
import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { suggestion } from "../source/nearest-name";
import { escapeHint } from "../source/reserved-signs";
import { Scanner, unescapePercent, XEROX_BLANKS } from "../source/scanner";
import { locate, type Position, type Source } from "../source/source";
import { PMATCH_NAME, PmatchParser, STATEMENT_LINE } from "./parse-expression";
import { isBuiltInSet, isPmatchFunction, type PmatchDefinition, type PmatchScript } from "./syntax";

export const PMATCH_INCLUDE = /@(?:include|bin|txt|stxt|re|pl|)"([^"\n]+)"/g;
const KEYWORD = /(?:[Dd]efine|DefIns|regex|list|set)(?=[\s[({"])/y;
/** After an error, reading goes on at a line that starts a statement. */
const NEXT_STATEMENT = new RegExp(String.raw`\n(?=[ \t]*(?:${KEYWORD.source}|@include"))`, "g");
/** A longer context would have to be kept in memory, for texts of any length. */
const LONGEST_CONTEXT = 30_000;

/** The context in which pmatch's expressions are read and evaluated, whatever dialect was asked for. */
export const pmatchContext = (context: Context): Context => ({ ...context, dialect: "hfst" });

export function parsePmatch(source: Source, context: Context): PmatchScript {
  const reader = new ScriptReader(pmatchContext(context));
  reader.read(source);
  return reader;
}

class ScriptReader implements PmatchScript {
  readonly definitions = new Map<string, PmatchDefinition>();
  readonly settings: Record<SettingName, string> = { ...RULESET_DEFAULTS };

  constructor(private readonly context: Context) {}

  read(source: Source): void {
    const scanner = new Scanner(source, XEROX_BLANKS, this.context, escapeHint);
    scanner.readAll(() => this.statement(scanner), NEXT_STATEMENT);
  }

  private statement(scanner: Scanner): void {
    const at = scanner.position;
    const included = scanner.match(/@include"([^"\n]+)"/y);
    if (included !== undefined) {
      this.context.files.include(included[1], at, (source) => this.read(source));
      scanner.take(";");
      return;
    }
    if (scanner.sees('@vec"')) this.body(scanner);
    if (scanner.sees("#")) throw errorAt(at, 'a comment starts with "!"', "syntax");
    const keyword = scanner.expect(KEYWORD, "Define, DefIns, regex, list, set or @include");
    if (keyword === "set") this.setting(scanner);
    else if (keyword === "regex") this.define(TOP_NETWORK, { isCalled: false, body: this.body(scanner), at });
    else this.definition(scanner, keyword);
  }

  private definition(scanner: Scanner, keyword: string): void {
    const at = scanner.position;
    const readName = (): string => unescapePercent(scanner.expect(PMATCH_NAME, "a name"));
    const name = readName();
    const params = scanner.isAdjacent && scanner.take("(") ? scanner.itemsUntil(")", readName) : undefined;
    if (params === undefined ? isBuiltInSet(name) : isPmatchFunction(name))
      throw errorAt(at, `${name} is built in, and cannot be defined`);
    const written = this.body(scanner);
    const body: Expression = keyword === "list" ? { kind: "call", name: "Sigma", args: [written], at } : written;
    this.define(name, { params, isCalled: keyword === "DefIns", body, at });
  }

  private body(scanner: Scanner): Expression {
    const start = scanner.offset;
    const expression = new PmatchParser(scanner).expression();
    // To the parser a keyword is a name, so a statement with no end runs on through the next.
    const swallowed = STATEMENT_LINE.exec(scanner.text.slice(start, scanner.offset));
    if (swallowed !== null) {
      const at: Position = { source: scanner.source, offset: start + swallowed.index + swallowed[0].length };
      throw errorAt(at, 'expected ";" before this statement', "syntax");
    }
    scanner.expect(";", 'an operator or ";"');
    const weight = scanner.take(/-?\d+(?:\.\d+)?(?!\S)/y);
    return weight === undefined ? expression : { kind: "weight", operand: expression, weight: Number(weight) };
  }

  private define(name: string, definition: PmatchDefinition): void {
    const earlier = this.definitions.get(name);
    if (earlier !== undefined) {
      const what = name === TOP_NETWORK ? "the pattern to match" : name;
      const message = `${what} is defined in line ${locate(earlier.at).line} too, and this definition holds everywhere`;
      this.context.diagnostics.warn("repeated-name", name, definition.at, message);
    }
    this.definitions.set(name, definition);
  }

  private setting(scanner: Scanner): void {
    const at = scanner.position;
    const name = scanner.expect(/[\w-]+/y, "the name of a setting");
    if (!isSettingName(name))
      throw errorAt(at, `there is no setting ${name}${suggestion(name, Object.keys(RULESET_DEFAULTS))}`);
    const valueAt = scanner.position;
    const isSwitch = ["on", "off"].includes(RULESET_DEFAULTS[name]);
    const number = name.startsWith("max-") ? /\d+(?![\w.])/y : /\d+(?:\.\d+)?/y;
    const value = isSwitch ? scanner.expect(/(?:on|off)\b/y, "on or off") : scanner.expect(number, "a number");
    if (name === "max-context-length" && Number(value) > LONGEST_CONTEXT)
      throw errorAt(valueAt, `a context can have at most ${LONGEST_CONTEXT} characters`);
    this.settings[name] = value;
    scanner.take(";");
  }
}
