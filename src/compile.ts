import type { MachineFile } from "../compile/compile-grammar";
import { compileGrammar } from "../compile/compile-grammar";
import { notationOf } from "../compile/formalisms";
import { CompileError, UsageError } from "../compile/source/diagnostics";
import { isBinaryMachine, isMachineFile } from "../fsa/formats/machine-files";
import { loadFile, namingFile, readTransducer } from "./load";
import { Morphology } from "./morphology";
import { type CompileOptions, contextFor, type GrammarFile, toSource } from "./options";

const bytesOf = (file: GrammarFile): Uint8Array => ("bytes" in file ? file.bytes : new TextEncoder().encode(file.text));

/** Compiles a grammar, or opens one machine file. Throws a `CompileError` for bad sources, and a `LimitError` for one that grows too large. */
export function compile(files: readonly GrammarFile[], options: CompileOptions = {}): Morphology {
  const isMachine = (file: GrammarFile): boolean =>
    notationOf(file.name, options.formalisms) === undefined
      ? isMachineFile(bytesOf(file))
      : "bytes" in file && isBinaryMachine(file.bytes);
  const isUnknown = files.length === 1 && notationOf(files[0].name, options.formalisms) === undefined;
  if (isUnknown || (files.length === 1 && isMachine(files[0])))
    return loadFile(files[0].name, bytesOf(files[0]), options);
  if (options.invert && !files.some(isMachine)) throw new UsageError("only a machine file can be read inverted");
  const context = contextFor(files, options);
  const machineFile = (file: GrammarFile): MachineFile => ({
    name: file.name,
    read: () =>
      namingFile(file.name, () =>
        readTransducer(file.name, bytesOf(file), options, (warning) => context.diagnostics.adopt([warning])),
      ),
  });
  const grammar = compileGrammar(
    files.map((file) => (isMachine(file) ? machineFile(file) : toSource(file, context))),
    context,
    options.formalisms,
  );
  const warnings = context.diagnostics.takeWarnings();
  if (options.strict && warnings.length > 0)
    throw new CompileError(warnings.map((warning) => ({ ...warning, severity: "error" })));
  return new Morphology(grammar, options, warnings);
}
