import { isAscii } from "node:buffer";
import { decoderFor, encodingAdvice, markedEncoding } from "../../compile/source/decode";
import { LimitError } from "../../fsa/limits";
import { EXIT, inputChunks, report, setExitStatus } from "./streams";

const LINE_END = /\r\n?|\n/;
const REPLACEMENT = "\uFFFD";

function startsAsUtf8(chunk: Uint8Array): boolean {
  return !decoderFor("utf-8").decode(chunk, { stream: true }).includes(REPLACEMENT);
}

/** The lines of standard input, in batches as they arrive. */
export function* inputLines(legacyEncoding: string | undefined, maxLineLength: number): Generator<string[]> {
  let decoder: TextDecoder | undefined;
  let isFirst = true;
  let unfinished = "";
  let endedInReturn = false;
  let lineCount = 0;
  let hasComplained = false;
  let spellsReplacement = false;

  function* checked(lines: string[], mayBeFaulty: boolean): Generator<string[]> {
    const faulty = mayBeFaulty ? lines.findIndex((line) => line.includes(REPLACEMENT)) : -1;
    if (faulty >= 0 && !hasComplained && !spellsReplacement) {
      report(`standard input:${lineCount + faulty + 1}: error: ${encodingAdvice(decoder?.encoding ?? "utf-8")}`);
      setExitStatus(EXIT.badInput);
      hasComplained = true;
    }
    const long = [...lines, unfinished].findIndex((line) => line.length > maxLineLength);
    yield long < 0 ? lines : lines.slice(0, long);
    if (long >= 0)
      throw new LimitError(`line ${lineCount + long + 1} of standard input`, "maxLineLength", maxLineLength);
    lineCount += lines.length;
  }

  for (const chunk of inputChunks()) {
    // As in sources, text that is valid UTF-8 is read as that. ASCII shows nothing either way, so the choice waits.
    const marked = isFirst ? markedEncoding(chunk) : undefined;
    isFirst = false;
    if (marked !== undefined) decoder = decoderFor(marked);
    else if (!isAscii(chunk)) decoder ??= decoderFor(startsAsUtf8(chunk) ? "utf-8" : (legacyEncoding ?? "utf-8"));
    spellsReplacement ||= chunk.includes(REPLACEMENT);
    let text = decoder?.decode(chunk, { stream: true }) ?? chunk.toString("latin1");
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
