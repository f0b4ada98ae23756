import type { Proposal, Rival } from "../../compile/grammar/guessing";
import { type Block, heading, table } from "./report";

const MOST_WORDS = 8;

const wordList = (words: readonly string[]): string =>
  words.slice(0, MOST_WORDS).join(" ") + (words.length > MOST_WORDS ? ` and ${words.length - MOST_WORDS} more` : "");

function rivalText({ entry, lexicon, odds, proposalOnly, rivalOnly }: Rival, own: string): string {
  const chance = odds < 1.5 ? "as likely" : odds < 1000 ? `${Math.round(odds)} times less likely` : "far less likely";
  const tests = [
    ...(proposalOnly.length > 0 ? [`only the proposal gives ${proposalOnly.join(" ")}`] : []),
    ...(rivalOnly.length > 0 ? [`only the rival gives ${rivalOnly.join(" ")}`] : []),
  ];
  const place = lexicon === own ? "" : ` in ${lexicon}`;
  return `${entry}${place} (${chance}): ${tests.join("; ") || "no form was found that tells them apart"}`;
}

/** Each proposal is one line that can be pasted, with its evidence in a comment. */
export function proposalLines(proposals: readonly Proposal[], commentSign: string): string[] {
  return proposals.map(({ entry, lexicon, words, rival }) => {
    const evidence = [
      `in ${lexicon}`,
      `for ${wordList(words)}`,
      ...(rival ? [`rival ${rivalText(rival, lexicon)}`] : []),
    ];
    return `${entry}  ${commentSign} ${evidence.join(" | ")}`;
  });
}

export function proposalBlocks(proposals: readonly Proposal[]): Block[] {
  const rows = proposals.map(({ entry, lexicon, words, rival }) => [
    entry,
    lexicon,
    wordList(words),
    rival ? rivalText(rival, lexicon) : "",
  ]);
  return rows.length === 0
    ? []
    : [
        heading("Guessed entries for the unknown words"),
        table(["Entry", "Lexicon", "Explains", "Nearest rival"], rows),
      ];
}
