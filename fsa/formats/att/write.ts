import { START } from "../../core/automaton";
import { FIRST_SYMBOL, type Fst, hasOtherSymbols, pairsOf } from "../../core/pairs";
import { ByteList } from "../../tables/byte-list";
import { TextTable } from "../../tables/text-table";
import { foldFinalWeights } from "../../weights/final-weights";
import { FormatError } from "../format-error";
import { ATT_WEIGHT, type AttOptions } from "./read";

const encodeSymbol = (name: string): string => name.replaceAll(" ", "@_SPACE_@").replaceAll("\t", "@_TAB_@");

/** A line for each arc, which ends in the `fields` of its label, and one for each final state. */
function linesOf(fst: Fst, fields: readonly string[], endOf: (state: number) => string): ByteList {
  const { offsets, labels, targets, stateCount } = fst;
  const text = new ByteList();
  const states = new TextTable(stateCount, (state) => `${state}\t`);
  const rests = new TextTable(fields.length, (label) => `${fields[label]}\n`);
  for (let state = 0; state < stateCount; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      states.appendTo(text, state);
      states.appendTo(text, targets[arc]);
      rests.appendTo(text, labels[arc]);
    }
    if (fst.isFinal(state)) text.appendText(`${state}${endOf(state)}\n`);
  }
  return text;
}

/** Writes AT&T text as both HFST and foma read it, but for a space or a tab, which only HFST can spell. */
export function writeAtt(fst: Fst, { epsilon = "@0@" }: Pick<AttOptions, "epsilon"> = {}): string {
  const pairs = pairsOf(fst);
  if (!/^[^\t\n\r]+$/.test(epsilon)) throw new FormatError("the name of epsilon must be one field of a line");
  if (epsilon !== "@0@" && pairs.sigma.includes(epsilon))
    throw new FormatError(`"${epsilon}" cannot be the name of epsilon, as it is a symbol of the machine`);
  const names = pairs.symbols.map((name) => {
    if (/[\n\r]/.test(name)) throw new FormatError("AT&T text cannot hold a symbol with a line break");
    return encodeSymbol(name) || epsilon;
  });
  const unseen = new Set([...names.keys()].slice(FIRST_SYMBOL));
  const fields: string[] = [];
  // Numbers in every fourth field would pass for an acceptor's weights, unless a weight follows.
  const noWeight = fst.usedLabels().every((label) => ATT_WEIGHT.test(names[pairs.lower(label)])) ? "\t0" : "";
  for (const label of fst.usedLabels()) {
    const [upper, lower, weight] = [pairs.upper(label), pairs.lower(label), pairs.weight(label)];
    fields[label] = `${names[upper]}\t${names[lower]}${weight === 0 ? noWeight : `\t${weight}`}`;
    unseen.delete(upper);
    unseen.delete(lower);
  }
  // The start needs a line: OpenFst takes the first for it, and an empty file would look cut off.
  const isBare = fst.endOfArcs(START) === 0 && !fst.isFinal(START);
  const arcs = linesOf(fst, fields, () => "");
  const lines = [isBare ? `${START}\t${fst.stateCount}\t${epsilon}\t${epsilon}\n` : "", arcs.textAt(0, arcs.length)];
  // The format has no alphabet. A known symbol with no arc would pass for an unknown one, so it gets an arc to nowhere.
  if (hasOtherSymbols(fst))
    for (const symbol of unseen) lines.push(`${START}\t${fst.stateCount}\t${names[symbol]}\t${names[symbol]}\n`);
  return lines.join("");
}

/** Writes AT&T text to the letter as hfst-fst2txt does: with final weights in their states, and all weights or none. */
export function writeAttAsHfst(machine: Fst, withWeights: boolean): Uint8Array {
  const { fst, weights } = foldFinalWeights(machine);
  const pairs = pairsOf(fst);
  const names = pairs.symbols.map((name) => encodeSymbol(name) || "@0@");
  const weightField = (weight = 0): string => (withWeights ? `\t${weight.toFixed(6)}` : "");
  const fields: string[] = [];
  for (const label of fst.usedLabels())
    fields[label] = `${names[pairs.upper(label)]}\t${names[pairs.lower(label)]}${weightField(pairs.weight(label))}`;
  return linesOf(fst, fields, (state) => weightField(weights?.[state])).content();
}

/** Writes the AT&T text of a machine with no weights as lexd does: each arc's line ends in a tab, and a long symbol keeps its spaces. */
export function writeAttAsLexd(fst: Fst): Uint8Array {
  const pairs = pairsOf(fst);
  const names = pairs.symbols.map((name) => (name.length > 1 ? name : encodeSymbol(name) || "@0@"));
  const fields: string[] = [];
  for (const label of fst.usedLabels())
    fields[label] = `${names[pairs.upper(label)]}\t${names[pairs.lower(label)]}\t0.000000\t`;
  return linesOf(fst, fields, () => "\t0.000000").content();
}
