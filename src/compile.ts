import { compileGrammar } from "../compile/compile-grammar";
import type { Context } from "../compile/source/context";
import { decodeSource } from "../compile/source/decode";
import { Diagnostics } from "../compile/source/diagnostics";
import { normalizeSource, type Source } from "../compile/source/source";
import { Morphology } from "./morphology";
import { type CompileOptions, limitsOf } from "./options";

/** A source as text, or as the bytes of its file. The extension of its name tells its formalism. */
export type GrammarFile = Source | { readonly name: string; readonly bytes: Uint8Array };

/** Compiles a grammar. Throws a `CompileError` for bad sources, and a `LimitError` for one that grows too large. */
export function compile(files: readonly GrammarFile[], options: CompileOptions = {}): Morphology {
  const context: Context = {
    limits: limitsOf(options),
    diagnostics: new Diagnostics(),
    resolveLeftConflicts: options.resolve ?? false,
    progress: options.onProgress ?? ((): void => {}),
  };
  const sources = files.map(
    (file: GrammarFile): Source =>
      "text" in file ? normalizeSource(file) : decodeSource(file.name, file.bytes, options.encoding),
  );
  const grammar = compileGrammar(sources, context);
  return new Morphology(grammar, options, context.diagnostics.warnings);
}
