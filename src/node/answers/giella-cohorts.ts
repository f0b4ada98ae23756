// The cohorts of `hfst-tokenize --giella-cg`. A symbol of several letters is a tag, and the rest of a reading is quoted.

import { BACKTRACK, INPUT_MARK } from "../../../fsa/match/marks";
import { isStructure, type Match, type Way } from "../../../fsa/match/match";
import type { Matcher } from "../../../fsa/match/matcher";
import { distinctBy, remembered } from "../../../fsa/tables/collections";
import { isUnknownWay } from "../../../fsa/text/match-splitter";

export interface CohortOptions {
  readonly showsWeights: boolean;
  /** Picks the ways that are printed. */
  select(ways: readonly Way[]): readonly Way[];
}

/** The lightest of the ways that print alike. */
export const distinctWays = (ways: readonly Way[]): readonly Way[] => distinctBy(ways, ({ printed }) => printed);

/** One line of a reading. It has a `form` where it stands for a part of the token. */
interface SubReading {
  readonly analysis: string;
  readonly weight: number;
  readonly form: string;
}

/** More readings than this of one token's parts are left out, and the cohort says so. */
const MOST_COMBINATIONS = 10_000;

let segmenter: Intl.Segmenter | undefined;

type SymbolKind = "letter" | "tag" | "mark";

/** A modifier letter, as in `kʼ`, counts with the letter before it. */
function kindOf(symbol: string): SymbolKind {
  if (isStructure(symbol) || symbol === BACKTRACK) return "mark";
  if (/^[ -~]{2}/.test(symbol)) return "tag";
  segmenter ??= new Intl.Segmenter("und");
  const [, second, third] = Array.from(segmenter.segment(symbol), ({ segment }) => segment);
  return third !== undefined || (second !== undefined && !/^\p{Lm}/u.test(second)) ? "tag" : "letter";
}

/** Text as a cohort holds it. */
export const inCohort = (text: string): string => (text.includes("\\") ? text.replaceAll("\\", "\\\\") : text);

/** Nine decimals of the 32-bit weight, with one of the zeros at its end. */
const weightTag = (weight: number): string =>
  weight === 0 ? " <W:0.0>" : ` <W:${Math.fround(weight).toFixed(9).replace(/0+$/, "0")}>`;

/** Whether the input mark at an index follows a `BACKTRACK`, be it after other input marks. */
const isSplitAt = (symbols: readonly string[], index: number): boolean =>
  symbols[index - 1] === INPUT_MARK ? isSplitAt(symbols, index - 1) : symbols[index - 1] === BACKTRACK;

/** Where a way says that its token may be cut in two. */
function splitsOf({ symbols, cuts }: Way): number[] {
  const marks = symbols.flatMap((symbol, index) => (symbol === INPUT_MARK ? index : []));
  return [...new Set(cuts.filter((_cut, index) => isSplitAt(symbols, marks[index])))];
}

const isUncut = ({ symbols }: Way): boolean =>
  symbols.every((symbol, index) => symbol !== INPUT_MARK || isSplitAt(symbols, index));

function byOffsets(left: readonly number[], right: readonly number[]): number {
  const index = left.findIndex((offset, at) => offset !== right[at]);
  return index < 0 || index >= right.length ? left.length - right.length : left[index] - right[index];
}

export class GiellaCohorts {
  private readonly kinds = new Map<string, SymbolKind>();

  constructor(
    private readonly matcher: Matcher,
    private readonly options: CohortOptions,
  ) {}

