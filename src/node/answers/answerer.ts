import { InputError } from "../../../compile/source/diagnostics";
import { Fsa } from "../../../fsa/core/automaton";
import type { Fst } from "../../../fsa/core/pairs";
import type { Answer, CutOff } from "../../../fsa/lookup/answer";
import { ByteResults } from "../../../fsa/lookup/byte-results";
import { type SelectOptions, selectionOf } from "../../../fsa/lookup/selection";
import { TextLookup } from "../../../fsa/lookup/text-lookup";
import { ByteList, codePointAt } from "../../../fsa/tables/byte-list";
import { remembered } from "../../../fsa/tables/collections";
import { type Direction, type LookupOptions, lenient, type TwoWayLookup } from "../../spellings";
import { type AnswerFormat, FORMATS, type Layout, type Line, laidOut, type Printer, printedBy } from "./answer-formats";

/** How inputs are looked up and printed. It is plain data, which a thread can be sent. */
export interface AnswerSettings extends LookupOptions {
  readonly direction: Direction;
  readonly format: string | Layout;
  /** Tries no other spelling of an input that has no result. */
  readonly isExact?: boolean;
  readonly weights?: boolean;
}

/** Takes the printed answers, and hears of the inputs that were malformed or cut off. */
export interface AnswerSink {
  /** Gives false if no more answers are wanted. */
  write(bytes: Uint8Array): boolean;
  trouble(input: string, cause: InputError | CutOff): void;
}

/** A grammar's lookups. One that is just a transducer comes as that, and is then run from bytes to bytes. */
export type Answering = Fst | (TwoWayLookup & { readonly steps: number });

/** Output is written when this many bytes have gathered. */
const OUTPUT_CHUNK = 1 << 16;
const [NEWLINE, SPACE] = [0x0a, 0x20];

/** Turns inputs into printed answers. */
export class Answerer {
  inputCount = 0;
  private readonly lookup: TextLookup | undefined;
  private readonly look: (input: string) => Answer;
  private readonly format: AnswerFormat;
  private readonly selection: SelectOptions | undefined;
  private readonly results = new ByteResults();
  private readonly output = new ByteList(new Uint8Array(OUTPUT_CHUNK * 2));
  private readonly line: Line = { text: new ByteList(), start: 0, end: 0 };
  /** By code point: whether a word that starts with it has no other case to be looked up in. */
  private readonly isSmall = new Map<number, boolean>();

  constructor(
    private readonly grammar: Answering,
    private readonly settings: AnswerSettings,
    private readonly sink: AnswerSink,
    printer?: Printer,
  ) {
    const { direction, format } = settings;
    this.selection = selectionOf(settings);
    this.format = printer ? printedBy(printer) : typeof format === "string" ? FORMATS[format] : laidOut(format);
    if (grammar instanceof Fsa) {
      const lookup = new TextLookup(grammar, direction === "analyze" ? "lower" : "upper", settings);
      const exact = (input: string, selection?: SelectOptions): Answer => lookup.apply(input, selection);
      this.lookup = lookup;
      this.look = settings.isExact
        ? (input) => exact(input, this.selection)
        : lenient({ analyze: exact, generate: exact }, settings)[direction];
    } else this.look = (input) => grammar[direction](input);
  }

  get steps(): number {
    return this.lookup?.steps ?? (this.grammar as { steps: number }).steps;
  }

  /** Answers the lines from `start` to `end`, each of which ends in a line feed. Gives false if the sink wants no more. */
  answerLines(text: ByteList, start: number, end: number): boolean {
    const { format, line, output, results } = this;
    const { bytes } = text;
    const withWeights = this.settings.weights ?? false;
    line.text = text;
    for (let at = start; at < end; at++) {
      line.start = at;
      while (bytes[at] !== NEWLINE) at++;
      line.end = at;
      format(output, line, results, withWeights, this.answer(line));
      if (output.length >= OUTPUT_CHUNK && !this.flush()) return false;
    }
    return this.flush();
  }

  answerWord(word: string): void {
    const text = new ByteList();
    text.appendText(word);
    const line = { text, start: 0, end: text.length };
    this.format(this.output, line, this.results, this.settings.weights ?? false, this.answer(line));
    this.flush();
  }

  private flush(): boolean {
    const isWanted = this.sink.write(this.output.content());
    this.output.length = 0;
    return isWanted;
  }

  /** Fills `results`. An input that needs other spellings tried goes the way of a string, and its answer is returned. */
  private answer({ text, start, end }: Line): Answer | undefined {
    const { lookup, results } = this;
    this.inputCount++;
    let isAnswered = false;
    if (lookup !== undefined && !(this.settings.foldCase && this.mayHaveCapital(text.bytes, start, end))) {
      lookup.applyToBytes(text, start, end, results, this.selection);
      isAnswered =
        results.count > 0 ||
        this.settings.isExact ||
        results.cutOff !== undefined ||
        !hasOtherSpellings(text, start, end);
    }
    const answer = isAnswered ? undefined : this.answerTo(text.textAt(start, end));
    if (answer !== undefined) results.setTo(answer);
    if (results.cutOff !== undefined) this.sink.trouble(text.textAt(start, end), results.cutOff);
    return answer;
  }

  private mayHaveCapital(bytes: Uint8Array, start: number, end: number): boolean {
    return start < end && !remembered(this.isSmall, codePointAt(bytes, start), isSmallInitial);
  }

  /** A malformed input gets a message and no result, and the run goes on. */
  private answerTo(input: string): Answer {
    try {
      return this.look(input);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.sink.trouble(input, error);
      return [];
    }
  }
}

/** Whether trimming or normalizing would change the input. For ASCII that needs no string. */
function hasOtherSpellings(text: ByteList, start: number, end: number): boolean {
  const { bytes } = text;
  if (start < end && (bytes[start] <= SPACE || bytes[end - 1] <= SPACE)) return true;
  let at = start;
  while (at < end && bytes[at] < 0x80) at++;
  if (at === end) return false;
  const input = text.textAt(start, end);
  return input.trim().normalize("NFD") !== input || input.normalize("NFC") !== input;
}

function isSmallInitial(code: number): boolean {
  const initial = String.fromCodePoint(code);
  return initial === initial.toLowerCase().trim();
}
