import type { Coverage } from "../../fsa/text/coverage";
import { type Block, cellText, heading, paragraph, type Report, table } from "./report";

/** Rounded down, so that nothing short of all is 100%. */
export const percent = (part: number, whole: number): string =>
  `${(Math.floor((part * 1e4) / whole) / 100).toFixed(2)}%`;

/** The tokens that would be known with the first 1, 2, 5, 10, 20... unknown words, and with all of them. */
function gains({ known, unknown }: Coverage): { readonly words: number; readonly known: number }[] {
  let sum = known;
  return unknown.flatMap(({ count }, index) => {
    sum += count;
    const words = index + 1;
    return words === unknown.length || /^[125]0*$/.test(String(words)) ? { words, known: sum } : [];
  });
}

function unknownBlocks(coverage: Coverage, limit: number): Block[] {
  const { tokens, unknown } = coverage;
  const steps = gains(coverage);
  const points = steps.map(({ words, known }) => ({
    series: "coverage",
    x: words,
    y: (known * 100) / tokens,
    note: `${cellText(words)} more: ${percent(known, tokens)}`,
  }));
  const rows = steps
    .filter(({ words }) => words === unknown.length || /^10*$/.test(String(words)))
    .map(({ words, known }) => [words, known - coverage.known, percent(known, tokens)]);
  return [
    heading(
      unknown.length > limit
        ? `The commonest ${cellText(limit)} of ${cellText(unknown.length)} unknown words`
        : "The unknown words",
    ),
    table(
      ["Count", "Word", "Example"],
      unknown.slice(0, limit).map(({ count, word, example }) => [count, word, example.replaceAll("\t", " ")]),
    ),
    heading("What the next words would add"),
    { kind: "curve", x: "unknown words added", y: "tokens known (%)", points, logarithmicX: true, linearY: true },
    table(["Words", "Tokens", "Coverage"], rows),
  ];
}

function blocksOf(coverage: Coverage, limit: number): Block[] {
  const { tokens, known, guessed, types, knownTypes, ambiguity, unknown, cutOff } = coverage;
  if (tokens === 0) return [paragraph("The text has no tokens.")];
  const doubt = `The search was cut off for ${cellText(cutOff.length)} of the types, so readings may be missing.`;
  return [
    table(
      ["", "All", "Known", "Coverage"],
      [
        ["Tokens", tokens, known, percent(known, tokens)],
        ["Types", types, knownTypes, percent(knownTypes, types)],
      ],
    ),
    ...(known > 0 ? [paragraph(`A known token has ${ambiguity.toFixed(2)} readings on average.`)] : []),
    ...(guessed
      ? [paragraph(`Of the unknown tokens, ${cellText(guessed)} can be guessed, with an unlisted root or stem.`)]
      : []),
    ...(cutOff.length > 0 ? [paragraph(doubt)] : []),
    ...(unknown.length > 0 ? unknownBlocks(coverage, limit) : []),
  ];
}

/** Lists up to `limit` unknown words. */
export function coverageReport(coverage: Coverage, grammar: string, limit: number): Report {
  return { title: `Coverage of ${grammar}`, blocks: blocksOf(coverage, limit) };
}