  of(match: Match): string {
    const { text, cutOff } = match;
    const ways = this.options.select(match.ways);
    const known = ways.filter((way) => !isUnknownWay(way));
    const readings = known.map((way) => this.subReadings(way, text));
    const splits = known.filter(({ printed }) => printed.includes(BACKTRACK)).map(splitsOf);
    let isCutOff = cutOff !== undefined;
    for (const offsets of distinctBy(splits, String).sort(byOffsets)) {
      const combined = offsets.length === 0 ? [] : this.readingsOfParts(text, offsets);
      isCutOff ||= combined === undefined;
      for (const reading of combined ?? []) readings.push(reading);
    }
    const word = inCohort(text);
    const lines = readings.map((reading) => this.linesOf(reading)).join("");
    const last = isCutOff ? `\t"${word}" +...\n` : lines === "" ? `\t"${word}" ?\n` : "";
    return `"<${word}>"\n${lines}${last}`;
  }

  private linesOf(reading: readonly SubReading[]): string {
    let lines = "";
    for (const [depth, { analysis, weight, form }] of reading.entries()) {
      const more = `${this.options.showsWeights ? weightTag(weight) : ""}${form === "" ? "" : ` "<${inCohort(form)}>"`}`;
      lines += `${"\t".repeat(depth + 1)}${inCohort(analysis)}${more}\n`;
    }
    return lines;
  }

  /** A way is cut at each `#` and at each input mark, and its last part comes first. After a mark, a part names its form. */
  private subReadings({ symbols, cuts, weight }: Way, text: string): SubReading[] {
    const analyses = [""];
    /** By part, where in the text its form starts. Only the first part and those after a mark have one. */
    const starts = [0];
    let isQuoted = false;
    let isAtCut = true;
    for (let index = 0, marks = 0; index < symbols.length; index++) {
      const symbol = symbols[index];
      const isMark = symbol === INPUT_MARK;
      const kind = symbol.length === 1 ? "letter" : remembered(this.kinds, symbol, kindOf);
      const last = analyses.length - 1;
      if (isMark) marks++;
      if (isMark ? !isSplitAt(symbols, index) && (last > 0 || !isAtCut) : symbol === "#" && !isAtCut) {
        if (isQuoted) analyses[last] += '"';
        if (isMark) starts[last + 1] = cuts[marks - 1];
        analyses.push("");
        isQuoted = false;
        isAtCut = isMark;
      } else if (kind !== "mark") {
        analyses[last] += isQuoted === (kind === "tag") ? `"${symbol}` : symbol;
        isQuoted = kind === "letter";
        isAtCut = false;
      } else if (symbol === BACKTRACK) isAtCut = false;
    }
    if (isQuoted) analyses[analyses.length - 1] += '"';
    const parts: SubReading[] = [];
    for (let part = analyses.length - 1, end = text.length; part >= 0; end = starts[part--] ?? end) {
      const form = text.slice(starts[part] ?? end, end);
      parts.push({ analysis: analyses[part], weight, form: form === text ? "" : form });
    }
    return parts;
  }

  /** Each choice of a reading for each part of a token, which is looked up by itself. Undefined if they are too many. */
  private readingsOfParts(text: string, offsets: readonly number[]): SubReading[][] | undefined {
    const ends = [...new Set([...offsets, text.length])];
    const parts = ends.map((end, index) => text.slice(ends[index - 1] ?? 0, end));
    let combined: SubReading[][] = [[]];
    for (const part of parts) {
      const readings = this.readingsOfPart(part);
      if (readings === undefined || readings.length * combined.length > MOST_COMBINATIONS) return undefined;
      combined = readings.flatMap((reading) => combined.map((earlier) => [...reading, ...earlier]));
    }
    return combined;
  }

  private readingsOfPart(part: string): SubReading[][] | undefined {
    const [, before, word] = /^( *)(.*?) *$/s.exec(part) as RegExpExecArray;
    const match = this.matcher.matchWhole(word);
    if (match?.cutOff !== undefined) return undefined;
    const ways = this.options.select(match?.ways ?? []).filter((way) => !isUnknownWay(way));
    return ways.reverse().map((way) => {
      const cuts = way.cuts.map((cut) => cut + before.length);
      const [first, ...rest] = this.subReadings({ ...way, cuts }, part);
      return [isUncut(way) ? { ...first, form: part } : first, ...rest];
    });
  }
}
