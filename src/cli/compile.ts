import type { Command } from "commander";
import { formatOf } from "../formats";
import { save } from "../node";
import type { CompileOptions } from "../options";
import { grammarCommand, openGrammar } from "./grammar-options";

export function addCompileCommand(program: Command): void {
  grammarCommand(program, "compile", "compile a grammar, or convert a machine")
    .requiredOption("-o, --output <file>", "the machine file to write; its extension picks the format")
    .action((paths: string[], options: CompileOptions & { output: string }): void => {
      const format = formatOf(options.output);
      save(openGrammar(paths, { ...options, lazy: format === "pl" }), options.output);
    });
}
