import { errorAt } from "../../source/diagnostics";
import type { Position, Source } from "../../source/source";
import { type FormCase, formOf } from "./case";

export const TABLE_HINT = "this looks like a table of lemmas, forms and tags, which --table scores";

/** Whether most lines have three columns, of which the first is no analysis with tags and the third no weight. */
export function looksLikeTable({ name, text }: Source): boolean {
  if (/\.(?:ya?ml|twolc?)$/i.test(name) || /^\s*\[\S+\] /.test(text)) return false;
  const lines = text.slice(0, 10_000).match(/[^\n]+/g) ?? [];
  const isRow = (line: string): boolean => {
    const [first, , third = ""] = line.split(line.includes("\t") ? "\t" : /[,;]/);
    return !/[+<[]/.test(first) && /\p{L}/u.test(third.replace(/^inf$|e[-+]?\d+$/, ""));
  };
  return lines.filter(isRow).length * 2 > lines.length;
}

/** Spreadsheets put quotes around cells. */
const unquoted = (cell: string): string =>
  cell.trim().replace(/^"(.*)"$/, (_whole, inside: string) => inside.replaceAll('""', '"'));

/**
 * An analysis and a form on each line, with a tab between. `generate` and `paradigm` escape nothing,
 * so a line that spells a pair of the grammar is that pair, whatever signs it holds.
 */
export function readTsvCases(source: Source, hasPair: (analysis: string, form: string) => boolean): FormCase[] {
  const cases: FormCase[] = [];
  for (const { 0: line, index: offset } of source.text.matchAll(/[^\n]+/g)) {
    const at = { source, offset };
    const cells = line.split("\t");
    const isPlain = cells.length === 2 && cells.every((cell) => /^[^\s"~+](?:.*\S)?$/.test(cell));
    const pair = isPlain ? undefined : verbatimPairs(cells).find(([analysis, form]) => hasPair(analysis, form));
    if (pair !== undefined) cases.push({ analysis: pair[0], forms: [{ text: pair[1], isForbidden: false }], at });
    else if (cells.every((cell) => unquoted(cell) === "")) continue;
    else if (cells.length > 1) cases.push(caseOf(cells.map(unquoted), at));
    else if (!/^\s*[#!]/.test(line))
      throw errorAt(at, `expected an analysis, a tab, and a form${looksLikeTable(source) ? `: ${TABLE_HINT}` : ""}`);
  }
  return cases;
}

/** More cells than this come from a table, and not from tabs within words. */
const MOST_CELLS = 8;

/** Either side may hold tabs of its own, and a weight may follow. */
function verbatimPairs(cells: readonly string[]): [analysis: string, form: string][] {
  return [cells, cells.slice(0, -1)].flatMap((used) =>
    used
      .slice(1, MOST_CELLS)
      .map((_cell, index): [string, string] => [used.slice(0, index + 1).join("\t"), used.slice(index + 1).join("\t")]),
  );
}

function caseOf([analysis, form, weight]: readonly string[], at: Position): FormCase {
  // In HFST's format, the input comes again before the mark.
  const mark = weight === "inf" && form.startsWith(analysis) ? form.slice(analysis.length) : form;
  if (mark === "+?" || mark === "+...") return { analysis, forms: [], isPartial: mark === "+...", at };
  return { analysis, forms: [formOf(form)], at };
}
