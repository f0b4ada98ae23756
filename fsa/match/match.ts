import type { CutOff } from "../lookup/answer";
import { BACKTRACK, ENTRY_MARK, EXIT_MARK, INPUT_MARK, tagEndedBy } from "./marks";

/** What one path through a ruleset writes. */
export interface Way {
  /** With the marks for entries, exits, tags and cuts. */
  readonly symbols: readonly string[];
  /** For each `INPUT_MARK` among them, how much of the match's text had been read. */
  readonly cuts: readonly number[];
  readonly weight: number;
  /** The symbols joined, with no mark but `BACKTRACK`, as HFST's tools print and sort them. */
  readonly printed: string;
}

/** A stretch of text that a ruleset matches. Equal stretches may share it. */
export interface Match {
  readonly text: string;
  /** In letters, with any edge of the text that it takes in. */
  readonly length: number;
  /** By weight, and then by what they print, with an empty text last. It is empty only if there is a `cutOff`. */
  readonly ways: readonly Way[];
  readonly cutOff?: CutOff;
}

/** A tag over a stretch of an output, from `start` up to `end`. */
export interface TagSpan {
  readonly tag: string;
  readonly start: number;
  readonly end: number;
}

/** Whether a written symbol only gives structure. */
export const isStructure = (symbol: string): boolean =>
  symbol.length > 1 &&
  (symbol === ENTRY_MARK || symbol === EXIT_MARK || symbol === INPUT_MARK || tagEndedBy(symbol) !== undefined);

/** What a way writes, with no marks. */
export const outputOf = ({ printed }: Way): string => printed.replaceAll(BACKTRACK, "");

/** The tags of a way over its `outputOf`. One that lies inside another comes before it. */
export function spansOf({ symbols }: Way): TagSpan[] {
  const spans: TagSpan[] = [];
  const entries: number[] = [];
  let end = 0;
  for (const symbol of symbols) {
    const tag = tagEndedBy(symbol);
    if (symbol === ENTRY_MARK) entries.push(end);
    else if (symbol === EXIT_MARK) entries.pop();
    else if (tag !== undefined) spans.push({ tag, start: entries.at(-1) ?? 0, end });
    else if (symbol !== INPUT_MARK && symbol !== BACKTRACK) end += symbol.length;
  }
  return spans;
}

/** An output with its tags put in. `wrap` is given a tag with what stands inside it, and `plain` each stretch of the output. */
export function withTags(
  output: string,
  spans: readonly TagSpan[],
  wrap: (tag: string, inside: string) => string,
  plain: (text: string) => string = (text) => text,
): string {
  const parts: { readonly start: number; readonly text: string }[] = [];
  let done = 0;
  for (const { tag, start, end } of spans) {
    for (const next of [start, end].filter((place) => place > done)) {
      parts.push({ start: done, text: plain(output.slice(done, next)) });
      done = next;
    }
    const inside = parts.splice(parts.findLastIndex((part) => part.start < start) + 1);
    parts.push({ start, text: wrap(tag, inside.map(({ text }) => text).join("")) });
  }
  return parts.map(({ text }) => text).join("") + plain(output.slice(done));
}
