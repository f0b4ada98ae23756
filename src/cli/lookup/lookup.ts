import { type Command, Option } from "commander";
import { UsageError } from "../../../compile/source/diagnostics";
import type { Answer } from "../../../fsa/lookup/answer";
import type { Morphology } from "../../morphology";
import { type AnswerOptions, answerAll, type Totals } from "../../node/answers/answer-all";
import { FORMATS } from "../../node/answers/answer-formats";
import { answerText } from "../../node/answers/answer-text";
import type { Answering } from "../../node/answers/answerer";
import { textFormat } from "../../node/answers/text-formats";
import { collectSooner } from "../../node/answers/warm-up";
import { report } from "../../node/streams";
import type { CompileOptions } from "../../options";
import type { Direction } from "../../spellings";
import { splitterOf } from "../../text";
import { collect, engineOption, grammarCommand, nonNegative, positiveInteger } from "../grammar-options";
import { openGrammar } from "../open-grammar";
import { formPrinter, interlinearText, readApertiumReading, readingPrinter, readReading } from "./reading-formats";
import { tokenizerFormat } from "./tokenizer-formats";

type LookupOptions = CompileOptions &
  AnswerOptions & { format: string; stats?: boolean; trace?: boolean; text?: boolean; gloss?: boolean };

const DESCRIPTIONS = { analyze: "look up the analyses of words", generate: "look up the words for analyses" } as const;

export function addCommand(program: Command, direction: Direction): void {
  const command = grammarCommand(program, direction, DESCRIPTIONS[direction]);
  const formats = [...Object.keys(FORMATS), ...(direction === "analyze" ? ["cg", "gloss", "marked"] : []), "tags"];
  if (direction === "analyze")
    command
      .option("--text", "read running text, and split it by longest match or by a tokenizer")
      .option("--gloss", "in jsonl, add each result's readings and morphs");
  command
    .option("-w, --word <input>", "look this up instead of each line of standard input (repeatable)", collect)
    .option("--weights", "add each result's weight")
    .option("--best <n>", "give only the results of the n lightest weights", positiveInteger)
    .option("--beam <weight>", "give only the results within this weight of the lightest", nonNegative)
    .addOption(new Option("--format <name>", "the output format").choices(formats).default("text"))
    .option("--fold-case", "also analyze capitalized words in lower case")
    .option("--guess", "guess for an input that has no result, and mark each guess")
    .addOption(engineOption())
    .option("--trace", "print each step of a two-level search on standard error (implies --engine naive)")
    .option("--stats", "print steps and time on standard error")
    .action((paths: string[], options: LookupOptions) => lookUp(direction, paths, options));
}

async function lookUp(direction: Direction, paths: string[], options: LookupOptions): Promise<void> {
  if (options.trace && options.engine === "compiled")
    throw new UsageError("--trace needs the naive or the bigmachine engine");
  if (["cg", "marked"].includes(options.format) && !options.text)
    throw new UsageError(`--format ${options.format} needs --text`);
  if (options.gloss && options.format !== "jsonl")
    throw new UsageError("--gloss is for --format jsonl: for interlinear text, write --format gloss");
  const morphology = await openGrammar(
    paths,
    options.trace ? { engine: "naive", ...options, onTrace: report } : options,
  );
  const started = process.uptime();
  const { inputs, steps } = (direction === "analyze" ? analyze : generate)(morphology, options);
  const milliseconds = (process.uptime() - started) * 1000;
  if (options.stats) report(`${inputs} inputs, ${steps} steps, ${milliseconds.toFixed(1)} ms`);
}

/** A transducer is run by itself where nothing more is wanted of the grammar, which is far quicker. */
const answeringFor = (morphology: Morphology, direction: Direction, format: string): Answering =>
  (morphology.guesses ? undefined : morphology.plainTransducer(direction, format === "jsonl")) ?? morphology;

function analyze(morphology: Morphology, options: LookupOptions): Totals {
  const { format } = options;
  const printer = readingPrinter(morphology, options);
  if (!options.text) return answerAll(answeringFor(morphology, "analyze", format), "analyze", options, printer);
  if (options.foldCase && morphology.ruleset !== undefined)
    throw new UsageError("in a text, a tokenizer matches capitals as its script says: write OptCap() there");
  if (morphology.ruleset !== undefined) collectSooner();
  const splitter = splitterOf(morphology);
  const layout =
    format === "gloss" ? interlinearText(morphology) : tokenizerFormat(splitter, format, options.weights ?? false);
  return answerText(splitter, options, layout ?? textFormat(options, splitter.words, printer));
}

function generate(morphology: Morphology, options: LookupOptions): Totals {
  const { format } = options;
  const read =
    format === "tags" ? readReading : format === "apertium" && morphology.hasOwnNotation && readApertiumReading;
  if (!read) return answerAll(answeringFor(morphology, "generate", format), "generate", options);
  const inflecting: Answering = {
    analyze: (word) => morphology.analyze(word),
    generate(input: string): Answer {
      const reading = read(input);
      return reading ? morphology.inflect(reading) : morphology.generate(input);
    },
    get steps(): number {
      return morphology.steps;
    },
  };
  return answerAll(inflecting, "generate", options, format === "tags" ? formPrinter(options) : undefined);
}
