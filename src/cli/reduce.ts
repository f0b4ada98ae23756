import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { Argument, type Command } from "commander";
import { isFolderSource } from "../../compile/formalisms";
import { onFile, readBytes, writeWhole } from "../node/files";
import { reportDiagnostics } from "../node/report-diagnostics";
import { report } from "../node/streams";
import { PROBLEMS, type Problem, type ReduceOptions, reduce } from "../reduce";
import { attStartOption, ENCODING_OPTION, positiveInteger } from "./grammar-options";

export function addCommand(program: Command): void {
  program
    .command("reduce")
    .description("write a hard problem as a grammar, with its input in input.txt")
    .addArgument(new Argument("<problem>", "the kind of problem").choices(PROBLEMS))
    .argument("<file...>", "the instance: one file, or for an intersection one for each acceptor")
    .requiredOption("-o, --output <folder>", "the folder to write")
    .option(...ENCODING_OPTION)
    .addOption(attStartOption())
    .option("--max-states <n>", "the most states of an acceptor made deterministic", positiveInteger)
    .action((problem: Problem, names: string[], options: ReduceOptions & { output: string }) => {
      const files = reduce(
        problem,
        names.map((name) => ({ name, bytes: readBytes(name) })),
        { ...options, onWarning: (warning) => reportDiagnostics([warning]) },
      );
      onFile("create", options.output, () => mkdirSync(options.output, { recursive: true }));
      for (const file of files) writeWhole(join(options.output, file.name), file.text);
      const strays = onFile("read", options.output, () => readdirSync(options.output)).filter(
        (name) => isFolderSource(name) && !files.some((file) => file.name === name),
      );
      if (strays.length > 0)
        report(
          `warning: ${options.output} also holds ${strays.join(", ")}, which would be read as part of the grammar`,
        );
    });
}
