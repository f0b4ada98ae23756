import { compileGrammar, type MachineFile } from "../compile/compile-grammar";
import { notationOf } from "../compile/formalisms";
import { CompileError, type Diagnostic, UsageError } from "../compile/source/diagnostics";
import { fromRuleArchive } from "../compile/twolevel/rule-archive";
import type { Fst } from "../fsa/core/pairs";
import { isBinaryMachine, isMachineFile } from "../fsa/formats/machine-files";
import type { NamedMachine } from "../fsa/formats/named-machine";
import { isZhfst } from "../fsa/formats/zhfst";
import { loadFile, namingFile, readRuleArchive, readTransducer } from "./load";
import { Morphology } from "./morphology";
import { bytesOf, type CompileOptions, contextFor, type GrammarFile, toSource } from "./options";

/** Compiles a grammar, or opens one machine file. Throws a `CompileError` for bad sources, and a `LimitError` for one that grows too large. */
export function compile(files: readonly GrammarFile[], options: CompileOptions = {}): Morphology {
  const isMachine = (file: GrammarFile): boolean =>
    notationOf(file.name, options.formalisms) === undefined
      ? isMachineFile(bytesOf(file)) || isZhfst(bytesOf(file))
      : "bytes" in file && isBinaryMachine(file.bytes);
  const isUnknown = files.length === 1 && notationOf(files[0].name, options.formalisms) === undefined;
  const archives = files.map((file) =>
    isMachine(file) && !options.invert ? namingFile(file.name, () => readRuleArchive(bytesOf(file))) : undefined,
  );
  if (archives[0] === undefined && (isUnknown || (files.length === 1 && isMachine(files[0]))))
    return loadFile(files[0].name, bytesOf(files[0]), options);
  if (options.invert && !files.some(isMachine)) throw new UsageError("only a machine file can be read inverted");
  const context = contextFor(files, options);
  const machineFile = (file: GrammarFile, archive: readonly NamedMachine[] | undefined): MachineFile => {
    const { name } = file;
    const transducer = (): Fst =>
      readTransducer(name, bytesOf(file), options, (warning) => context.diagnostics.adopt([warning]));
    return {
      name,
      read: () =>
        archive === undefined
          ? { name, fst: namingFile(name, transducer) }
          : { name, rules: fromRuleArchive(archive, name, context.limits) },
    };
  };
  const parts = files.map((file, at) => (isMachine(file) ? machineFile(file, archives[at]) : toSource(file, context)));
  const grammar = compileGrammar(parts, context, options.formalisms);
  return new Morphology(grammar, options, context.diagnostics.takeWarnings(options.strict));
}

/** The diagnostics of what `open` opens. */
export function diagnosticsOf(open: () => Morphology): Diagnostic[] {
  try {
    return [...open().warnings];
  } catch (error) {
    if (error instanceof CompileError) return [...error.diagnostics];
    throw error;
  }
}

/** A grammar's errors, or if it has none, its warnings. It builds only what can give one, which saves most of the time. */
export function check(files: readonly GrammarFile[], options: CompileOptions = {}): Diagnostic[] {
  return diagnosticsOf(() => compile(files, { ...options, lazy: true, isChecking: true }));
}
