/**
 * Tells what the columns of a table hold. A _long_ table has a row for each form, as UniMorph's have. A _wide_ one has a row for
 * each lemma, and a column for each cell.
 */

import { commonBlocks } from "../source/common-blocks";
import { errorAt } from "../source/diagnostics";
import type { SheetRow } from "./rows";
import { tagsIn } from "./tags";

export type Role = "lemma" | "form" | "tags" | "cell" | "ignored";

export interface TableLayout {
  /** How many rows stand above the table, as its title. */
  readonly titleRows: number;
  /** By column. In a wide table, a heading has the tags of its cell. */
  readonly headings: readonly string[] | undefined;
  readonly roles: readonly Role[];
  readonly body: readonly SheetRow[];
}

const HEADINGS: readonly (readonly [Role, RegExp])[] = [
  ["lemma", /^(?:lemmas?|lemmata|lexemes?|head ?words?|(?:citation|dictionary|base)(?: ?form)?)$/],
  ["form", /^(?:(?:word|surface|inflected) ?)?forms?$|^(?:surface|inflected|inflection|target|expected)$/],
  ["tags", /^(?:(?:morph\w*|gram\w*|unimorph) )?(?:tags?|features?|feats)$|^(?:msd|cell|tagset|u?pos|part of speech)$/],
  [
    "ignored",
    /^(?:gloss|meaning|translation|english|definition|note|comment|remark|source|speaker|example|id|index|no|nr|number of|#|freq|frequency|count|date|ipa|segmentation)(?:e?s)?\.?$/,
  ],
];
/** These name the form where another column is the lemma, and the lemma where none is. */
const WORD = /^(?:words?|stems?|roots?|entry)$/;

/** A header is looked for among so many rows. */
const MOST_TITLE_ROWS = 20;
const SAMPLED_ROWS = 200;

const plain = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[\s_-]+/g, " ")
    .replace(/^# ?(?=.)|:$/g, "");
const namedRole = (heading: string): Role | undefined => HEADINGS.find(([, names]) => names.test(plain(heading)))?.[0];
const filled = ({ cells }: SheetRow): number => cells.filter(Boolean).length;

const looksLikeTags = (cell: string): boolean => /[;+<[]|^[A-Z\d][A-Z\d.,|>/:_ -]*$/.test(cell);

/** Tags look like tags, or else come again and again, as forms do not. */
function holdsTags(rows: readonly SheetRow[], column: number): boolean {
  const cells = rows.map(({ cells }) => cells[column] ?? "").filter((cell) => /[\p{L}\d]/u.test(cell));
  return (
    cells.length > 0 &&
    (cells.filter(looksLikeTags).length >= cells.length * 0.9 || new Set(cells).size * 2 <= cells.length)
  );
}

/**
 * The roles in a long table that does not name them. Of the first two columns of words, the lemmas are those that repeat more. Further
 * tags may follow the first, where semicolons part both them and the columns.
 */
function longRoles(rows: readonly SheetRow[], width: number): Role[] | undefined {
  const cellsIn = (column: number): string[] => rows.map(({ cells }) => cells[column] ?? "");
  const looks = (column: number): number => cellsIn(column).filter(looksLikeTags).length;
  const variety = (column: number): number => new Set(cellsIn(column)).size;
  const columns = Array.from({ length: width }, (_none, column) => column);
  const texts = columns.filter((column) => cellsIn(column).some((cell) => /\p{L}/u.test(cell))).slice(0, 3);
  const [tags] = texts
    .filter((column) => holdsTags(rows, column) && (column > texts[0] || looks(column) > rows.length / 2))
    .sort((a, b) => looks(b) - looks(a) || b - a);
  if (tags === undefined || texts.length < 3) return undefined;
  const [lemma, form] = texts
    .filter((column) => column !== tags)
    .sort((a, b) => (variety(a) >= variety(b) * 1.5 ? 1 : variety(b) >= variety(a) * 1.5 ? -1 : a - b));
  const isParted = cellsIn(tags).every((cell) => tagsIn(cell).length < 2);
  const isMoreTags = (column: number): boolean =>
    holdsTags(rows, column) && (isParted || looks(column) > rows.length / 2);
  const roleOf = (column: number): Role =>
    column === lemma
      ? "lemma"
      : column === form
        ? "form"
        : column === tags || (column > tags && isMoreTags(column))
          ? "tags"
          : "ignored";
  return columns.map(roleOf);
}

/** Whether a column has the look of forms, and not of genders or translations: a quarter of its cells share two letters in a row with their lemmas. */
function holdsFormsOf(rows: readonly SheetRow[], lemmas: number, column: number): boolean {
  const pairs = rows.slice(0, SAMPLED_ROWS).filter(({ cells }) => /[\p{L}\d]/u.test(cells[column] ?? ""));
  const akin = pairs.filter(({ cells }) =>
    commonBlocks([...cells[lemmas]], [...cells[column]]).some(({ length }) => length > 1),
  );
  return pairs.length < 2 || akin.length * 4 >= pairs.length;
}

function namedRoles(headings: readonly string[], body: readonly SheetRow[]): Role[] {
  const named = headings.map(namedRole);
  const word = headings.findIndex((heading) => WORD.test(plain(heading)));
  if (word >= 0 && !named.includes("lemma")) named[word] = "lemma";
  else if (word >= 0) named[word] = /word/i.test(headings[word]) && !named.includes("form") ? "form" : "ignored";
  if (!named.includes("lemma")) named[Math.max(0, named.indexOf(undefined))] = "lemma";
  // Beside the forms, a column such as "case" has a tag of each. One with no heading has those that a semicolon parted.
  if (named.includes("form")) {
    const hasTags = (column: number): boolean =>
      !headings[column] || !named.includes("tags") || holdsTags(body, column) || body.length < 4;
    return named.map((role, column) => role ?? (hasTags(column) ? "tags" : "ignored"));
  }
  const lemmas = named.indexOf("lemma");
  const isAkin = (column: number): boolean => holdsFormsOf(body, lemmas, column);
  const hasForms = named.some((role, column) => role === undefined && isAkin(column));
  const isCell = (column: number): boolean =>
    headings[column] !== "" && (looksLikeTags(headings[column]) || !hasForms || isAkin(column));
  return named.map((role, column) => role ?? (isCell(column) ? "cell" : "ignored"));
}

/** A heading that spans several columns stands in the first of them, as `Singular` may above `Nom` and `Gen`. */
function withSpans(headings: readonly string[], above: readonly string[], roles: readonly Role[]): string[] {
  let span = "";
  return headings.map((heading, column) => {
    span = above[column] || span;
    return roles[column] === "cell" ? `${span} ${heading}`.trim() : heading;
  });
}

export function tableLayoutOf(rows: readonly SheetRow[]): TableLayout {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  if (width < 2) throw errorAt(rows[0].at, "a table needs columns, with tabs, commas or semicolons between them");
  const top = rows.slice(0, MOST_TITLE_ROWS);
  const firstFull = Math.max(
    0,
    top.findIndex((row) => filled(row) >= Math.min(width, 3)),
  );
  const isHeader = (row: SheetRow, place: number): boolean =>
    filled(row) > 1 &&
    row.cells.some((cell) => ["lemma", "form"].includes(namedRole(cell) ?? "")) &&
    (place <= firstFull + 1 || row.cells.filter(namedRole).length > 1);
  const upper = top.findIndex(isHeader);
  const isTwoRows =
    upper >= 0 &&
    top[upper + 1]?.cells[0] === top[upper].cells[0] &&
    top[upper + 1].cells.join() !== top[upper].cells.join() &&
    namedRole(top[upper].cells[0]) === "lemma";
  const named = upper + Number(isTwoRows);
  // The corner above the lemmas is often left empty.
  const corner = firstFull > 0 && top[firstFull - 1].cells[0] === "" && filled(top[firstFull - 1]) > 1 ? 1 : 0;
  const titleRows = named >= 0 ? named : firstFull - corner;
  const [first, ...later] = rows.slice(titleRows);
  const headings = Array.from({ length: width }, (_none, column) => first.cells[column] ?? "");
  const roles = namedRoles(headings, later);
  const isNamedLong = named >= 0 && roles.includes("form");
  const cells = headings.filter((_heading, column) => roles[column] === "cell");
  const isNamedWide =
    (named >= 0 && cells.length > 0 && cells.every(looksLikeTags)) ||
    (roles.includes("tags") && headings.filter(Boolean).length > 3);
  const long = isNamedLong || isNamedWide ? undefined : longRoles(later.length > 0 ? later : [first], width);
  if (long !== undefined) {
    const own = first.cells[long.indexOf("tags")] ?? "";
    const isLikeTheRest = later.some(
      ({ cells }) =>
        cells[long.indexOf("tags")] === own || cells[long.indexOf("lemma")] === first.cells[long.indexOf("lemma")],
    );
    const hasHeader = roles.includes("tags") || !(looksLikeTags(own) || isLikeTheRest);
    return {
      titleRows,
      headings: hasHeader ? headings : undefined,
      roles: long,
      body: hasHeader ? later : [first, ...later],
    };
  }
  if (isNamedLong && !roles.includes("tags"))
    throw errorAt(first.at, 'this table has lemmas and forms, but no column of tags: give that one the heading "tags"');
  const isData =
    named < 0 &&
    headings[0] !== "" &&
    cells.some((cell) => cell.length > 1 && cell.startsWith(headings[0].slice(0, -1) || headings[0]));
  if (
    !isNamedLong &&
    (isData || cells.length === 0 || (named < 0 && width === 2 && (!looksLikeTags(cells[0]) || holdsTags(later, 1))))
  )
    throw errorAt(
      first.at,
      'this is neither a row of forms nor a header: give each row a lemma, a form and tags, or put a row above with "lemma" and the tags of each column',
    );
  const above = rows[titleRows - 1];
  const isSpanned =
    above !== undefined && (isTwoRows || new Set(cells).size < cells.length) && above.cells.slice(1).some(Boolean);
  const body = later.filter((row) => row.cells.join() !== first.cells.join());
  const lemmas = roles.indexOf("lemma");
  const another = body.find(
    ({ cells }) =>
      cells[lemmas] === headings[lemmas] &&
      cells[lemmas] !== "" &&
      !cells.some((cell, column) => column !== lemmas && cell.includes(cells[lemmas])),
  );
  if (another !== undefined)
    throw errorAt(another.at, "this is the header of another table: give each table a file of its own");
  return {
    titleRows: titleRows - Number(isSpanned),
    headings: isSpanned ? withSpans(headings, above.cells, roles) : headings,
    roles,
    body,
  };
}
