import type { Limits } from "../compile/source/context";
import { InputError, UsageError } from "../compile/source/diagnostics";
import type { Fst } from "../fsa/core/pairs";
import type { Warn } from "../fsa/formats/named-machine";
import { TextLookup } from "../fsa/lookup/text-lookup";
import { type CountedWord, weighByFrequency } from "../fsa/text/frequencies";
import { casingsOf, spellingsOf } from "./spellings";

/** A word's count is shared among its analyses, and one of more than this many would get next to nothing. */
const MOST_ANALYSES = 1000;
const UNKNOWN_SHOWN = 3;
const NO_PAIRS = "frequencies must be pairs of a word and a count of at least 0, as countWords gives them";

/** The transducer, weighted by words as people write them. A count is shared among the spellings that it knows, such as `Rose` and `rose`. */
export function withFrequencies(
  fst: Fst,
  frequencies: Iterable<readonly [word: string, count: number]>,
  limits: Limits,
  warn?: Warn,
): Fst {
  const lookup = new TextLookup(fst, "lower", { ...limits, maxResults: MOST_ANALYSES });
  const analysesOf = (word: string): string[] => lookup.apply(word).map(({ output }) => output);
  const counted = new Map<string, CountedWord>();
  const unknown: (readonly [string, number])[] = [];
  let total = 0;
  if (!(Symbol.iterator in Object(frequencies))) throw new UsageError(NO_PAIRS);
  for (const [written, count] of frequencies) {
    if (typeof written !== "string" || !(typeof count === "number" && count >= 0 && count < Infinity))
      throw new UsageError(NO_PAIRS);
    if (count === 0) continue;
    const known = [...new Set(casingsOf(written).flatMap(spellingsOf))]
      .map((word) => counted.get(word) ?? { word, count: 0, analyses: analysesOf(word) })
      .filter(({ analyses }) => analyses.length > 0);
    for (const entry of known) counted.set(entry.word, { ...entry, count: entry.count + count / known.length });
    total += count;
    if (known.length === 0) unknown.push([written, count]);
  }
  const commonest = unknown.sort((left, right) => right[1] - left[1]).slice(0, UNKNOWN_SHOWN);
  const examples =
    unknown.length === 0 ? "" : `, such as ${commonest.map(([word]) => JSON.stringify(word)).join(", ")}`;
  if (counted.size === 0) throw new InputError(`the grammar knows none of the words that are to weight it${examples}`);
  const lost = unknown.reduce((sum, [, count]) => sum + count, 0);
  if (lost > 0) warn?.(`${Math.round(lost)} of the ${Math.round(total)} counted words are unknown${examples}`);
  return weighByFrequency(fst, [...counted.values()], limits);
}
