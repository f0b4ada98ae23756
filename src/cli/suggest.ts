import { type Command, Option } from "commander";
import { UsageError } from "../../compile/source/diagnostics";
import type { Answer } from "../../fsa/lookup/answer";
import { DEFAULT_SUGGEST_OPTIONS, type SuggestOptions } from "../../fsa/suggest/suggester";
import type { Misspelling } from "../../fsa/text/proofread";
import type { Morphology } from "../morphology";
import { type AnswerOptions, answerAll } from "../node/answers/answer-all";
import { FORMATS } from "../node/answers/answer-formats";
import { inputText } from "../node/answers/input-text";
import { reportCutOff } from "../node/failure";
import { EXIT, inputChunks, isOutputClosed, print, setExitStatus } from "../node/streams";
import type { CompileOptions } from "../options";
import { checkText } from "../text";
import {
  collect,
  type ErrorFiles,
  grammarCommand,
  nonNegative,
  positiveInteger,
  withErrorOptions,
} from "./grammar-options";
import { openGrammar } from "./open-grammar";

type SuggestCommandOptions = CompileOptions &
  AnswerOptions &
  ErrorFiles &
  Pick<SuggestOptions, "limit" | "distance"> & { format: string; text?: boolean };

type MisspellingFormat = (misspelling: Misspelling, withWeights?: boolean) => string;

const MISSPELLING_FORMATS: Readonly<Record<string, MisspellingFormat>> = {
  text({ line, column, word, suggestions }, withWeights) {
    const cells = suggestions.flatMap(({ output, weight }) => (withWeights ? [output, weight] : [output]));
    return [`${line}:${column}`, word, ...cells, ...(suggestions.cutOff ? ["+..."] : [])].join("\t");
  },
  jsonl({ line, column, word, suggestions }) {
    const { cutOff } = suggestions;
    return JSON.stringify({ line, column, input: word, results: suggestions, complete: cutOff === undefined, cutOff });
  },
};

function printMisspellings(morphology: Morphology, options: SuggestCommandOptions, wanted: SuggestOptions): void {
  const text = options.word?.map((line) => `${line}\n`) ?? inputText("standard input", inputChunks(), options.encoding);
  for (const misspelling of checkText(morphology, text, wanted)) {
    print(`${MISSPELLING_FORMATS[options.format](misspelling, options.weights)}\n`);
    if (misspelling.suggestions.cutOff !== undefined) reportCutOff(misspelling.word, misspelling.suggestions.cutOff);
    setExitStatus(EXIT.badInput);
    if (isOutputClosed()) return;
  }
}

export function addCommand(program: Command): void {
  const { limit, distance } = DEFAULT_SUGGEST_OPTIONS;
  withErrorOptions(grammarCommand(program, "suggest", "list the known words nearest to each word, or check a text"))
    .option("--text", "read running text, and list its unknown words with their places; the status is 1 if it has any")
    .option("-w, --word <input>", "take this instead of each line of standard input (repeatable)", collect)
    .option("--limit <n>", "the most suggestions for a word", positiveInteger, limit)
    .option(
      "--distance <n>",
      `the most edits, where a wrong accent or case is 0.25 (default: ${distance}); with an error model, the most weight`,
      nonNegative,
    )
    .option("--weights", "add each suggestion's distance")
    .addOption(new Option("--format <name>", "the output format").choices(Object.keys(FORMATS)).default("text"))
    .action(async (paths: string[], options: SuggestCommandOptions) => {
      if (options.text && !Object.hasOwn(MISSPELLING_FORMATS, options.format))
        throw new UsageError("with --text, the format must be text or jsonl");
      const morphology = await openGrammar(paths, { ...options, lazy: true });
      // Looking for a project loads the compilers, which a saved machine does without.
      const isPlain =
        (options.errors ?? options.confusions) === undefined && paths.every((path) => path.endsWith(".mfst"));
      const errors = isPlain ? {} : await (await import("./open-errors")).openErrors(paths, options);
      const wanted = { limit: options.limit, distance: options.distance, ...errors };
      if (options.text) return printMisspellings(morphology, options, wanted);
      const suggest = (word: string): Answer => morphology.suggest(word, wanted);
      answerAll({ analyze: suggest, generate: suggest, steps: 0 }, "analyze", options);
    });
}
