import { type Fsa, START } from "../core/automaton";
import { contentText, hasOwnText } from "../core/label-text";
import { type AnyFsa, type AnyFst, materialize } from "../core/lazy";
import { BOUNDARY_SYMBOL, IDENTITY_SYMBOL, isPair, type Pair, PairAlphabet, UNKNOWN_SYMBOL } from "../core/pairs";
import { overPairs } from "../core/relabel";
import { addTo } from "../tables/collections";
import { visibleText } from "./visible-text";

const LABELS_PER_LINE = 6;
const MOST_LABELS = 24;

const SYMBOL_TEXTS = new Map([
  ["", "0"],
  ["0", "%0"],
  [" ", "␣"],
  [UNKNOWN_SYMBOL, "?"],
  [IDENTITY_SYMBOL, "?"],
  ["?", "%?"],
  [BOUNDARY_SYMBOL, ".#."],
]);

export const symbolText = (symbol: string): string => SYMBOL_TEXTS.get(symbol) ?? symbol;

/** A pair as linguists write it: `a:b`, or `a` where both sides are the same. */
export function pairText({ upper, lower, weight }: Pair): string {
  const isOneSymbol = (upper === lower && upper !== UNKNOWN_SYMBOL) || upper === BOUNDARY_SYMBOL;
  return `${symbolText(upper)}${isOneSymbol ? "" : `:${symbolText(lower)}`}${weight === 0 ? "" : `/${weight}`}`;
}

/** Graphviz reads backslash escapes and HTML entities inside quotes, so both are disarmed. */
export function escapeText(text: string): string {
  return visibleText(text).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
}

function edgeLabel(labels: readonly string[]): string {
  const lines: string[] = [];
  for (let first = 0; first < Math.min(labels.length, MOST_LABELS); first += LABELS_PER_LINE) {
    const shown = labels.slice(first, first + LABELS_PER_LINE);
    lines.push(shown.map(escapeText).join(", "));
  }
  if (labels.length > MOST_LABELS) lines.push(`and ${labels.length - MOST_LABELS} more`);
  return lines.join("\\n");
}

function defaultText(label: unknown): string {
  if (hasOwnText(label)) return String(label);
  return isPair(label) ? pairText(label) : contentText(label);
}

/** The automaton in Graphviz's DOT language. Arcs between the same two states are drawn as one. */
export function toDot<T>(fsa: AnyFsa<T>, labelText?: (label: T) => string): string {
  const isByName = labelText === undefined && fsa.alphabet instanceof PairAlphabet;
  const drawn = isByName ? (overPairs(fsa as AnyFst) as Fsa<T>) : materialize(fsa);
  return dotWithLabels(drawn, (labels) =>
    labels.map((label) => (label === undefined ? "ε" : (labelText ?? defaultText)(label))),
  );
}

/** The same, where the labels of the arcs that are drawn as one are worded together. */
export function dotWithLabels<T>(
  fsa: Fsa<T>,
  texts: (labels: readonly (T | undefined)[], state: number) => string[],
): string {
  const lines = [
    "rankdir=LR",
    'node [shape=circle, fontname="Helvetica", fontsize=11]',
    'edge [fontname="Helvetica", fontsize=11]',
    "start [shape=point]",
    `start -> ${START}`,
  ];
  for (let state = 0; state < fsa.stateCount; state++) {
    if (fsa.isFinal(state)) lines.push(`${state} [shape=doublecircle]`);
    const edges = new Map<number, (T | undefined)[]>();
    for (const { label, target } of fsa.arcs(state)) addTo(edges, target, label);
    for (const [target, labels] of edges)
      lines.push(`${state} -> ${target} [label="${edgeLabel(texts(labels, state))}"]`);
  }
  return `digraph {\n${lines.map((line) => `  ${line};\n`).join("")}}\n`;
}
