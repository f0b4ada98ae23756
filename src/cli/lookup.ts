import { type Command, Option } from "commander";
import type { Limits } from "../../compile/source/context";
import { InputError, UsageError } from "../../compile/source/diagnostics";
import type { Answer } from "../../fsa/lookup/answer";
import type { Morphology } from "../morphology";
import type { CompileOptions } from "../options";
import { FORMATS } from "./answer-formats";
import { reportCutOff } from "./failure";
import { collect, engineOption, grammarCommand, openGrammar } from "./grammar-options";
import { inputLines } from "./input-lines";
import { EXIT, print, report, setExitStatus } from "./streams";

type Direction = "analyze" | "generate";
type LookupOptions = CompileOptions &
  Limits & { word?: string[]; format: string; weights?: boolean; stats?: boolean; trace?: boolean };

/** Output is written when this many characters have gathered, and whenever the input pauses. */
const OUTPUT_CHUNK = 1 << 15;

export function addLookupCommand(program: Command, direction: Direction, description: string): void {
  grammarCommand(program, direction, description)
    .option("-w, --word <input>", "look this up instead of each line of standard input (repeatable)", collect)
    .option("--weights", "add each result's weight")
    .addOption(new Option("--format <name>", "the output format").choices(Object.keys(FORMATS)).default("text"))
    .option("--fold-case", "also analyze capitalized words in lower case")
    .addOption(engineOption())
    .option("--trace", "print each step of a two-level search on standard error (implies --engine naive)")
    .option("--stats", "print steps and time on standard error")
    .action((paths: string[], options: LookupOptions): void => lookUp(direction, paths, options));
}

function lookUp(direction: Direction, paths: string[], options: LookupOptions): void {
  if (options.trace && options.engine === "compiled")
    throw new UsageError("--trace needs the naive or the bigmachine engine");
  const morphology = openGrammar(paths, options.trace ? { engine: "naive", ...options, onTrace: report } : options);
  const format = FORMATS[options.format];
  const started = process.uptime();
  let count = 0;
  for (const inputs of options.word ? [options.word] : inputLines(options.encoding, options.maxLineLength)) {
    let output = "";
    for (const input of inputs) {
      const answer = answerTo(input, morphology, direction);
      output += format(input, answer, options.weights ?? false);
      if (answer.cutOff !== undefined) reportCutOff(input, answer.cutOff);
      if (output.length < OUTPUT_CHUNK) continue;
      print(output);
      output = "";
    }
    print(output);
    count += inputs.length;
  }
  const milliseconds = (process.uptime() - started) * 1000;
  if (options.stats) report(`${count} inputs, ${morphology.steps} steps, ${milliseconds.toFixed(1)} ms`);
}

/** A malformed input gets a message and no result, and the run goes on. */
function answerTo(input: string, morphology: Morphology, direction: Direction): Answer {
  try {
    return morphology[direction](input);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report(`${input}: error: ${error.message}`);
    setExitStatus(EXIT.badInput);
    return [];
  }
}
