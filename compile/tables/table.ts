import { remembered } from "../../fsa/tables/collections";
import type { Reading } from "../grammar/readings/reading";
import { type Diagnostics, errorAt } from "../source/diagnostics";
import { type Location, locate, type Source } from "../source/source";
import { type Role, type TableLayout, tableLayoutOf } from "./layout";
import { readSheet, type SheetRow } from "./rows";
import { tagsIn } from "./tags";

/** One form of a lemma, with the tags of its cell. */
export interface TableForm extends Reading {
  readonly form: string;
  /** Its row, if it is from a file. */
  readonly location?: Location;
}

/** What people and spreadsheets write in a cell that has no form. */
const NO_FORM = /^(?:[-–—]*|\?+|#?n\/a|#[A-Z/\d]+[!?])$/i;
/** How linguists mark a form as wrong, doubtful or optional. */
const ANNOTATED = /^[*?]|\?$|\(/;
/** What stands between the variants in one cell of a wide table. */
const BETWEEN_VARIANTS = /\s*[,;/\n]\s*|\s+~\s+/;

function warnOfUnread(
  { titleRows, headings, roles, body }: TableLayout,
  rows: readonly SheetRow[],
  diagnostics: Diagnostics,
): void {
  // One cell cannot be a row of the table, but a row with several may be one that has gone wrong.
  for (const { cells, at } of rows.slice(0, titleRows))
    if (cells.filter(Boolean).length > 1)
      diagnostics.warn("unread-cells", "title", at, "this row is taken for a title, and is not read");
  for (const [column, role] of roles.entries()) {
    const first = role === "ignored" ? body.find(({ cells }) => cells[column]) : undefined;
    if (first === undefined) continue;
    const name = headings?.[column] ? `the column "${headings[column]}"` : `the column with "${first.cells[column]}"`;
    diagnostics.warn("unread-cells", name, first.at, `${name} holds neither forms nor tags, and is not read`);
  }
}

/** The forms of a table in any of its layouts. */
export function readForms(source: Source, diagnostics: Diagnostics): TableForm[] {
  const rows = readSheet(source);
  if (rows.length === 0) throw errorAt({ source, offset: 0 }, "this table is empty");
  const layout = tableLayoutOf(rows);
  warnOfUnread(layout, rows, diagnostics);
  const { headings = [], roles, body } = layout;
  const tagSets = new Map<string, string[]>();
  let lemma = "";
  const forms = body.flatMap(({ cells, at }) => {
    const inRole = (role: Role): string[] => cells.filter((_cell, column) => roles[column] === role);
    // A spreadsheet saves a merged cell in its first row alone.
    lemma = inRole("lemma")[0] || lemma;
    const [shared, location] = [
      inRole("tags")
        .filter((cell) => !NO_FORM.test(cell))
        .join(" "),
      locate(at),
    ];
    const formOf = (form: string, tags: string): TableForm => ({
      lemma,
      form,
      tags: remembered(tagSets, tags, tagsIn),
      location,
    });
    const found = cells.flatMap((cell, column) => {
      if (NO_FORM.test(cell)) return [];
      if (roles[column] === "form") return formOf(cell, shared);
      const variants = roles[column] === "cell" ? cell.split(BETWEEN_VARIANTS).filter(Boolean) : [];
      return variants.map((form) => formOf(form, `${shared} ${headings[column]}`));
    });
    if (found.length === 0) diagnostics.warn("unread-cells", "no form", at, "this row has no form");
    else if (lemma === "") diagnostics.error(at, "this row has no lemma");
    else if (found.some(({ tags }) => tags.length === 0))
      diagnostics.error(
        at,
        "this row has a form, but no tags: each lemma needs a row, and the tags stand beside or above its forms",
      );
    else if (found.some(({ form }) => /[\n\t]/.test(lemma + form)))
      diagnostics.error(at, "a cell of this row has a line break or a tab in it");
    const annotated = found.find(({ form }) => ANNOTATED.test(form) && !ANNOTATED.test(lemma));
    if (annotated !== undefined)
      diagnostics.warn("annotated-form", "form", at, `"${annotated.form}" is taken as a form, with all its signs`);
    return found;
  });
  diagnostics.throwIfErrors();
  if (forms.length === 0) throw errorAt(rows[0].at, "this table holds no form");
  return forms;
}
