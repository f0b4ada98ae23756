import type { Command } from "commander";
import type { ParadigmOptions } from "../morphology";
import { EXIT, isOutputClosed, print, report, setExitStatus } from "../node/streams";
import type { CompileOptions } from "../options";
import { grammarCommand, positiveInteger } from "./grammar-options";
import { openGrammar } from "./open-grammar";

const DEFAULT_LIMIT = 10_000;

export function addCommand(program: Command): void {
  grammarCommand(program, "paradigm", "list each analysis with its word")
    .option("--prefix <text>", "list only the analyses that start with this")
    .option("--limit <n>", `the most pairs to list (default: ${DEFAULT_LIMIT})`, positiveInteger)
    .action(async (paths: string[], options: CompileOptions & ParadigmOptions & { limit?: number }) => {
      const limit = options.limit ?? DEFAULT_LIMIT;
      let count = 0;
      for (const { analysis, word } of (await openGrammar(paths, options)).paradigm(options)) {
        if (isOutputClosed()) return;
        if (count++ < limit) {
          print(`${analysis}\t${word}\n`);
          continue;
        }
        report(`there are more than these ${limit} pairs; raise --limit to list more`);
        // Whoever set the limit got what they asked for.
        if (options.limit === undefined) setExitStatus(EXIT.limitReached);
        return;
      }
      if (count === 0 && options.prefix) report(`no analysis starts with "${options.prefix}"`);
    });
}
