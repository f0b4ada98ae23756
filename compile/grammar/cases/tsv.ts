import { errorAt } from "../../source/diagnostics";
import type { Position, Source } from "../../source/source";
import { type FormCase, formOf } from "./case";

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
    else if (!/^\s*[#!]/.test(line)) throw errorAt(at, "expected an analysis, a tab, and a form");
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
