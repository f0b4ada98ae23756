import { compileGrammar } from "../compile/compile-grammar";
import { notationOf } from "../compile/formalisms";
import { CompileError, UsageError } from "../compile/source/diagnostics";
import { loadFile } from "./load";
import { Morphology } from "./morphology";
import { type CompileOptions, contextFor, type GrammarFile, toSource } from "./options";

/** Compiles a grammar, or opens one machine file. Throws a `CompileError` for bad sources, and a `LimitError` for one that grows too large. */
export function compile(files: readonly GrammarFile[], options: CompileOptions = {}): Morphology {
  if (files.length === 1 && notationOf(files[0].name, options.formalisms) === undefined) {
    const [file] = files;
    return loadFile(file.name, "bytes" in file ? file.bytes : new TextEncoder().encode(file.text), options);
  }
  if (options.invert) throw new UsageError("only a machine file can be read inverted");
  const context = contextFor(files, options);
  const grammar = compileGrammar(
    files.map((file) => toSource(file, context)),
    context,
    options.formalisms,
  );
  const warnings = context.diagnostics.takeWarnings();
  if (options.strict && warnings.length > 0)
    throw new CompileError(warnings.map((warning) => ({ ...warning, severity: "error" })));
  return new Morphology(grammar, options, warnings);
}
