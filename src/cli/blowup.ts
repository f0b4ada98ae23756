import type { Command } from "commander";
import { DEFAULT_LIMITS } from "../../compile/source/context";
import { BLOWUP_STATES } from "../morphology";
import { writeWhole } from "../node/files";
import { clearProgress, print } from "../node/streams";
import type { CompileOptions } from "../options";
import { blowupReport } from "../report/blowup";
import { reportText } from "../report/text";
import { collect, grammarCommand } from "./grammar-options";
import { openGrammar } from "./open-grammar";

type BlowupOptions = CompileOptions & { json?: boolean; html?: string; word?: string[] };

export function addCommand(program: Command): void {
  const states = { maxStates: { help: "the most states of an automaton that is measured", value: BLOWUP_STATES } };
  grammarCommand(program, "blowup", "measure how the states grow", states)
    .option("-w, --word <word>", "in Distributed Morphology, measure this word (repeatable)", collect)
    .option("--json", "print one JSON object")
    .option("--html <file>", "write a page with plots")
    .action(async (paths: string[], options: BlowupOptions) => {
      // Here --max-states bounds the measuring, and not the compiling of the rules that are measured.
      const maxStates = Math.max(options.maxStates ?? 0, DEFAULT_LIMITS.maxStates);
      const morphology = await openGrammar(paths, { ...options, maxStates, lazy: true });
      const blowup = morphology.blowup({ maxStates: options.maxStates, words: options.word });
      const report = blowupReport(blowup, paths.join(" "));
      clearProgress();
      if (options.html !== undefined) writeWhole(options.html, (await import("../report/page")).reportPage(report));
      if (options.json) print(`${JSON.stringify(blowup)}\n`);
      else if (options.html === undefined) print(reportText(report));
    });
}
