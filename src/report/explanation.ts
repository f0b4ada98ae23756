import type { Derivation, Explanation, Step } from "../../compile/grammar/explanation";
import { type Cell, heading, type Report, table } from "./report";

function title({ analysis, word, succeeds }: Derivation): string {
  if (analysis !== undefined && word !== undefined)
    return `${analysis} ${succeeds ? "gives" : "does not give"} ${word}`;
  return analysis === undefined ? `${word} has no analysis` : `${analysis} gives no word`;
}

function row({ kind, name, text, location }: Step): Cell[] {
  return [
    kind,
    name === undefined ? text : `${name} ${text}`,
    location === undefined ? "" : `${location.file}:${location.line}`,
  ];
}

export function explanationReport({ derivations, instead = [] }: Explanation): Report {
  const blocks = [...derivations, ...instead].flatMap((derivation) => [
    heading(title(derivation)),
    table([], derivation.steps.map(row)),
  ]);
  return { title: "Explanation", blocks };
}
