import { CompileError, type Diagnostic } from "../compile/source/diagnostics";
import { compile } from "./compile";
import type { Morphology } from "./morphology";
import type { CompileOptions, GrammarFile } from "./options";

/** The diagnostics of what `open` opens. */
export function diagnosticsOf(open: () => Morphology): Diagnostic[] {
  try {
    return [...open().warnings];
  } catch (error) {
    if (error instanceof CompileError) return [...error.diagnostics];
    throw error;
  }
}

/** A grammar's errors, or if it has none, its warnings. Rules are not applied to the lexicon, which saves most of the time. */
export function check(files: readonly GrammarFile[], options: CompileOptions = {}): Diagnostic[] {
  return diagnosticsOf(() => compile(files, { ...options, lazy: true }));
}
