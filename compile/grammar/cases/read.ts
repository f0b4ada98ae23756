import type { Node, Pair } from "yaml";
import { errorAt } from "../../source/diagnostics";
import type { Position, Source } from "../../source/source";
import type { PairString } from "../grammar";

/** An analysis with its forms. One that starts with ~ is forbidden. With none, the analysis must give no word. */
export interface FormCase {
  readonly analysis: string;
  readonly forms: readonly string[];
  readonly at: Position;
}

export interface PairCase {
  readonly pairs: PairString;
  readonly isPositive: boolean;
  readonly at: Position;
}

/** The test files of GiellaLT and Apertium. Every value stays a string, and an analysis may come more than once. */
export async function readYamlCases(source: Source): Promise<FormCase[]> {
  const { parseDocument, isMap, isSeq, isScalar } = await import("yaml");
  const document = parseDocument(source.text, { schema: "failsafe", uniqueKeys: false, prettyErrors: false });
  const [fault] = document.errors;
  if (fault !== undefined) throw errorAt({ source, offset: fault.pos[0] }, fault.message);
  const at = (node: unknown): Position => ({ source, offset: (node as Node | null)?.range?.[0] ?? 0 });
  const isBlank = (node: unknown): boolean => node === null || (isScalar(node) && node.value === "");
  const entriesOf = (node: unknown, what: string): Pair[] => {
    if (isMap(node)) return node.items;
    if (isBlank(node)) return [];
    throw errorAt(at(node), `expected ${what}`);
  };
  const textOf = (node: unknown): string => {
    if (isScalar(node)) return String(node.value);
    throw errorAt(at(node), "expected plain text: put it in quotes if it starts with a bracket");
  };
  return entriesOf(document.get("Tests", true), '"Tests:", with groups of cases under it').flatMap((group) =>
    entriesOf(group.value, 'lines of "analysis: form" under the group').map(({ key, value }) => ({
      analysis: textOf(key),
      forms: isSeq(value) ? value.items.map(textOf) : isBlank(value) ? [] : [textOf(value)],
      at: at(key),
    })),
  );
}

function linesOf(source: Source): [text: string, at: Position][] {
  return [...source.text.matchAll(/^.*\S.*$/gm)].map((match) => [match[0], { source, offset: match.index }]);
}

/** An analysis and a form on each line, with a tab between. `+?` stands for no form, and later columns are ignored. */
export function readTsvCases(source: Source): FormCase[] {
  return linesOf(source).flatMap(([line, at]) => {
    // Spreadsheets put quotes around cells.
    const [analysis, form] = line
      .split("\t")
      .map((cell) => cell.trim().replace(/^"(.*)"$/, (_whole, inside: string) => inside.replaceAll('""', '"')));
    if (form !== undefined) return [{ analysis, forms: form === "+?" ? [] : [form], at }];
    if (/^[#!]/.test(line)) return [];
    throw errorAt(at, "expected an analysis, a tab, and a form");
  });
}

/** A string of pairs on each line, as `hfst-pair-test` reads them. */
export function readPairCases(source: Source, isPositive: boolean): PairCase[] {
  return linesOf(source).flatMap(([line, at]) => (/^\s*!/.test(line) ? [] : [{ pairs: line.trim(), isPositive, at }]));
}

/** The tests in a rule file's comments: two lines after `!!€` must be accepted, and two after `!!$` rejected. */
export function readEmbeddedCases(source: Source): PairCase[] {
  const lines = [...source.text.matchAll(/^[ \t]*!!?([€$])[ \t]+(.*\S)/gm)];
  return lines.flatMap(({ 1: sign, 2: lexical, index: offset }, index) => {
    if (index % 2 === 1) return [];
    if (lines[index + 1]?.[1] !== sign)
      throw errorAt({ source, offset }, "a pair test has two lines: the lexical string, and then the surface string");
    return [{ pairs: [lexical, lines[index + 1][2]], isPositive: sign === "€", at: { source, offset } }];
  });
}
