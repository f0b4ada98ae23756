import { ByteList } from "../../../fsa/tables/byte-list";
import { addIfNew } from "../../../fsa/tables/collections";
import type { Piece, TextSplitter } from "../../../fsa/text/splitter";
import { reportCutOff } from "../failure";
import { inputChunks, isOutputClosed, print } from "../streams";
import type { Totals } from "./answer-all";
import { appendExactly, inputText } from "./input-text";
import { PrintedItems } from "./printed-items";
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
  const output = new ByteList();
  const printed = new PrintedItems(writeToken, !format.holdsBack, MOST_REMEMBERED);
  const reported = new Set<string>();
  let tokenCount = 0;

  function writeToken(bytes: ByteList, token: Piece): void {
    const cutOff = token.readings?.cutOff;
    // The output marks each one, so a reason is given once.
    if (cutOff !== undefined && addIfNew(reported, cutOff.message))
      reportCutOff(token.text.replace(/(?<=^.{40}).+/su, "..."), cutOff);
    bytes.appendText(format.token(token));
  }

  function answer(chunk: string, isLast: boolean): void {
    for (const piece of splitter.split(chunk, isLast)) {
      if (piece.readings === undefined) appendExactly(output, format.blank(piece.text));
      else {
        const place = printed.placeOf(piece);
        if (format.close !== undefined) output.appendText(format.close(false));
        printed.copy(place, output);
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
