import { decoderFor, encodingAdvice, markedEncoding } from "../../compile/source/decode";
import { LimitError } from "../../fsa/limits";
import { EXIT, inputChunks, report, setExitStatus } from "./streams";

const LINE_END = /\r\n?|\n/;
const REPLACEMENT = "\uFFFD";

/** The lines of standard input, in batches as they arrive. */
export function* inputLines(legacyEncoding: string | undefined, maxLineLength: number): Generator<string[]> {
  let decoder: TextDecoder | undefined;
  let unfinished = "";
  let endedInReturn = false;
  let lineCount = 0;
  let hasComplained = false;
  let spellsReplacement = false;

  function* checked(lines: string[], mayBeFaulty: boolean): Generator<string[]> {
    const faulty = mayBeFaulty ? lines.findIndex((line: string): boolean => line.includes(REPLACEMENT)) : -1;
    if (faulty >= 0 && !hasComplained && !spellsReplacement) {
      report(`standard input:${lineCount + faulty + 1}: error: ${encodingAdvice(decoder?.encoding ?? "utf-8")}`);
      setExitStatus(EXIT.badInput);
      hasComplained = true;
    }
    const long = [...lines, unfinished].findIndex((line: string): boolean => line.length > maxLineLength);
    yield long < 0 ? lines : lines.slice(0, long);
    if (long >= 0)
      throw new LimitError(`line ${lineCount + long + 1} of standard input`, "maxLineLength", maxLineLength);
    lineCount += lines.length;
  }

  for (const chunk of inputChunks()) {
    decoder ??= decoderFor(markedEncoding(chunk) ?? legacyEncoding ?? "utf-8");
    spellsReplacement ||= chunk.includes(REPLACEMENT);
    let text = decoder.decode(chunk, { stream: true });
    if (endedInReturn && text.startsWith("\n")) text = text.slice(1);
    endedInReturn = text.endsWith("\r");
    text = unfinished + text;
    const lines = text.split(text.includes("\r") ? LINE_END : "\n");
    unfinished = lines.pop() as string;
    yield* checked(lines, text.includes(REPLACEMENT));
  }
  const last = unfinished + (decoder?.decode() ?? "");
  if (last !== "") yield* checked([last], true);
}
