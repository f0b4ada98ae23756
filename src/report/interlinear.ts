import type { Morph } from "../../compile/grammar/readings/morphs";
import { widthOf } from "../../compile/source/excerpt";
import type { Answer } from "../../fsa/lookup/answer";
import { distinctBy } from "../../fsa/tables/collections";
import type { Morphology } from "../morphology";
import { padded, safe } from "./sheet";

/** A word cut by hyphens, and its glosses. */
export type Glossed = readonly [morphs: string, glosses: string];

/** A morph whose entry says nothing of itself still needs a place between the hyphens. */
const NO_GLOSS = "_";

const glossed = (morphs: readonly Morph[], isGuess = false): Glossed => [
  morphs.map(({ form }) => form).join("-"),
  morphs.map(({ gloss }) => gloss || NO_GLOSS).join("-") + (isGuess ? " (guessed)" : ""),
];

/** The distinct ways to gloss a word. An unknown one stands over `+?`, and one that may have more over `+...`. */
export function glossLines(morphology: Morphology, word: string, answer: Readonly<Answer>): Glossed[] {
  const all = answer.flatMap(({ output, guessed }) =>
    morphology.gloss(word, output).map((morphs) => glossed(morphs, guessed)),
  );
  if (answer.cutOff !== undefined || all.length === 0) all.push([word, answer.cutOff ? "+..." : "+?"]);
  return distinctBy(all, (lines) => lines.join("\n"));
}

const GAP = 2;

/** Words side by side, each with its glosses under it, and its other readings under those. Rows are given as they fill. */
export class Interlinear {
  private lines: string[] = [];
  private used = 0;

  constructor(private readonly width: number) {}

  /** Gives the row before this word, if that has no room for it. */
  add(readings: readonly Glossed[]): string {
    const cells = readings.flat().map(safe);
    const width = cells.reduce((widest, cell) => Math.max(widest, widthOf(cell)), 0);
    const full = this.used + width > this.width ? this.endRow() : "";
    for (const [index, cell] of cells.entries()) this.lines[index] = padded(this.lines[index] ?? "", this.used) + cell;
    this.used += width + GAP;
    return full;
  }

  /** Gives the row so far, with an empty line after it. */
  endRow(): string {
    const row = this.lines.map((line) => `${line.trimEnd()}\n`).join("");
    [this.lines, this.used] = [[], 0];
    return row === "" ? "" : `${row}\n`;
  }
}
