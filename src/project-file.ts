import type * as Json from "jsonc-parser";
import { type CompileError, errorAt } from "../compile/source/diagnostics";
import { suggestion } from "../compile/source/nearest-name";
import type { Position, Source } from "../compile/source/source";

/** Passed in, so that a run with no project file need not load it. */
export type JsonParser = Pick<typeof Json, "parseTree" | "printParseErrorCode">;

export interface Text {
  readonly text: string;
  readonly at: Position;
}

const SYNTAX_FAULTS: Readonly<Record<string, string>> = {
  PropertyNameExpected: "expected a key in double quotes; JSON allows no comma before }",
  ValueExpected: "expected a value; JSON allows no comma before ]",
  ColonExpected: 'expected ":"',
  CommaExpected: 'expected "," before this',
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  EndOfFileExpected: "expected the end of the file",
  InvalidSymbol: "this is not JSON: keys and text go in double quotes",
  InvalidCommentToken: "JSON has no comments",
  InvalidEscapeCharacter: "this text has a stray backslash: write paths with /",
  UnexpectedEndOfString: "this text has no closing quote",
};

/** A JSON object with known keys, whose every fault is an error at its place. */
export class ProjectFile<K extends string> {
  private readonly values = new Map<string, Json.Node>();

  constructor(
    private readonly source: Source,
    keys: readonly K[],
    object: Json.Node,
  ) {
    for (const { children: [key, value] = [] } of object.children ?? []) {
      if (!keys.includes(key.value))
        throw this.fault(key, `there is no key "${key.value}"${hintAmong(key.value, keys)}`);
      if (this.values.has(key.value)) throw this.fault(key, `"${key.value}" is given twice`);
      this.values.set(key.value, value);
    }
  }

  static parse<K extends string>(
    source: Source,
    keys: readonly K[],
    { parseTree, printParseErrorCode }: JsonParser,
  ): ProjectFile<K> {
    const faults: Json.ParseError[] = [];
    const root = parseTree(source.text, faults, { disallowComments: true, allowEmptyContent: true });
    if (faults.length > 0)
      throw errorAt(
        { source, offset: faults[0].offset },
        SYNTAX_FAULTS[printParseErrorCode(faults[0].error)] ?? "this is not valid JSON",
      );
    if (root?.type !== "object")
      throw errorAt(
        { source, offset: root?.offset ?? 0 },
        'expected an object, such as { "sources": ["*.lexc", "*.twol"] }',
      );
    return new ProjectFile(source, keys, root);
  }

  object<Inner extends string>(key: K, keys: readonly Inner[]): ProjectFile<Inner> | undefined {
    const node = this.valueOf(key, "object", `an object, such as { "${keys[0]}": "..." }`);
    return node && new ProjectFile(this.source, keys, node);
  }

  flag(key: K): boolean | undefined {
    return this.valueOf(key, "boolean", "true or false")?.value;
  }

  text(key: K): Text | undefined {
    const node = this.valueOf(key, "string", "text in double quotes");
    return node && this.textOf(node);
  }

  list(key: K): { items: Text[]; at: Position } | undefined {
    const node = this.valueOf(key, "array", 'a list, such as ["a", "b"]');
    const items = (node?.children ?? []).map((item) => {
      if (item.type !== "string") throw this.fault(item, `each item of "${key}" must be text in double quotes`);
      return this.textOf(item);
    });
    return node && { items, at: { source: this.source, offset: node.offset } };
  }

  private valueOf(key: K, type: Json.NodeType, what: string): Json.Node | undefined {
    const node = this.values.get(key);
    if (node !== undefined && node.type !== type) throw this.fault(node, `"${key}" must be ${what}`);
    return node;
  }

  private textOf({ value, offset }: Json.Node): Text {
    return { text: value, at: { source: this.source, offset } };
  }

  private fault({ offset }: { offset: number }, message: string): CompileError {
    return errorAt({ source: this.source, offset }, message);
  }
}

export const hintAmong = (name: string, known: readonly string[]): string =>
  suggestion(name, known) || `; the choices are ${known.join(", ")}`;
