import type { Piece } from "../../fsa/text/piece";

/** A base form and its tags. */
type Part = [lemma: string, tags: string[]];

const ANGLE_TAG = /<([^<>\s]+)>/g;
const PLUS_TAGGED = /^.[^+]*(?:\+[^\s+]+)+$/su;

/** A line end would end the line of a cohort. */
export const onOneLine = (text: string): string =>
  text.replace(/[\\\n\r]/g, (sign) => JSON.stringify(sign).slice(1, -1));

/** The joined words of `a<n>+b<cop>` or `a+N+Cmp#b+N`. An analysis of another shape is one base form. */
function partsOf(analysis: string): Part[] {
  if (analysis.search(ANGLE_TAG) >= 0)
    return analysis
      .split(/(?<=>)\+(?=.)/)
      .map((part) => [part.replace(ANGLE_TAG, ""), Array.from(part.matchAll(ANGLE_TAG), ([, tag]) => tag)]);
  if (!PLUS_TAGGED.test(analysis)) return [[analysis, []]];
  return analysis.split(/(?<=\+[^+#]+)#(?=[^+])/).map((part) => {
    const [lemma, ...tags] = part.split(/(?!^)\+/);
    return [lemma, tags];
  });
}

/** The last part is the reading, and those before it are its sub-readings. */
function reading(analysis: string, more: string): string {
  return partsOf(analysis)
    .reverse()
    .map(([lemma, tags], depth) => {
      const line = [`"${onOneLine(lemma)}"`, ...tags].join(" ");
      return `${"\t".repeat(depth + 1)}${line}${depth === 0 ? more : ""}\n`;
    })
    .join("");
}

/** A token in the stream format of VISL CG. */
export function cohort({ text, readings = [] }: Piece, withWeights: boolean): string {
  const word = onOneLine(text);
  const lines = readings.map(({ output, weight }) => reading(output, withWeights ? ` <W:${weight}>` : ""));
  if (readings.cutOff !== undefined) lines.push(`\t"${word}" +...\n`);
  return `"<${word}>"\n${lines.join("") || `\t"*${word}"\n`}`;
}
