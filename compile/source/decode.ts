import { errorAt, UsageError } from "./diagnostics";
import { normalizeSource, type Source } from "./source";

/** How many bytes are looked at to recognize UTF-16 that has no byte-order mark. */
const SAMPLE = 4096;

/** The encoding that the first bytes show. In UTF-16 each space or line end has a zero byte. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE);
  const zeros = [0, 0];
  for (let at = 0; at < sample.length; at++) if (sample[at] === 0) zeros[at % 2]++;
  const most = Math.max(...zeros);
  if (most * 40 <= sample.length || areStrays(most, sample)) return undefined;
  return zeros[1] >= zeros[0] ? "utf-16le" : "utf-16be";
}

/** Read as UTF-8, Latin UTF-16 is half zeros, and that of other scripts has control characters or is invalid. */
function areStrays(zeros: number, sample: Uint8Array): boolean {
  const text = decoderFor("utf-8").decode(sample, { stream: true });
  if (/[^\P{Cc}\0\t\n\r]/u.test(text)) return false;
  return zeros === 1 || (zeros * 3 < sample.length && !text.includes("\uFFFD"));
}

export function decoderFor(encoding: string, fatal = false): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal });
  } catch {
    throw new UsageError(
      `"${encoding}" is not a known encoding: try a name such as windows-1252, iso-8859-2 or koi8-r`,
    );
  }
}

export function encodingAdvice(encoding: string): string {
  return `this line is not valid ${encoding.toUpperCase()}: save it as UTF-8, or name its encoding, as in --encoding windows-1252`;
}

/** Reads Unicode text as it is marked, and other text in the `legacy` encoding. It never guesses a code page. */
export function decodeSource(name: string, bytes: Uint8Array, legacy?: string): Source {
  const marked = markedEncoding(bytes);
  const encodings = marked === undefined && legacy !== undefined ? [decoderFor(legacy).encoding] : [];
  // Text in a code page is almost never valid UTF-8, so a grammar may mix files of both kinds.
  if (!encodings[0]?.startsWith("utf-16")) encodings.unshift(marked ?? "utf-8");
  for (const encoding of encodings) {
    try {
      // In streaming mode Node keeps off a shortcut that reads windows-1252 as Latin-1.
      const decoder = decoderFor(encoding, true);
      return normalizeSource({
        name,
        text: decoder.decode(bytes, { stream: encoding !== "utf-8" }) + decoder.decode(),
      });
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
    }
  }
  const encoding = encodings[encodings.length - 1];
  const source = normalizeSource({ name, text: decoderFor(encoding).decode(bytes) });
  throw errorAt({ source, offset: Math.max(source.text.indexOf("\uFFFD"), 0) }, encodingAdvice(encoding), "encoding");
}
