import type { Answer, Result } from "../../../fsa/lookup/answer";
import { type Fst, pairsOf } from "../../../fsa/pairs";
import { report } from "../../node/streams";

/** Makes the results for an input into those that are printed. */
export type Shaping = (input: string, answer: Readonly<Answer>) => Answer;

export interface ShapingOptions {
  readonly mostResults: number;
  readonly mostWeights: number;
  /** Whether the results take the case of this input. */
  readonly copiesCase: (input: string) => boolean;
  readonly showsWeights: boolean;
}

const hasCapital = (text: string): boolean => text !== text.toLowerCase();
const isSmall = (letter: string): boolean => letter !== letter.toUpperCase();

const isTag = (symbol: string): boolean => /^\P{L}./su.test(symbol);

/** Matches the longest symbol, or else one character. */
function symbolPattern(sigma: readonly string[]): RegExp {
  const long = sigma.filter((symbol) => symbol.length > 1).sort((left, right) => right.length - left.length);
  return new RegExp([...long.map((symbol) => symbol.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")), "."].join("|"), "gsu");
}

/** The first two letters of `input` decide: `Ab` capitalizes the first symbol, and `AB` or a lone `A` all but the tags. */
function inCaseOf(input: string, output: string, symbols: RegExp): string {
  const [first = "", second = first] = input;
  if (!hasCapital(first) || !(hasCapital(second) || isSmall(second))) return output;
  const isAll = hasCapital(second);
  return output.replace(symbols, (symbol, at) =>
    (isAll || at === 0) && !isTag(symbol) ? symbol.toUpperCase() : symbol,
  );
}

/** By weight, and then by the numbers of the symbols in the machine's file. That decides what `-N 1` picks. */
function inFileOrder(answer: Readonly<Answer>, symbols: RegExp, numbers: ReadonlyMap<string, number>): Result[] {
  const keyOf = (output: string): string =>
    output.replace(symbols, (symbol) => String.fromCharCode(numbers.get(symbol) ?? 0));
  return answer
    .map((result) => ({ result, key: answer.length > 1 ? keyOf(result.output) : "" }))
    .sort(
      (left, right) => left.result.weight - right.result.weight || +(left.key > right.key) - +(left.key < right.key),
    )
    .map(({ result }) => result);
}

export function shaping(fst: Fst, { mostResults, mostWeights, copiesCase, showsWeights }: ShapingOptions): Shaping {
  const { sigma } = pairsOf(fst);
  const symbols = symbolPattern(sigma);
  const numbers = new Map(sigma.map((symbol, number) => [symbol, number]));
  return (input, answer) => {
    const heaviest = [...new Set(answer.map(({ weight }) => weight))][mostWeights - 1] ?? Infinity;
    const isRecased = hasCapital(input) && copiesCase(input);
    const kept: Answer = inFileOrder(answer, symbols, numbers)
      .filter(({ weight }, index) => index < mostResults && weight <= heaviest)
      .map(({ output, weight }) => {
        const suffix = showsWeights ? `~${Number(weight.toPrecision(6))}~` : "";
        return { output: (isRecased ? inCaseOf(input, output, symbols) : output) + suffix, weight };
      });
    // Whoever asked for the best few has them all.
    if (answer.cutOff !== undefined && kept.length === answer.length) {
      kept.cutOff = answer.cutOff;
      report(`${input}: cut off: ${answer.cutOff.message}`);
    }
    return kept;
  };
}
