import type { Command } from "commander";
import type { Coverage } from "../../fsa/text/coverage";
import { reportCutOff } from "../node/failure";
import { EXIT, report, setExitStatus } from "../node/streams";
import type { CompileOptions } from "../options";
import { coverageReport, percent } from "../report/coverage";
import { coverage } from "../text";
import { CORPUS_OPTION, corpusText } from "./corpus";
import { grammarCommand, percentage, positiveInteger } from "./grammar-options";
import { openGrammar } from "./open-grammar";
import { refuseOverwriting, showReport } from "./show-report";

const DEFAULT_LIMIT = 20;

type CoverageOptions = CompileOptions & {
  corpus?: string[];
  limit?: number;
  json?: boolean;
  html?: string;
  min?: number;
};

function holdTo(min: number, { known, tokens }: Coverage): void {
  if (tokens > 0 && (known * 100) / tokens >= min) return;
  const found = tokens === 0 ? "the text has no tokens" : `${percent(known, tokens)} of the tokens are known`;
  report(`${found}, and --min asks for ${min}%`);
  setExitStatus(EXIT.badInput);
}

export function addCommand(program: Command): void {
  grammarCommand(program, "coverage", "measure how much of a text is known, and list its unknown words")
    .option(...CORPUS_OPTION)
    .option(
      "--limit <n>",
      `the most unknown words to list (default: ${DEFAULT_LIMIT}, and all in JSON)`,
      positiveInteger,
    )
    .option("--guess", "count apart the unknown tokens that can be guessed")
    .option("--json", "print one JSON object")
    .option("--html <file>", "write a page with a plot of what the next words would add")
    .option("--min <percent>", "fail if a smaller share of the tokens is known", percentage)
    .action(async (paths: string[], options: CoverageOptions) => {
      const { corpus = ["-"], limit, min } = options;
      refuseOverwriting([...paths, ...corpus], options);
      const found = coverage(await openGrammar(paths, options), corpusText(corpus, options.encoding));
      const summary = coverageReport(found, paths.join(" "), limit ?? DEFAULT_LIMIT);
      await showReport({ ...found, unknown: found.unknown.slice(0, limit) }, summary, options);
      const reasons = new Map(found.cutOff.map((cutOff) => [cutOff.message, cutOff]));
      for (const cutOff of reasons.values()) reportCutOff(cutOff.word, cutOff);
      if (min !== undefined) holdTo(min, found);
    });
}
