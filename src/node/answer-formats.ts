import type { Answer } from "../../fsa/lookup/answer";

type AnswerFormat = (input: string, answer: Answer, withWeights: boolean) => string;

/** What `flookup` prints. */
function text(input: string, answer: Answer, withWeights: boolean): string {
  let lines = "";
  for (const { output, weight } of answer)
    lines += withWeights ? `${input}\t${output}\t${weight}\n` : `${input}\t${output}\n`;
  if (answer.cutOff !== undefined) return `${lines}${input}\t+...\n\n`;
  return answer.length === 0 ? `${input}\t+?\n\n` : `${lines}\n`;
}

function jsonl(input: string, answer: Answer): string {
  const { cutOff } = answer;
  return `${JSON.stringify({ input, results: answer, complete: cutOff === undefined, cutOff })}\n`;
}

/** What `hfst-lookup` prints. */
function hfst(input: string, answer: Answer): string {
  const lines = answer.map(({ output, weight }) => `${input}\t${output}\t${weight.toFixed(6)}\n`).join("");
  const ending = answer.cutOff !== undefined ? "+..." : answer.length === 0 ? "+?" : undefined;
  return `${lines}${ending === undefined ? "" : `${input}\t${input}${ending}\tinf\n`}\n`;
}

/** The brackets of a tag stay, and any other is escaped. */
function apertiumReading(output: string): string {
  return output
    .replace(/[\\^$/[\]{}@]|^\*/g, "\\$&")
    .replace(/<[^<>]+>|[<>]/g, (found) => (found.length > 1 ? found : `\\${found}`));
}

/** Apertium's stream format. */
function apertium(input: string, answer: Answer): string {
  const word = input.replace(/[\\^$/[\]{}@*<>]/g, "\\$&");
  const readings = answer.map(({ output }) => apertiumReading(output));
  if (answer.cutOff !== undefined) readings.push("+...");
  return `^${word}/${readings.length > 0 ? readings.join("/") : `*${word}`}$\n`;
}

export const FORMATS: Readonly<Record<string, AnswerFormat>> = { text, jsonl, hfst, apertium };
