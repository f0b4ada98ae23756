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

export const FORMATS: Readonly<Record<string, AnswerFormat>> = { text, jsonl };
