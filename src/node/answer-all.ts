import { InputError } from "../../compile/source/diagnostics";
import type { Answer } from "../../fsa/lookup/answer";
import type { Direction, TwoWayLookup } from "../spellings";
import { FORMATS } from "./answer-formats";
import { reportCutOff } from "./failure";
import { inputLines } from "./input-lines";
import { EXIT, isOutputClosed, print, report, setExitStatus } from "./streams";
import type { Thread } from "./thread-pool";

export interface AnswerOptions {
  /** The inputs. By default they are the lines of standard input. */
  readonly word?: readonly string[];
  readonly format: string;
  readonly weights?: boolean;
  readonly encoding?: string;
  readonly maxLineLength: number;
  /** Threads that share the lines of standard input. They print plain text without weights. */
  readonly threads?: (batchSize: number) => Thread[];
}

/** Output is written when this many characters have gathered, and whenever the input pauses. */
const OUTPUT_CHUNK = 1 << 14;

/** Prints the answer to each input, and gives the number of inputs. */
export function answerAll(machine: TwoWayLookup, direction: Direction, options: AnswerOptions): number {
  const format = FORMATS[options.format];
  const answerHere = (inputs: readonly string[]): void => {
    let output = "";
    for (const input of inputs) {
      const answer = answerTo(input, machine, direction);
      output += format(input, answer, options.weights ?? false);
      if (answer.cutOff !== undefined) reportCutOff(input, answer.cutOff);
      if (output.length < OUTPUT_CHUNK) continue;
      print(output);
      if (isOutputClosed()) return;
      output = "";
    }
    print(output);
  };
  let count = 0;
  for (const inputs of options.word ? [options.word] : inputLines(options.encoding, options.maxLineLength)) {
    const threads = options.threads?.(inputs.length) ?? [];
    const size = Math.ceil(inputs.length / (threads.length + 1));
    const part = (index: number): string[] => inputs.slice(index * size, (index + 1) * size);
    const shares = threads.map((thread, index) => thread(part(index + 1)));
    answerHere(part(0));
    for (const [index, share] of shares.entries()) {
      const printed = share();
      if (printed === undefined) answerHere(part(index + 1));
      else print(printed);
    }
    count += inputs.length;
    if (isOutputClosed()) break;
  }
  return count;
}

/** A malformed input gets a message and no result, and the run goes on. */
function answerTo(input: string, machine: TwoWayLookup, direction: Direction): Answer {
  try {
    return machine[direction](input);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report(`${input}: error: ${error.message}`);
    setExitStatus(EXIT.badInput);
    return [];
  }
}
