import type { Command } from "commander";
import type { Question } from "../../compile/grammar/explanation";
import { UsageError } from "../../compile/source/diagnostics";
import { reportCutOff } from "../node/failure";
import { clearProgress, print } from "../node/streams";
import { columnsOf, paintFor } from "../node/terminal";
import type { CompileOptions } from "../options";
import { explanationReport, summaryText } from "../report/explanation";
import { reportText } from "../report/text";
import { grammarCommand } from "./grammar-options";
import { openGrammar } from "./open-grammar";

type ExplainOptions = CompileOptions & {
  form?: string;
  expect?: string;
  word?: string;
  json?: boolean;
  verbose?: boolean;
};

function questionOf({ form, expect, word }: ExplainOptions): Question {
  if (form !== undefined) return { analysis: form, word: expect ?? word };
  if (word === undefined || expect !== undefined)
    throw new UsageError("explain needs --form ANALYSIS [--expect WORD], or -w WORD");
  return { word };
}

export function addCommand(program: Command): void {
  grammarCommand(program, "explain", "show why a form is or is not derived")
    .option("--form <analysis>", "explain the generation of this analysis")
    .option("--expect <word>", "the word that --form should give")
    .option("-w, --word <word>", "explain the analysis of this word")
    .option("--verbose", "show every step of every derivation")
    .option("--json", "print one JSON object")
    .action(async (paths: string[], options: ExplainOptions) => {
      const question = questionOf(options);
      const explanation = (await openGrammar(paths, { ...options, lazy: true })).explain(question);
      clearProgress();
      const screen = { width: columnsOf("stdout"), paint: paintFor("stdout") };
      print(
        options.json ? `${JSON.stringify(explanation)}\n` : summaryText(explanation.summary, screen, options.verbose),
      );
      if (options.verbose && !options.json) print(`\n${reportText(explanationReport(explanation))}`);
      if (explanation.cutOff !== undefined) reportCutOff(question.analysis ?? question.word, explanation.cutOff);
    });
}
