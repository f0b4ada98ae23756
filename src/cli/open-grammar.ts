import { TransducerGrammar } from "../../compile/grammar/transducer-grammar";
import { Morphology } from "../morphology";
import { reportDiagnostics } from "../node/report-diagnostics";
import { readSavedTransducer } from "../node/saved-transducer";
import { clearProgress, showProgress } from "../node/streams";
import { isTerminal } from "../node/terminal";
import type { CompileOptions } from "../options";

/** Opens a grammar, with its progress and warnings on standard error. A saved transducer is opened without the compilers. */
export async function openGrammar(paths: readonly string[], options: CompileOptions): Promise<Morphology> {
  const saved = paths.length === 1 && !options.invert ? readSavedTransducer(paths[0]) : undefined;
  if (saved !== undefined) return new Morphology(new TransducerGrammar(() => saved), options);
  const { open } = await import("../node");
  const onProgress = isTerminal("stderr") ? showProgress : undefined;
  const morphology = open(paths, { ...options, onProgress });
  clearProgress();
  reportDiagnostics(morphology.warnings);
  return morphology;
}
