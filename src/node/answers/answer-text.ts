import { ByteList } from "../../../fsa/tables/byte-list";
import { addIfNew } from "../../../fsa/tables/collections";
import type { Piece, TextSplitter } from "../../../fsa/text/splitter";
import { reportCutOff } from "../failure";
import { inputChunks, isOutputClosed, print } from "../streams";
import type { Totals } from "./answer-all";
import { appendExactly, inputText } from "./input-text";
import { type TextFormat, textFormat } from "./text-formats";
import { warmUpSooner } from "./warm-up";

export interface TextOptions {
  readonly format: string;
  readonly weights?: boolean;
  /** Lines of text. By default it is standard input. */
  readonly word?: readonly string[];
  readonly encoding?: string;
}

/** The printed tokens are forgotten once they take this many bytes. */
const MOST_REMEMBERED = 1 << 23;

/** Prints running text with its analyses, as it arrives. */
export function answerText(
  splitter: TextSplitter,
  options: TextOptions,
  format: TextFormat = textFormat(options, splitter.words),
): Totals {
  const { word, encoding } = options;
  warmUpSooner();
  const [output, printed] = [new ByteList(), new ByteList()];
  const places = new Map<Piece, [start: number, end: number]>();
  const reported = new Set<string>();
  let tokenCount = 0;

  function placeOf(token: Piece): [start: number, end: number] {
    const cutOff = token.readings?.cutOff;
    // The output marks each one, so a reason is given once.
    if (cutOff !== undefined && addIfNew(reported, cutOff.message))
      reportCutOff(token.text.replace(/(?<=^.{40}).+/su, "..."), cutOff);
    if (printed.length > MOST_REMEMBERED) {
      printed.length = 0;
      places.clear();
    }
    const start = printed.length;
    printed.appendText(format.token(token));
    const place: [number, number] = [start, printed.length];
    if (!format.holdsBack) places.set(token, place);
    return place;
  }

  function answer(chunk: string, isLast: boolean): void {
    for (const piece of splitter.split(chunk, isLast)) {
      if (piece.readings === undefined) appendExactly(output, format.blank(piece.text));
      else {
        const place = places.get(piece) ?? placeOf(piece);
        if (format.close !== undefined) output.appendText(format.close(false));
        output.reserve(place[1] - place[0]);
        output.append(printed, place[0], place[1]);
        tokenCount++;
      }
    }
    if (isLast) output.appendText(format.close?.(true) ?? "");
    print(output.content());
    output.length = 0;
  }

  for (const chunk of word?.map((line) => `${line}\n`) ?? inputText("standard input", inputChunks(), encoding)) {
    answer(chunk, false);
    if (isOutputClosed()) break;
  }
  answer("", true);
  return { inputs: tokenCount, steps: splitter.words.steps };
}
