import type * as Yaml from "yaml";
import { type Diagnostics, errorAt } from "../../source/diagnostics";
import type { Position, Source } from "../../source/source";
import { type FormCase, formOf } from "./case";
import { strictYaml } from "./pyyaml";

/** Cases lie four levels deep. The library recurses, so it must not be given thousands. */
const MAX_DEPTH = 64;
const LOOKS_LIKE_ANALYSIS = /[+<[]/;

/** The test files of GiellaLT and Apertium. Every value stays a string, and any key may come more than once. */
export async function readYamlCases(source: Source, diagnostics: Diagnostics): Promise<FormCase[]> {
  return new YamlReader(await import("yaml"), source, diagnostics).read();
}

class YamlReader {
  private readonly strict: ReturnType<typeof strictYaml>;
  private readonly aliased = new Map<unknown, unknown>();

  constructor(
    private readonly yaml: typeof Yaml,
    private readonly source: Source,
    private readonly diagnostics: Diagnostics,
  ) {
    this.strict = strictYaml(source.text);
  }

  read(): FormCase[] {
    const sections = this.parse().flatMap(({ contents }) => this.entriesOf(contents, '"Tests:"'));
    const isTests = ({ key }: Yaml.Pair): boolean => this.textOf(key) === "Tests";
    if (!sections.some(isTests)) throw errorAt(this.at(null), 'expected "Tests:", with groups of cases under it');
    for (const section of sections) if (!isTests(section)) this.checkUnread(section);
    return sections
      .filter(isTests)
      .flatMap(({ value }) => this.entriesOf(value, '"Tests:", with groups of cases under it'))
      .flatMap(({ value }) => this.entriesOf(value, 'lines of "analysis: form" under the group'))
      .map((entry) => this.caseOf(entry));
  }

  private parse(): Yaml.Document[] {
    const { Composer, Lexer, Parser } = this.yaml;
    const parser = new Parser();
    const tokens: Yaml.CST.Token[] = [];
    for (const lexeme of new Lexer().lex(this.strict.text)) {
      tokens.push(...parser.next(lexeme));
      if (parser.stack.length > MAX_DEPTH)
        throw errorAt(this.position(parser.offset), `this is nested more than ${MAX_DEPTH} deep, which no test needs`);
    }
    tokens.push(...parser.end());
    const documents = [...new Composer({ schema: "failsafe", uniqueKeys: false }).compose(tokens, true)];
    for (const document of documents) {
      const [fault] = document.errors;
      if (fault !== undefined) {
        const hint =
          fault.code === "MULTILINE_IMPLICIT_KEY" ? ': a case is "analysis: word", with a space after the colon' : "";
        throw errorAt(this.position(fault.pos[0]), fault.message + hint);
      }
      this.resolveAliases(document);
    }
    return documents;
  }

  private resolveAliases(document: Yaml.Document): void {
    const anchors = new Map<string | undefined, unknown>();
    this.yaml.visit(document, {
      Value: (_key, node) => void anchors.set(node.anchor, node),
      Alias: (_key, node) => {
        if (!anchors.has(node.source))
          throw errorAt(this.at(node), `no &${node.source} comes before this: put a form that starts with * in quotes`);
        this.aliased.set(node, anchors.get(node.source));
      },
    });
  }

  /** What stands outside `Tests` is not run, so it must not be a case that has slipped out. */
  private checkUnread({ key, value }: Yaml.Pair): void {
    const name = this.textOf(key);
    const refuse = (node: unknown): never => {
      throw errorAt(
        this.at(node),
        `${this.textOf(node)} would not be run: indent it under a "Tests:" that starts its line`,
      );
    };
    if (name === "Config") {
      this.yaml.visit(value as Yaml.Node | null, {
        Pair: (_key, { key: inner }) => {
          if (this.textOf(inner) === "Tests" || LOOKS_LIKE_ANALYSIS.test(this.textOf(inner))) refuse(inner);
        },
      });
    } else if (![...this.aliased.values()].includes(value)) {
      if (this.yaml.isMap(value) || LOOKS_LIKE_ANALYSIS.test(name)) refuse(key);
      this.diagnostics.warn("unread-key", name, this.at(key), `${name} is not under "Tests:", so it is not read`);
    }
  }

  /** A `~` on the analysis inverts each of its forms. */
  private caseOf({ key, value }: Yaml.Pair): FormCase {
    const { text: analysis, isForbidden: isInverted } = formOf(this.textOf(key));
    const node = this.resolved(value);
    if (this.yaml.isMap(node))
      throw errorAt(this.at(key), "expected a form or a list of forms: if this is a group, indent it as the others");
    const written = this.yaml.isSeq(node) ? node.items : this.isBlank(node) ? [] : [node];
    if (isInverted && written.length === 0)
      throw errorAt(this.at(key), "a ~ on the analysis inverts its forms, but there are none");
    const forms = written
      .map((item) => formOf(this.textOf(item)))
      .map(({ text, isForbidden }) => ({ text, isForbidden: isForbidden !== isInverted }));
    return { analysis, forms, at: this.at(key) };
  }

  /** With those that `<<` merges in, where the map has no such key itself. */
  private entriesOf(written: unknown, what: string, seen = new Set<unknown>()): Yaml.Pair[] {
    const node = this.resolved(written);
    if (this.isBlank(node) || seen.has(node)) return [];
    if (!this.yaml.isMap(node)) throw errorAt(this.at(written), `expected ${what}`);
    seen.add(node);
    const isMerge = ({ key }: Yaml.Pair): boolean => this.yaml.isScalar(key) && key.value === "<<";
    const merged = node.items
      .filter(isMerge)
      .flatMap(({ value }) => (this.yaml.isSeq(value) ? value.items : [value]))
      .flatMap((other) => this.entriesOf(other, what, seen));
    const own = node.items.filter((entry) => !isMerge(entry));
    const keys = new Set(merged.length === 0 ? [] : own.map(({ key }) => this.textOf(key)));
    return [...merged.filter(({ key }) => !keys.has(this.textOf(key))), ...own];
  }

  private textOf(written: unknown): string {
    const node = this.resolved(written);
    if (this.yaml.isScalar(node)) return String(node.value);
    throw errorAt(this.at(written), "expected plain text: put it in quotes if it starts with a bracket");
  }

  /** A bare `~` is YAML's null. */
  private isBlank(node: unknown): boolean {
    if (!this.yaml.isScalar(node)) return node === null;
    return node.value === "" || (node.value === "~" && node.type === "PLAIN");
  }

  private resolved(node: unknown): unknown {
    return this.aliased.get(node) ?? node;
  }

  private at(node: unknown): Position {
    return this.position((node as Yaml.Node | null)?.range?.[0] ?? 0);
  }

  private position(offset: number): Position {
    return { source: this.source, offset: this.strict.laxOffset(offset) };
  }
}
