import { type Explanation, explanationOf, miss, type Question } from "../grammar/explanation";
import { type Candidate, candidateOf, optimal } from "./engines";
import type { Cell } from "./notation";
import type { Program } from "./program";
import type { Form, Prover } from "./prover";

interface Syllabified extends Candidate {
  readonly syllables: string;
}

/** The candidates of each cell in question, with their syllables and disharmony. `prover` has no oracle. */
export function explainProsody(question: Question, prover: Prover, program: Program): Explanation {
  const asked = new Map<string, [Cell, string | undefined]>();
  const ask = (cell: Cell, meaning: string | undefined): void =>
    void asked.set(JSON.stringify([cell, meaning]), [cell, meaning]);
  prover.solver.refill();
  if (question.analysis === undefined) prover.cellsOfWord(question.word, ask);
  else {
    const { cells, meaning } = prover.notation.readAnalysis(question.analysis);
    for (const cell of cells) ask(cell, meaning);
  }
  const derivations = [...asked.values()].flatMap(([cell, meaning]) => {
    const distinct = new Map<string, Syllabified>();
    prover.formsOfCell(cell, (form) => {
      if (form.meaning !== (meaning ?? form.meaning)) return;
      const candidate = { ...candidateOf(form, prover), syllables: syllables(form, prover, program) };
      distinct.set(`${candidate.syllables} ${candidate.disharmony}`, candidate);
    });
    const candidates = [...distinct.values()];
    const winners = optimal(candidates);
    if (winners.length === 0) return [];
    const word = question.word ?? winners[0].word;
    const steps = candidates
      .sort((a, b) => Number(a.disharmony - b.disharmony))
      .map((candidate) => ({
        kind: winners.includes(candidate) ? "winner" : "candidate",
        name: candidate.word,
        text: `is ${candidate.syllables}, with disharmony ${candidate.disharmony}`,
      }));
    const succeeds = winners.some((winner) => winner.word === word);
    return [{ analysis: prover.notation.analysisText(cell, winners[0].meaning), word, succeeds, steps }];
  });
  const reason = "no structure meets all the constraints, those of the root's classes among them";
  return explanationOf(derivations.length > 0 ? derivations : [miss(question, reason)]);
}

function syllables({ spelling, positions }: Form, { structures }: Prover, { word: { syllable } }: Program): string {
  const startsSyllable = (index: number): boolean =>
    index > 0 && syllable !== undefined && structures.holds(syllable, positions[index]);
  return `.${spelling.map((letter, index) => (startsSyllable(index) ? `.${letter}` : letter)).join("")}.`;
}
