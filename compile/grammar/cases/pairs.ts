import { type Diagnostics, errorAt } from "../../source/diagnostics";
import type { Source } from "../../source/source";
import type { PairCase } from "./case";

/** A string of pairs on each line, as `hfst-pair-test` reads them. */
export function readPairCases(source: Source, isPositive: boolean): PairCase[] {
  return Array.from(source.text.matchAll(/^[ \t]*([^\s!].*)/gm), ({ 1: line, index: offset }) => ({
    pairs: trimmed(line),
    isPositive,
    at: { source, offset },
  }));
}

/** An escaped space at the end stays. */
function trimmed(line: string): string {
  const text = line.trimEnd();
  const endsInEscape = /[%\\]$/.test(text.replace(/[%\\]./gu, ""));
  return (endsInEscape ? line.slice(0, text.length + 1) : text).trimStart();
}

/**
 * The tests in a rule file's comments, as `hfst-pair-test -X` reads them: two lines after `!!€` must be accepted,
 * and two after `!!$` rejected. Lines of the two kinds may alternate.
 */
export function readEmbeddedCases(source: Source, diagnostics: Diagnostics): PairCase[] {
  const cases: PairCase[] = [];
  const lexicalLines = new Map<string, { text: string; offset: number }>();
  for (const { 1: marks, 2: sign, 3: line, index: offset } of source.text.matchAll(/^[ \t]*(!+)([€$])(.*)/gm)) {
    const text = trimmed(line);
    const lexical = lexicalLines.get(sign);
    if (marks !== "!!") {
      const message = `this line is not run: a pair test starts with !!${sign}`;
      diagnostics.warn("disabled-pair-test", text, { source, offset }, message);
    } else if (lexical === undefined) lexicalLines.set(sign, { text, offset });
    else {
      cases.push({ pairs: [lexical.text, text], isPositive: sign === "€", at: { source, offset: lexical.offset } });
      lexicalLines.delete(sign);
    }
  }
  for (const { offset } of lexicalLines.values())
    throw errorAt({ source, offset }, "a pair test has two lines: the lexical string, and then the surface string");
  return cases;
}
