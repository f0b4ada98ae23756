import { EPSILON } from "../alphabet";
import { Builder } from "../builder";
import { CombiningAlphabet } from "../lookup/combining";
import { minimize } from "../minimize";
import { FIRST_SYMBOL, type Fst, hasOtherSymbols, IDENTITY, isWeighted, pairsOf } from "../pairs";
import { unweighted } from "../relabel";
import { byCodePoint } from "../tables/sort";
import { damaged, FormatError, startsWith } from "./format-error";
import { gzip } from "./gzip";
import type { NamedMachine, Warn } from "./named-machine";

// A foma binary is gzipped text: its properties, its numbered symbols, and a line for each arc. The first arc of a state
// reads `state upper [lower] target final`, and the others `upper [lower] target`. Symbols 0 to 2 are the same as ours.

const MAGIC = "##foma-net 1.0##\n";
const END_OF_STATES = "-1 -1 -1 -1 -1\n";

/** `bytes` are unpacked. */
export const isFoma = (bytes: Uint8Array): boolean => startsWith(bytes, MAGIC);

/** The networks in the order of the file, where `save stack` puts the top of the stack last. */
export function readFomaNetworks(bytes: Uint8Array): NamedMachine[] {
  return new TextDecoder()
    .decode(bytes)
    .split(/(?<=\n##end##\n)(?=\s*\S)/)
    .map((text) => ({ name: /\n##props##\n(?:\S+ ){12}(.*)/.exec(text)?.[1] ?? "", fst: readNetwork(text) }));
}

function readNetwork(text: string): Fst {
  const [sigmaAt, statesAt, endAt] = ["\n##sigma##\n", "\n##states##\n", `\n${END_OF_STATES}`].map((mark) =>
    text.indexOf(mark),
  );
  if (!(sigmaAt > 0 && statesAt > sigmaAt && endAt > statesAt && text.includes("\n##end##", endAt)))
    throw damaged("it is cut off, or lacks a section");
  const pairs = new CombiningAlphabet();
  const symbols = new Map([EPSILON, 1, IDENTITY].map((symbol) => [symbol, symbol]));
  for (const [, number, name] of text.slice(sigmaAt, statesAt + 1).matchAll(/(?<=\n)(\d+) ([^\n]*)/g)) {
    if (Number(number) >= FIRST_SYMBOL) symbols.set(Number(number), pairs.symbol(name || "\n"));
  }

  const lines = text
    .slice(statesAt + 1, endAt)
    .split("\n")
    .slice(1);
  const builder = new Builder(pairs);
  const state = (number: number): number => {
    // Each state has a line, so no honest number is higher.
    if (!(number >= 0 && number < lines.length)) throw damaged("an arc names a state that is not there");
    while (builder.stateCount <= number) builder.addState();
    return number;
  };
  let source = -1;
  for (const line of lines) {
    if (!/^-?\d+(?: -?\d+){1,4}$/.test(line)) throw damaged(`"${line.slice(0, 20)}" is no arc`);
    const fields = line.split(" ").map(Number);
    if (fields.length > 3) {
      source = state(fields.shift() as number);
      builder.setFinal(source, fields.pop() === 1);
    }
    const target = fields.pop() as number;
    if (target === -1) continue;
    const [upper, lower] = [symbols.get(fields[0]), symbols.get(fields[1] ?? fields[0])];
    if (upper === undefined || lower === undefined || (upper === IDENTITY) !== (lower === IDENTITY))
      throw damaged("an arc has no valid symbols");
    builder.link(state(source), pairs.pair(upper, lower), state(target));
  }
  return builder.build();
}

/** A foma binary, as `save stack` and `save defined` write it. `warn` is told if weights are lost. */
export function writeFomaNetworks(machines: readonly NamedMachine[], warn?: Warn): Uint8Array {
  if (machines.length === 0) throw new FormatError("a foma binary must hold at least one network");
  if (machines.some(({ fst }) => isWeighted(fst))) warn?.("a foma binary holds no weights, so they are left out");
  const texts = machines.map(({ name, fst }) =>
    networkText(name || "morphata", isWeighted(fst) ? minimize(unweighted(fst)) : fst),
  );
  return gzip(new TextEncoder().encode(texts.join("")));
}

function networkText(name: string, fst: Fst): string {
  if (name.includes("\n")) throw new FormatError("a foma binary cannot hold a name with a line break");
  const pairs = pairsOf(fst);
  if (pairs.sigma.some((name) => name.includes("\n")))
    throw new FormatError("a foma binary cannot hold a symbol with a line break");
  // foma merges alphabets on the assumption that they are sorted.
  const names = ["@_EPSILON_SYMBOL_@", ...pairs.symbols.slice(1, FIRST_SYMBOL), ...pairs.sigma.sort(byCodePoint)];
  const numbers = new Map(names.map((name, number) => [name, number]));
  const numberOf = (symbol: number): number =>
    symbol === EPSILON ? 0 : (numbers.get(pairs.symbols[symbol]) as number);
  const isListed = (number: number): boolean => number === EPSILON || number >= FIRST_SYMBOL || hasOtherSymbols(fst);
  const sigma = names.flatMap((name, number) => (isListed(number) ? [`${number} ${name}\n`] : []));
  const sides = Array.from({ length: pairs.size }, (_none, label) =>
    [...new Set([pairs.upper(label), pairs.lower(label)])].map(numberOf).join(" "),
  );

  const lines: string[] = [];
  let finalCount = 0;
  for (let state = 0; state < fst.stateCount; state++) {
    const [first, end] = [fst.offsets[state], fst.offsets[state + 1]];
    const arcText = (arc: number): string => (arc < end ? `${sides[fst.labels[arc]]} ${fst.targets[arc]}` : "-1 -1");
    lines.push(`${state} ${arcText(first)} ${fst.finals[state]}\n`);
    for (let arc = first + 1; arc < end; arc++) lines.push(`${arcText(arc)}\n`);
    finalCount += fst.finals[state];
  }
  // After the counts come the number of paths and six properties, all given as not known.
  const properties = `2 ${fst.arcCount} ${fst.stateCount} ${lines.length + 1} ${finalCount} -3 2 2 2 2 2 2 ${name}\n`;
  return `${MAGIC}##props##\n${properties}##sigma##\n${sigma.join("")}##states##\n${lines.join("")}${END_OF_STATES}##end##\n`;
}
