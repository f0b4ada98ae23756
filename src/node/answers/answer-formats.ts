import type { Answer } from "../../../fsa/lookup/answer";
import type { ByteResults } from "../../../fsa/lookup/byte-results";
import type { ByteList } from "../../../fsa/tables/byte-list";

/** One input, as a stretch of UTF-8. */
export interface Line {
  text: ByteList;
  start: number;
  end: number;
}

/** Appends an answer to `output`. Where `results` were set from an `answer`, that has their features. */
export type AnswerFormat = (
  output: ByteList,
  input: Line,
  results: ByteResults,
  withWeights: boolean,
  answer?: Answer,
) => void;

/** Prints an answer from its strings, which is slower than an `AnswerFormat` but may ask the grammar more. */
export type Printer = (input: string, answer: Readonly<Answer>) => string;

export const printedBy =
  (printer: Printer): AnswerFormat =>
  (output, { text, start, end }, results, _withWeights, answer = results.toAnswer()) =>
    output.appendText(printer(text.textAt(start, end), answer));

/** How each guess is marked: by a last column, or in a stream format by a last tag. */
export const GUESSED = "guessed";
export const GUESSED_TAG = `<${GUESSED}>`;

const [TAB, NEWLINE, STAR, SLASH, OPENER, CLOSER, BACKSLASH] = [..."\t\n*/<>\\"].map((sign) => sign.charCodeAt(0));

/** `input⇥output`, and the room for one more byte. */
function pair(output: ByteList, { text, start, end }: Line, results: ByteResults, result: number): void {
  const [from, to] = [results.starts[result], results.ends[result]];
  output.reserve(end - start + to - from + 4);
  output.append(text, start, end);
  output.push(TAB);
  output.append(results.text, from, to);
}

function copy(output: ByteList, { text, start, end }: Line): void {
  output.reserve(end - start);
  output.append(text, start, end);
}

/** What `flookup` prints. */
const text: AnswerFormat = (output, input, results, withWeights) => {
  for (let index = 0; index < results.count; index++) {
    pair(output, input, results, results.order[index]);
    if (withWeights) output.appendText(`\t${results.weights[results.order[index]]}`);
    if (results.areGuesses) output.appendText(`\t${GUESSED}`);
    output.push(NEWLINE);
  }
  if (results.count === 0 || results.cutOff !== undefined) {
    copy(output, input);
    output.appendText(results.cutOff === undefined ? "\t+?\n" : "\t+...\n");
  }
  output.push(NEWLINE);
};

/** The variations on that which the lookup tools of foma and HFST offer. */
export interface Layout {
  /** Whether a line starts with the input and the `separator`. */
  readonly echoes: boolean;
  readonly separator: string;
  /** Follows each answer. */
  readonly end: string;
  readonly repeatsUnknown?: boolean;
  readonly weighs?: boolean;
}

export function laidOut({ echoes, separator, end, repeatsUnknown, weighs }: Layout): AnswerFormat {
  const echo = (output: ByteList, input: Line): void => {
    if (!echoes) return;
    copy(output, input);
    output.appendText(separator);
  };
  return (output, input, results) => {
    for (let index = 0; index < results.count; index++) {
      const result = results.order[index];
      echo(output, input);
      copy(output, { text: results.text, start: results.starts[result], end: results.ends[result] });
      output.appendText(weighs ? `\t${Number(results.weights[result].toPrecision(6))}\n` : "\n");
    }
    if (results.count === 0 || results.cutOff !== undefined) {
      echo(output, input);
      if (repeatsUnknown) echo(output, input);
      output.appendText(results.cutOff === undefined ? "+?\n" : "+...\n");
    }
    output.appendText(end);
  };
}

/** What `hfst-lookup` prints. */
const hfst: AnswerFormat = (output, input, results) => {
  for (let index = 0; index < results.count; index++) {
    const weight = results.weights[results.order[index]];
    pair(output, input, results, results.order[index]);
    if (results.areGuesses) output.appendText(`\t${weight.toFixed(6)}\t${GUESSED}\n`);
    else output.appendText(weight === 0 ? "\t0.000000\n" : `\t${weight.toFixed(6)}\n`);
  }
  if (results.count === 0 || results.cutOff !== undefined) {
    copy(output, input);
    output.push(TAB);
    copy(output, input);
    output.appendText(results.cutOff === undefined ? "+?\tinf\n" : "+...\tinf\n");
  }
  output.push(NEWLINE);
};

