import type { Reading } from "../../../compile/grammar/readings/reading";
import type { Piece } from "../../../fsa/text/splitter";
import { longestOf } from "../../../fsa/text/symbol-pattern";
import { ANGLE_TAG, PREFIX_TAG, SUFFIX_TAG } from "../../../fsa/text/tags";
import { GUESSED_TAG } from "./answer-formats";

/** Takes an analysis apart, into the words that are joined in it. */
type Cutter = (analysis: string) => Reading[];

/** A line end would end the line of a cohort. */
export const onOneLine = (text: string): string =>
  text.replace(/[\\\n\r]/g, (sign) => JSON.stringify(sign).slice(1, -1));

/** The joined words of `a<n>+b<cop>`. */
function angleCutter(tag: RegExp): Cutter {
  const joint = new RegExp(String.raw`(?<=${tag.source})\+(?=.)`, "u");
  return (analysis) =>
    analysis.split(joint).map((part) => ({
      lemma: part.replace(tag, ""),
      tags: Array.from(part.matchAll(tag), ([one]) => one.slice(1, -1)),
    }));
}

/** The joined words of `Neg+a+N+Cmp#b+N`. A base form ends at a known tag, and all that follows that up to a `#` is tags. */
function plusCutter(prefix: string, suffix: string): Cutter {
  const tags = String.raw`(?=${suffix})(?:\+[^\s+](?:[^\s+#]|#(?![^+]))*)+`;
  const part = new RegExp(`((?:${prefix})*)(.+?)(?:(${tags})(?:#|$)|$)`, "gsuy");
  return (analysis) =>
    analysis === ""
      ? [{ lemma: "", tags: [] }]
      : Array.from(analysis.matchAll(part), ([, before, lemma, after = ""]) => ({
          lemma,
          tags: `${before}${after}`.split("+").filter((tag) => tag !== ""),
        }));
}

/** Cuts at the tags among a grammar's symbols. If it declares none, whatever has the shape of a tag is one. */
function cutterOf(symbols: readonly string[]): Cutter {
  const declared = [ANGLE_TAG, PREFIX_TAG, SUFFIX_TAG].map((shape) => symbols.filter((symbol) => shape.test(symbol)));
  const [angle, prefix, suffix] = declared.map(longestOf);
  const isDeclared = declared.flat().length > 0;
  const angleTag = new RegExp(isDeclared ? angle : "<[^<>\\s]+>", "gu");
  const [byAngles, byPluses] = [angleCutter(angleTag), plusCutter(prefix, isDeclared ? suffix : "")];
  return (analysis) => (analysis.search(angleTag) >= 0 ? byAngles : byPluses)(analysis);
}

/** The last part is the reading, and those before it are its sub-readings. */
function reading(parts: Reading[], more: string): string {
  return parts
    .reverse()
    .map(({ lemma, tags }, depth) => {
      const line = [`"${onOneLine(lemma)}"`, ...tags].join(" ");
      return `${"\t".repeat(depth + 1)}${line}${depth === 0 ? more : ""}\n`;
    })
    .join("");
}

/** A word in the stream format of VISL CG. */
export function cohortOf(
  text: string,
  readings: readonly { readonly parts: Reading[]; readonly weight: number; readonly guessed?: boolean }[],
  isCutOff: boolean,
  withWeights: boolean,
): string {
  const word = onOneLine(text);
  const lines = readings.map(({ parts, weight, guessed }) =>
    reading(parts, (withWeights ? ` <W:${weight}>` : "") + (guessed ? ` ${GUESSED_TAG}` : "")),
  );
  if (isCutOff) lines.push(`\t"${word}" +...\n`);
  return `"<${word}>"\n${lines.join("") || `\t"*${word}"\n`}`;
}

/** Prints the tokens of a transducer with these symbols as cohorts. */
export function cohortPrinter(symbols: readonly string[], withWeights: boolean): (token: Piece) => string {
  const partsOf = cutterOf(symbols);
  return ({ text, readings = [] }) => {
    const cut = readings.map(({ output, weight, guessed }) => ({ parts: partsOf(output), weight, guessed }));
    return cohortOf(text, cut, readings.cutOff !== undefined, withWeights);
  };
}
