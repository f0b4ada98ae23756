import { resolve } from "node:path";
import { type Description, describe } from "../../compile/editor/describe";
import { CompileCache } from "../../compile/source/cache";
import { CompileError, type Diagnostic } from "../../compile/source/diagnostics";
import type { Source } from "../../compile/source/source";
import { check } from "../compile";
import { readBytes, readPlainFile } from "../node/files";
import { type CompileOptions, contextFor } from "../options";
import { messageOf } from "./failures";
import type { GrammarFiles } from "./grammar-files";

export interface Job {
  readonly grammar: GrammarFiles;
  /** The text of the open files, by their paths. */
  readonly unsaved: ReadonlyMap<string, string>;
  /** The place to describe. With none, the grammar is checked. */
  readonly at?: { readonly name: string; readonly offset: number };
}

export interface JobOutcome {
  readonly diagnostics?: readonly Diagnostic[];
  readonly description?: Description;
  readonly failure?: string;
}

const cache = new CompileCache();

/** Scripts run as grammars here, so what they write stays in memory. */
export function runJob({ grammar, unsaved, at }: Job): JobOutcome {
  const { paths, sources, settings } = grammar;
  const sourceAt = (path: string): Source | undefined => sources.find(({ name }) => name === path);
  const options: CompileOptions = {
    ...settings,
    cache,
    readFile: (name) => sourceAt(resolve(name))?.text ?? unsaved.get(resolve(name)) ?? readPlainFile(name),
  };
  try {
    if (at === undefined) {
      const files = paths.map((name) => sourceAt(name) ?? { name, bytes: readBytes(name) });
      return { diagnostics: check(files, options) };
    }
    const files = [...new Set([...paths.map((name) => sourceAt(name) ?? { name }), ...sources])];
    const position = { source: sourceAt(at.name) as Source, offset: at.offset };
    return { description: describe(position, files, contextFor([], options)) };
  } catch (error) {
    return {
      failure: error instanceof CompileError ? "the grammar has errors" : messageOf(error),
      diagnostics: error instanceof CompileError ? error.diagnostics : undefined,
    };
  }
}