/** By byte: what is written in its place, if anything. */
type Escapes = readonly (string | undefined)[];

function escapes(escaped: (character: string) => string): Escapes {
  return Array.from({ length: 256 }, (_none, byte) => {
    const character = String.fromCharCode(byte);
    return byte >= 0x80 || escaped(character) === character ? undefined : escaped(character);
  });
}

function escaping(output: ByteList, { bytes }: ByteList, start: number, end: number, table: Escapes): void {
  output.reserve((end - start) * 6);
  for (let at = start; at < end; at++) {
    const escaped = table[bytes[at]];
    if (escaped === undefined) output.push(bytes[at]);
    else output.appendText(escaped);
  }
}

const JSON_ESCAPES = escapes((character) => JSON.stringify(character).slice(1, -1));

const jsonl: AnswerFormat = (output, input, results, _withWeights, answer) => {
  output.appendText('{"input":"');
  escaping(output, input.text, input.start, input.end, JSON_ESCAPES);
  output.appendText('","results":[');
  for (let index = 0; index < results.count; index++) {
    const result = results.order[index];
    output.appendText(index === 0 ? '{"output":"' : ',{"output":"');
    escaping(output, results.text, results.starts[result], results.ends[result], JSON_ESCAPES);
    const weight = results.weights[result];
    const features = answer?.[result].features;
    if (results.areGuesses) output.appendText(`","weight":${weight},"guessed":true}`);
    else if (features !== undefined) output.appendText(`",${JSON.stringify({ weight, features }).slice(1)}`);
    else output.appendText(weight === 0 ? '","weight":0}' : `","weight":${JSON.stringify(weight)}}`);
  }
  const { cutOff } = results;
  output.appendText(
    cutOff === undefined ? '],"complete":true}\n' : `],"complete":false,"cutOff":${JSON.stringify(cutOff)}}\n`,
  );
};

/** A word as Apertium's stream writes it. */
export const apertiumWord = (word: string): string => word.replace(/[\\^$/[\]{}@*<>]/g, "\\$&");

const WORD_ESCAPES = escapes(apertiumWord);
const READING_ESCAPES = escapes((character) => character.replace(/[\\^$/[\]{}@]/, "\\$&"));

/** The brackets of a tag stay, and any other is escaped. */
function reading(output: ByteList, text: ByteList, start: number, end: number): void {
  const { bytes } = text;
  const nextBracket = (from: number): number => {
    let at = from;
    while (at < end && bytes[at] !== OPENER && bytes[at] !== CLOSER) at++;
    return at;
  };
  output.reserve(2);
  output.push(SLASH);
  if (start < end && bytes[start] === STAR) output.push(BACKSLASH);
  let copied = start;
  for (let at = nextBracket(start); at < end; ) {
    const next = nextBracket(at + 1);
    const isTag = bytes[at] === OPENER && next > at + 1 && next < end && bytes[next] === CLOSER;
    if (!isTag) {
      escaping(output, text, copied, at, READING_ESCAPES);
      output.push(BACKSLASH);
      copied = at;
    }
    at = isTag ? nextBracket(next + 1) : next;
  }
  escaping(output, text, copied, end, READING_ESCAPES);
}

/** Apertium's stream format. */
const apertium: AnswerFormat = (output, input, results) => {
  output.appendText("^");
  escaping(output, input.text, input.start, input.end, WORD_ESCAPES);
  for (let index = 0; index < results.count; index++) {
    reading(output, results.text, results.starts[results.order[index]], results.ends[results.order[index]]);
    if (results.areGuesses) output.appendText(GUESSED_TAG);
  }
  if (results.cutOff !== undefined) output.appendText("/+...");
  else if (results.count === 0) {
    output.appendText("/*");
    escaping(output, input.text, input.start, input.end, WORD_ESCAPES);
  }
  output.appendText("$\n");
};

export const FORMATS: Readonly<Record<string, AnswerFormat>> = { text, jsonl, hfst, apertium };
