import { InputError } from "../../../compile/source/diagnostics";
import { Fsa } from "../../../fsa/core/automaton";
import type { CutOff } from "../../../fsa/lookup/answer";
import { ByteList } from "../../../fsa/tables/byte-list";
import type { Direction } from "../../spellings";
import { reportCutOff } from "../failure";
import { EXIT, isOutputClosed, print, report, setExitStatus } from "../streams";
import { ThreadPool } from "../threads/thread-pool";
import type { Printer } from "./answer-formats";
import { Answerer, type Answering, type AnswerSettings, type AnswerSink } from "./answerer";
import { inputLines } from "./input-lines";

export interface AnswerOptions extends Omit<AnswerSettings, "direction"> {
  /** The inputs. By default they are the lines of standard input. */
  readonly word?: readonly string[];
  readonly encoding?: string;
  readonly maxLineLength: number;
}

export interface Totals {
  readonly inputs: number;
  readonly steps: number;
}

const TERMINAL: AnswerSink = {
  write(bytes: Uint8Array): boolean {
    print(bytes);
    return !isOutputClosed();
  },
  trouble(input: string, cause: InputError | CutOff): void {
    if (cause instanceof InputError) {
      report(`${input}: error: ${cause.message}`);
      setExitStatus(EXIT.badInput);
    } else reportCutOff(input, cause);
  },
};

/** Prints the answer to each input. A transducer's long input is shared among threads, unless a `printer` takes the format's place. */
export function answerAll(grammar: Answering, direction: Direction, options: AnswerOptions, printer?: Printer): Totals {
  const { format, weights, foldCase, isExact, maxResults, maxSteps, best, beam } = options;
  const settings = { direction, format, weights, foldCase, isExact, maxResults, maxSteps, best, beam };
  const answerer = new Answerer(grammar, settings, TERMINAL, printer);
  const pool =
    grammar instanceof Fsa && printer === undefined ? new ThreadPool(grammar, settings, answerer, TERMINAL) : undefined;
  const inputCount = (): number => answerer.inputCount + (pool?.inputCount ?? 0);
  if (options.word !== undefined) for (const word of options.word) answerer.answerWord(word);
  else {
    const text = new ByteList();
    try {
      for (const lines of inputLines(options.encoding, options.maxLineLength, inputCount)) {
        text.length = 0;
        text.appendBytes(lines);
        if (!(pool?.answer(text) ?? answerer.answerLines(text, 0, text.length))) break;
      }
    } finally {
      pool?.stop();
    }
  }
  return { inputs: inputCount(), steps: answerer.steps + (pool?.steps ?? 0) };
}
