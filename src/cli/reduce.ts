import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Argument, type Command } from "commander";
import { onFile, readBytes, writeWhole } from "../node/files";
import { REDUCTIONS, reduce } from "../reduce";
import { ENCODING_OPTION } from "./grammar-options";

export function addCommand(program: Command): void {
  program
    .command("reduce")
    .description("write a hard problem as a grammar, with its input in input.txt")
    .addArgument(new Argument("<problem>", "the kind of problem").choices(Object.keys(REDUCTIONS)))
    .argument("<file>", "the instance")
    .requiredOption("-o, --output <folder>", "the folder to write")
    .option(...ENCODING_OPTION)
    .action((problem: keyof typeof REDUCTIONS, name: string, options: { output: string; encoding?: string }) => {
      const files = reduce(problem, { name, bytes: readBytes(name) }, options);
      onFile("create", options.output, () => mkdirSync(options.output, { recursive: true }));
      for (const file of files) writeWhole(join(options.output, file.name), file.text);
    });
}
