import { compileGrammar } from "../compile/compile-grammar";
import type { Source } from "../compile/source/source";
import { Morphology } from "./morphology";
import { type CompileOptions, contextFor, type GrammarFile, toSource } from "./options";

/** Compiles a grammar. Throws a `CompileError` for bad sources, and a `LimitError` for one that grows too large. */
export function compile(files: readonly GrammarFile[], options: CompileOptions = {}): Morphology {
  const context = contextFor(files, options);
  const grammar = compileGrammar(
    files.map((file: GrammarFile): Source => toSource(file, context)),
    context,
  );
  return new Morphology(grammar, options, context.diagnostics.takeWarnings());
}
