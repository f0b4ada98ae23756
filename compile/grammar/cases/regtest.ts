import { errorAt } from "../../source/diagnostics";
import type { Source } from "../../source/source";
import type { WordCase } from "./case";

/** An output of `apertium-regtest` stands between `[hash#line]` and `[/hash]`. */
const OUTPUT = /^\[([\w+/-]+)(?:#\d+)?\]([\s\S]*?)\[\/\1\]/gm;
const UNIT = /\\.|\^((?:\\.|[^\\$^])*)\$/gs;

export const isRegtestOutput = ({ text }: Source): boolean =>
  /^\s*\[([\w+/-]+)(?:#\d+)?\]\s[\s\S]*?\n\[\/\1\]/.test(text);

/** Each word in the expected output of an analyzer, with all its analyses. A later step has chosen among them, so it may list only some. */
export function readRegtestCases(source: Source): WordCase[] {
  const isPartial = /-(?:disam|tagger|tagged)-/.test(source.name);
  const cases = [...source.text.matchAll(OUTPUT)].flatMap(({ 0: output, index: start }) =>
    [...output.matchAll(UNIT)].flatMap(({ 1: unit, index }) => {
      const [word, ...readings] = (unit?.match(/(?:\\.|[^\\/])+/gs) ?? []).map((part) =>
        part.replace(/^\*.*|\\(.)/gs, "$1"),
      );
      const at = { source, offset: start + index };
      return readings.length === 0 ? [] : { word, analyses: readings.filter(Boolean), isPartial, at };
    }),
  );
  if (cases.length > 0) return cases;
  throw errorAt(
    { source, offset: 0 },
    "this output has no ^word/analysis$: name that of the analyzer, as in *-morph-expected.txt",
  );
}
