import type { Command } from "commander";
import { printable } from "../../../compile/source/excerpt";
import { keepObjectsYoung } from "../../node/answers/warm-up";
import { print, report } from "../../node/streams";
import type { CompileOptions } from "../../options";
import { proposalLines } from "../../report/proposals";
import { guessEntries } from "../../text";
import { CORPUS_OPTION, corpusText } from "../corpus";
import { grammarCommand, positiveInteger } from "../grammar-options";
import { openGrammar } from "../open-grammar";

type GuessCommandOptions = CompileOptions & { corpus?: string[]; limit?: number; json?: boolean };

export function addCommand(program: Command): void {
  grammarCommand(program, "guess", "propose lexicon entries for the unknown words of a text")
    .option(...CORPUS_OPTION)
    .option("--limit <n>", "the most entries to propose (default: all)", positiveInteger)
    .option("--json", "print one JSON array")
    .action(async (paths: string[], options: GuessCommandOptions) => {
      const { corpus = ["-"], limit, encoding } = options;
      keepObjectsYoung();
      const morphology = await openGrammar(paths, { ...options, guess: true });
      const { proposals, unknown, unexplained } = guessEntries(morphology, corpusText(corpus, encoding), limit);
      const lines = options.json
        ? [JSON.stringify(proposals)]
        : proposalLines(proposals, morphology.guesser().commentSign).map(printable);
      print(lines.map((line) => `${line}\n`).join(""));
      const explained = proposals.reduce((sum, { words }) => sum + words.length, 0);
      const examples = unexplained.slice(0, 5).join(" ");
      const rest = unexplained.length > 0 ? `; no open class fits ${unexplained.length}, such as ${examples}` : "";
      report(printable(`entries: ${proposals.length}, for ${explained} of ${unknown} unknown words${rest}`));
    });
}
