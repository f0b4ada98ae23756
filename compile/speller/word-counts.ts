import { groupsOf, remembered } from "../../fsa/tables/collections";
import { errorIn } from "../source/diagnostics";

/** How the lines of a list of counts are written. */
export interface CountLayout {
  readonly separator: Separator;
  readonly width: number;
  readonly wordColumn: number;
  readonly countColumn: number;
}

/** A space stands for any white space. */
const SEPARATORS = ["\t", ";", ",", " "] as const;
type Separator = (typeof SEPARATORS)[number];

const SAMPLE_LINES = 20;
/** A text is a list of counts if this share of its first lines has one layout. */
const LEAST_SHARE = 0.5;

function numberIn(cell: string): number | undefined {
  if (/^\d{1,3}(?:[,'\s]\d{3})+$/.test(cell)) return Number(cell.replace(/\D/g, ""));
  return /^\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i.test(cell) ? Number(cell) : undefined;
}

const isNumber = (cell: string): boolean => numberIn(cell) !== undefined;

/** Spreadsheets put quotes around a cell that holds the separator. */
const cellPattern = (separator: Separator): RegExp =>
  new RegExp(`(?<=^|${separator})(?:"((?:[^"]|"")+)"(?=${separator}|$)|([^${separator}]*))(?:${separator}|$)`, "g");
const cellPatterns = new Map<Separator, RegExp>();

function cellsOf(line: string, separator: Separator): string[] {
  if (separator === " ") return line.trim().split(/\s+/);
  const cells = Array.from(
    line.trim().matchAll(remembered(cellPatterns, separator, cellPattern)),
    ([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain.trim(),
  );
  return cells.slice(0, cells.findLastIndex((text) => text !== "") + 1);
}

/** A hashtag that has a count is no comment. */
const isBlank = (line: string): boolean => /^\s*(?:#(?!\S*[\s,;]+\d+\s*$).*)?$/su.test(line);

/** The word is the first cell that is no number. The count is the first number after it, or else the last before it. */
function layoutOfLine(line: string, separator: Separator): CountLayout | undefined {
  const cells = cellsOf(line, separator);
  const words = cells.filter((cell) => !isNumber(cell));
  // A sentence may have a number too, and so white space divides a list only if it has one word on a line.
  if (
    words.length === 0 ||
    words.length === cells.length ||
    /\s/.test(words[0]) ||
    (separator === " " && words.length > 1)
  )
    return undefined;
  const wordColumn = cells.indexOf(words[0]);
  const after = cells.findIndex((cell, column) => column > wordColumn && isNumber(cell));
  return { separator, width: cells.length, wordColumn, countColumn: after < 0 ? wordColumn - 1 : after };
}

/** The layout of a list of counts that starts so, or undefined for running text. */
export function layoutOf(start: string): CountLayout | undefined {
  const lines = start.split(/\r\n?|\n/, SAMPLE_LINES).filter((line) => !isBlank(line));
  for (const separator of SEPARATORS) {
    const layouts = lines.flatMap((line) => layoutOfLine(line, separator) ?? []);
    const [commonest = []] = [...groupsOf(layouts, (layout) => JSON.stringify(layout)).values()].sort(
      (left, right) => right.length - left.length,
    );
    if (commonest.length > 0 && commonest.length >= lines.length * LEAST_SHARE) return commonest[0];
  }
  return undefined;
}

/** Between spaces, an entry may be several words. One that ends in a number would be taken for part of the count. */
function entryOf(
  line: string,
  { separator, width, wordColumn, countColumn }: CountLayout,
): [string, number] | undefined {
  const cells = cellsOf(line, separator);
  // `uniq -c` counts empty lines too.
  if (cells.length === 1 && isNumber(cells[0]) && countColumn === 0) return ["", 0];
  const words = cells.slice(wordColumn, wordColumn + 1 + cells.length - width);
  const isAmbiguous =
    words.length > 1 && (separator !== " " || isNumber(words[countColumn < wordColumn ? 0 : words.length - 1]));
  const count = numberIn(cells[countColumn < wordColumn ? countColumn : countColumn + cells.length - width] ?? "");
  return words.length === 0 || isAmbiguous || count === undefined ? undefined : [words.join(" "), count];
}

/** The words of such a list with their counts. A first line with no digit is a header. Throws a `CompileError` at any other that does not fit. */
export function* readCounts(file: string, chunks: Iterable<string>, layout: CountLayout): Generator<[string, number]> {
  let [held, line, isFirst] = ["", 0, true];
  function* entriesOf(lines: readonly string[]): Generator<[string, number]> {
    for (const text of lines) {
      line++;
      if (isBlank(text)) continue;
      const entry = entryOf(text, layout);
      const isHeader = isFirst && !/\d/.test(text) && cellsOf(text, layout.separator).length >= layout.width;
      isFirst = false;
      if (entry === undefined && !isHeader)
        throw errorIn(
          { file, line, column: 1 },
          "expected a count and a word, in the same columns as on the other lines",
        );
      if (entry !== undefined && entry[0] !== "") yield entry;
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
