import Papa from "papaparse";
import { groupsOf } from "../../fsa/tables/collections";
import { errorAt } from "../source/diagnostics";
import type { Position, Source } from "../source/source";

/** A row of a spreadsheet. Its cells are trimmed. */
export interface SheetRow {
  readonly cells: readonly string[];
  readonly at: Position;
  /** Whether it opens a quotation mark that it does not close as a spreadsheet would. */
  readonly isMisquoted: boolean;
}

/** In the order of preference. A table with commas has semicolons among its tags, but one with semicolons seldom has a comma in each row. */
const DELIMITERS = ["\t", ",", ";"];
const SAMPLE_ROWS = 500;

function parsed(source: Source, delimiter: string, options: { preview?: number; fastMode?: boolean } = {}): SheetRow[] {
  const rows: SheetRow[] = [];
  let offset = 0;
  Papa.parse<string[]>(source.text, {
    ...options,
    delimiter,
    newline: "\n",
    step({ data, errors, meta }) {
      const cells = data.map((cell) => cell.trim());
      const isComment = cells[0].startsWith("#") && cells.slice(1).every((cell) => cell === "");
      if (cells.some(Boolean) && !isComment)
        rows.push({ cells, at: { source, offset }, isMisquoted: errors.length > 0 });
      offset = meta.cursor;
    },
  });
  return rows;
}

/** The share of the rows that have the commonest number of cells. Two cells count for less, as tags alone may make them. */
function regularity(rows: readonly SheetRow[]): number {
  const widths = [...groupsOf(rows, ({ cells }) => cells.length)].filter(([width]) => width > 1);
  return Math.max(0, ...widths.map(([width, alike]) => (alike.length / rows.length) * (width > 2 ? 1 : 0.9)));
}

/** The rows that hold something, in the columns that do. A row that is only a cell starting with `#` is a comment. */
export function readSheet(source: Source): SheetRow[] {
  if (/^(?:PK\p{Cc}{2}|%PDF)/u.test(source.text))
    throw errorAt({ source, offset: 0 }, "this is no text: save the sheet as CSV, or with tabs");
  const samples = DELIMITERS.map((delimiter) => parsed(source, delimiter, { preview: SAMPLE_ROWS }));
  const scores = samples.map(regularity);
  // Tabs stand in no cell by chance, and neither do commas in most rows, even where the rows are of unequal length.
  const isThroughout = (rows: readonly SheetRow[]): boolean =>
    rows.filter(({ cells }) => cells.length > 1).length * 2 > rows.length;
  const delimiter = isThroughout(samples[0]) ? "\t" : DELIMITERS[scores.indexOf(Math.max(...scores))];
  let rows = parsed(source, delimiter);
  // Lists with tabs, such as UniMorph's, have no quoting, and their words may start with a quotation mark.
  if (delimiter === "\t" && rows.some(({ isMisquoted }) => isMisquoted))
    rows = parsed(source, delimiter, { fastMode: true });
  const misquoted = rows.find(({ isMisquoted }) => isMisquoted);
  if (misquoted !== undefined)
    throw errorAt(misquoted.at, 'a cell of this row starts with ", but does not end with one', "syntax");
  const isUsed: boolean[] = [];
  for (const { cells } of rows) for (const [column, cell] of cells.entries()) isUsed[column] ||= cell !== "";
  return isUsed.every(Boolean)
    ? rows
    : rows.map((row) => ({ ...row, cells: row.cells.filter((_cell, column) => isUsed[column]) }));
}
