import { EPSILON } from "../alphabet";
import { START } from "../automaton";
import { Builder } from "../builder";
import { FIRST_SYMBOL, type Fst, hasOtherSymbols, IDENTITY, PairAlphabet, pairsOf } from "../pairs";
import { FormatError } from "./format-error";

const STATE = /^\d+$/;
const WEIGHT = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const EPSILONS = new Set(["@0@", "@_EPSILON_SYMBOL_@", "<eps>"]);

function decodeSymbol(written: string): string {
  return written.replaceAll("@_SPACE_@", " ").replaceAll("@_TAB_@", "\t").replaceAll("@_COLON_@", ":");
}

/** Tabs part the fields, so that a space can be a symbol, as foma writes it. A line with no tab is split at spaces. */
function fieldsOf(line: string): string[] {
  return line.includes("\t") ? line.replace(/\t+$/, "").split("\t") : line.trim().split(/ +/);
}

/** A symbol may end in a space, so spaces at the ends of lines are padding only if a final state's line has them too. */
function linesOf(text: string): string[] {
  const lines = text.split(/\r\n?|\n/);
  if (!lines.some((line) => /^\d+(?:\t[^\t ]+)? +$/.test(line))) return lines;
  return lines.map((line) => (/\t +$/.test(line) ? line.replace(/\t +$/, "\t ") : line.trimEnd()));
}

/** Reads AT&T text, in which the first symbol of an arc is the upper one. */
export function readAtt(text: string): Fst {
  const rows = linesOf(text).map(fieldsOf);
  // Only an acceptor has arcs of three fields. In one, a fourth field is a weight.
  const symbolFields = rows.some((row) => row.length === 3) ? 1 : 2;
  const pairs = new PairAlphabet();
  const builder = new Builder(pairs);
  const first = rows.find((row) => row[0] === "0") ?? rows.find((row) => row[0] !== "");
  const states = new Map([[Number(first?.[0]), START]]);
  let weightedEnd: number | undefined;

  rows.forEach((row, index) => {
    const fail = (message: string): FormatError => new FormatError(message, index + 1);
    const state = (field: string): number => {
      if (!STATE.test(field)) throw fail(`expected a state number, but found "${field.slice(0, 20)}"`);
      if (!states.has(Number(field))) states.set(Number(field), builder.addState());
      return states.get(Number(field)) as number;
    };
    const weight = (field = "0"): number => {
      if (!WEIGHT.test(field.trim()) || !Number.isFinite(Number(field)))
        throw fail(`expected a weight, but found "${field.slice(0, 20)}"`);
      return Number(field);
    };
    const symbol = (field: string): number => {
      if (field === "") throw fail("a symbol is missing");
      return EPSILONS.has(field) ? EPSILON : pairs.symbol(decodeSymbol(field));
    };
    if (row.length === 1 && row[0] === "") return;
    if (row[0] === "--") throw fail("the file holds several machines: split it at the lines with --");
    if (row.length > 5) throw fail(`a line has at most 5 fields, but this one has ${row.length}`);
    if (row.length > 2) {
      const sides = row.length === 5 || (row.length === 4 && !WEIGHT.test(row[3])) ? 2 : symbolFields;
      const [upper, lower] = [symbol(row[2]), symbol(row[1 + sides])];
      if ((upper === IDENTITY) !== (lower === IDENTITY)) throw fail("the identity symbol must stand on both sides");
      builder.link(state(row[0]), pairs.pair(upper, lower, weight(row[2 + sides])), state(row[1]));
    } else if (weight(row[1]) === 0) builder.setFinal(state(row[0]));
    else {
      weightedEnd ??= builder.addState(true);
      builder.link(state(row[0]), pairs.pair(EPSILON, EPSILON, weight(row[1])), weightedEnd);
    }
  });
  return builder.build();
}

/** Writes AT&T text as both HFST and foma read it, but for a space or a tab, which only HFST can spell. */
export function writeAtt(fst: Fst): string {
  const pairs = pairsOf(fst);
  const names = pairs.symbols.map((name) => {
    if (/[\n\r]/.test(name)) throw new FormatError("AT&T text cannot hold a symbol with a line break");
    return name.replaceAll(" ", "@_SPACE_@").replaceAll("\t", "@_TAB_@") || "@0@";
  });
  const unseen = new Set([...names.keys()].slice(FIRST_SYMBOL));
  const fields: string[] = [];
  for (const label of fst.usedLabels()) {
    const [upper, lower, weight] = [pairs.upper(label), pairs.lower(label), pairs.weight(label)];
    fields[label] = `${names[upper]}\t${names[lower]}${weight === 0 ? "" : `\t${weight}`}`;
    unseen.delete(upper);
    unseen.delete(lower);
  }
  const lines: string[] = [];
  for (let state = 0; state < fst.stateCount; state++) {
    for (let arc = fst.offsets[state]; arc < fst.offsets[state + 1]; arc++)
      lines.push(`${state}\t${fst.targets[arc]}\t${fields[fst.labels[arc]]}\n`);
    if (fst.isFinal(state)) lines.push(`${state}\n`);
  }
  // The format has no alphabet. A known symbol with no arc would pass for an unknown one, so it gets an arc to nowhere.
  if (hasOtherSymbols(fst))
    for (const symbol of unseen) lines.push(`${START}\t${fst.stateCount}\t${names[symbol]}\t${names[symbol]}\n`);
  // An empty file would look cut off.
  return lines.join("") || `${START}\t1\t@0@\t@0@\n`;
}
