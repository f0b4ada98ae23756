import type { Command } from "commander";
import { extensionOf } from "../../compile/source/source";
import { MACHINE_FORMATS } from "../../fsa/formats/machine-files";
import { formatOf } from "../formats";
import { save } from "../node";
import type { CompileOptions } from "../options";
import { grammarCommand, openGrammar } from "./grammar-options";
import { report } from "./streams";

type CompileCommandOptions = CompileOptions & { output: string };

export function addCompileCommand(program: Command): void {
  grammarCommand(program, "compile", "compile a grammar, or convert a machine")
    .requiredOption("-o, --output <file>", "the file to write: .mfst, .att, .hfstol, .fst or .pl")
    .action(compileOnce);
}

function compileOnce(paths: string[], options: CompileCommandOptions): void {
  const format = formatOf(options.output);
  // --invert concerns any .hfstol file. Where there is none, it concerns the machine that is read, or else the one written.
  const input = extensionOf(paths[0]).slice(1);
  const readsMachine = [...MACHINE_FORMATS, "hfst"].includes(input);
  const invertsInput = options.invert && readsMachine && (input.startsWith("hfst") || format !== "hfstol");
  const morphology = openGrammar(paths, { ...options, invert: invertsInput, lazy: true });
  const onWarning = (message: string): void => report(`${options.output}: warning: ${message}`);
  save(morphology, options.output, { invert: options.invert && (format === "hfstol" || !invertsInput), onWarning });
}
