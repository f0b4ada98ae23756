import { errorIn } from "../source/diagnostics";

const COUNT = String.raw`(?<count>\d+(?:\.\d+)?)`;

/** How lists of counts are written: as by `uniq -c`, with the count last, and with a rank in front as well. */
const LAYOUTS = [
  String.raw`^\s*\d+\t(?<word>[^\t]+)\t${COUNT}\s*$`,
  String.raw`^\s*${COUNT}(?:[\s,;]\s*(?<word>.*?))?\s*$`,
  String.raw`^\s*(?<word>.*?\S)[\s,;]\s*${COUNT}\s*$`,
].map((pattern) => new RegExp(pattern, "u"));

/** A text is a list of counts if this share of its first lines has a count and a single word. */
const LEAST_SHARE = 0.5;
const SAMPLE_LINES = 20;

const isBlank = (line: string): boolean => /^\s*(?:#(?![^\s]*[\s,;]+\d+\s*$).*)?$/su.test(line);

/** The pattern for the lines of a list of counts that starts so, or undefined for running text. */
export function layoutOf(start: string): RegExp | undefined {
  const lines = start.split(/\r\n?|\n/, SAMPLE_LINES).filter((line) => !isBlank(line));
  const fits = (layout: RegExp): number =>
    lines.filter((line) => /^\S+$/.test(layout.exec(line)?.groups?.word ?? "")).length;
  return LAYOUTS.find((layout) => lines.length > 0 && fits(layout) >= lines.length * LEAST_SHARE);
}

/** The words of such a list with their counts. Throws a `CompileError` at a line that has none. */
export function* readCounts(file: string, chunks: Iterable<string>, layout: RegExp): Generator<[string, number]> {
  let [held, line] = ["", 0];
  function* entriesOf(lines: readonly string[]): Generator<[string, number]> {
    for (const text of lines) {
      line++;
      if (isBlank(text)) continue;
      const { word, count } = layout.exec(text)?.groups ?? {};
      if (count === undefined)
        throw errorIn(
          { file, line, column: 1 },
          "expected a count and a word, as on the other lines; a comment or a header starts with #",
        );
      // `uniq -c` counts empty lines too.
      if (word) yield [word, Number(count)];
    }
  }
  for (const chunk of chunks) {
    // A return at the end may be half of a line end.
    const lines = (held + chunk).split(/\r?\n|\r(?!$)/);
    held = lines.pop() as string;
    yield* entriesOf(lines);
  }
  yield* entriesOf([held]);
}
