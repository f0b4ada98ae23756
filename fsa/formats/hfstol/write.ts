import { EPSILON } from "../../core/alphabet";
import { START } from "../../core/automaton";
import { isEqualityFlag, isFlag, parseFlag } from "../../core/flags";
import { FIRST_SYMBOL, type Fst, hasOtherSymbols, isWeighted, opposite, pairsOf, type Side } from "../../core/pairs";
import { sortLabels } from "../../core/relabel";
import { eliminateFlags } from "../../ops/eliminate-flags";
import { topologicalOrder } from "../../paths/by-length";
import { IntList, withRoomFor } from "../../tables/int-list";
import { foldFinalWeights, withoutSilentTails } from "../../weights/final-weights";
import { encodeUtf8, joinBytes } from "../bytes";
import { FormatError } from "../format-error";
import {
  EPSILON_NAME,
  goesWithEpsilon,
  HEADER_LENGTH,
  HFST_MAGIC,
  INDEX_ENTRY,
  NO_SYMBOL,
  NO_TARGET,
  TRANSITIONS,
  transitionLength,
  WEIGHTED_AT,
} from "./layout";

/** How many places are tried for a state's index entries, before the gaps that far back are given up. */
const PLACES_TRIED = 200;

/** Our symbols in the file's order: epsilon, those that can be read, and the rest. */
function orderSymbols(fst: Fst, input: Side, isNetwork: boolean): { order: number[]; inputCount: number } {
  const pairs = pairsOf(fst);
  // The networks of an archive share one table, so there the order must not depend on the arcs.
  const hasOthers = isNetwork || hasOtherSymbols(fst);
  const read = new Set(fst.usedLabels().map((label) => pairs[input](label)));
  const isSilent = isNetwork ? goesWithEpsilon : isFlag;
  const all = [...pairs.symbols.keys()].slice(hasOthers ? EPSILON + 1 : FIRST_SYMBOL);
  // A known symbol that the reader could not split off would pass for an unknown one.
  const isInput = (symbol: number): boolean => !isSilent(pairs.symbols[symbol]) && (hasOthers || read.has(symbol));
  const inputs = [EPSILON, ...all.filter(isInput)];
  return { order: [...inputs, ...all.filter((symbol) => !isInput(symbol))], inputCount: inputs.length };
}

/** Fits states into the index like combs: a state takes its own place, and one for each symbol that it reads. */
class IndexPacker {
  length = 0;
  private taken: Int32Array = new Int32Array(0);
  private firstTried = 0;

  /** `teeth` are the entries that the state needs, counted from its place, in ascending order. */
  place({ items: teeth, length: count }: IntList): number {
    const last = teeth[count - 1];
    if (this.length + last >= this.taken.length) this.taken = withRoomFor(this.length + last, this.taken);
    const { taken } = this;
    let place = this.firstTried;
    for (let tooth = 0; tooth < count; tooth++) {
      if (taken[place + teeth[tooth]] === 0) continue;
      place++;
      tooth = -1;
    }
    for (let tooth = 0; tooth < count; tooth++) taken[place + teeth[tooth]] = 1;
    this.firstTried = Math.max(this.firstTried, place - PLACES_TRIED);
    this.length = Math.max(this.length, place + last + 1);
    return place;
  }
}

/** Each state has an entry and then its arcs in the transition table. One that reads several symbols is reached by the index. */
function placeStates({ offsets, labels, stateCount }: Fst, keys: Int32Array): { places: Uint32Array; length: number } {
  const packer = new IndexPacker();
  const places = new Uint32Array(stateCount);
  const teeth = new IntList();
  for (let state = 0; state < stateCount; state++) {
    teeth.length = 0;
    teeth.push(0);
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++)
      if (keys[labels[arc]] + 1 !== teeth.items[teeth.length - 1]) teeth.push(keys[labels[arc]] + 1);
    places[state] = state === START || teeth.length > 2 ? packer.place(teeth) : TRANSITIONS + state + offsets[state];
  }
  return { places, length: packer.length };
}

/** HFST would take an equality flag for a symbol of the word, so the features that they compare are compiled away. */
function withoutEqualityFlags(fst: Fst): Fst {
  const flags = pairsOf(fst).sigma.filter(isEqualityFlag);
  const features = new Set(flags.map((flag) => parseFlag(flag)?.feature));
  return [...features].reduce((rest, feature) => eliminateFlags(rest, feature), fst);
}

/** Weights are rounded to 32 bits. */
export function writeHfstol(fst: Fst, input: Side = "lower", weighted: boolean = isWeighted(fst)): Uint8Array {
  const fields = encode(["version", "3.3", "type", weighted ? "HFST_OLW" : "HFST_OL"]);
  return joinBytes([
    encodeUtf8(HFST_MAGIC),
    Uint8Array.of(fields.length, 0, 0),
    fields,
    writeOptimizedTables(fst, input, weighted),
  ]);
}

const encode = (texts: readonly string[]): Uint8Array => encodeUtf8(texts.map((text) => `${text}\0`).join(""));

/** What follows the HFST3 header. Of the networks of a pmatch archive, only the first lists the symbols. */
export function writeOptimizedTables(
  machine: Fst,
  input: Side,
  weighted: boolean,
  network?: "first" | "later",
): Uint8Array {
  // Final weights go into their states, since arcs with no symbols slow HFST's speller down.
  const { fst: folded, weights } = foldFinalWeights(
    network === undefined ? withoutSilentTails(withoutEqualityFlags(machine)) : machine,
  );
  const { order, inputCount } = orderSymbols(folded, input, network !== undefined);
  if (order.length >= NO_SYMBOL)
    throw new FormatError(`the format holds at most ${NO_SYMBOL - 1} symbols, and the machine has ${order.length}`);
  const numberOf = new Int32Array(pairsOf(folded).symbols.length);
  for (const [number, symbol] of order.entries()) numberOf[symbol] = number;
  const numbersOn = (fst: Fst, side: Side): Int32Array =>
    pairsOf(fst)
      .side(side)
      .map((symbol) => numberOf[symbol]);
  // The key of a label is the symbol under which the index lists it. Flags are listed under epsilon.
  const keysOf = (fst: Fst): Int32Array => numbersOn(fst, input).map((number) => (number < inputCount ? number : 0));
  const unsortedKeys = keysOf(folded);
  const fst = sortLabels(folded, (left, right) => unsortedKeys[left] - unsortedKeys[right]);
  const { offsets, labels, targets, stateCount } = fst;
  const pairs = pairsOf(fst);
  const [keys, inputs, outputs] = [keysOf(fst), numbersOn(fst, input), numbersOn(fst, opposite(input))];
  const { places, length } = placeStates(fst, keys);

  const [indexCount, transitionCount] = [length + inputCount + 1, stateCount + fst.arcCount + 1];
  if (pairs.symbols.some((name) => name.includes("\0")))
    throw new FormatError("the format cannot hold a symbol with a zero byte");
  const listed = network === "later" ? [] : order;
  const names = encode(listed.map((symbol) => pairs.symbols[symbol] || EPSILON_NAME));
  const indexStart = HEADER_LENGTH + names.length;
  const transitionStart = indexStart + indexCount * INDEX_ENTRY;
  const bytes = new Uint8Array(transitionStart + transitionCount * transitionLength(weighted));
  const view = new DataView(bytes.buffer);
  bytes.set(names, HEADER_LENGTH);
  view.setUint16(0, Math.min(inputCount, listed.length), true);
  view.setUint16(2, listed.length, true);
  for (const [index, count] of [indexCount, transitionCount, stateCount, fst.arcCount].entries())
    view.setUint32(4 + index * 4, count, true);
  view.setUint32(WEIGHTED_AT, Number(weighted), true);
  view.setUint32(WEIGHTED_AT + 16, Number(topologicalOrder(fst) === undefined), true);

  const putIndex = (entry: number, symbol: number, target: number): void => {
    view.setUint16(indexStart + entry * INDEX_ENTRY, symbol, true);
    view.setUint32(indexStart + entry * INDEX_ENTRY + 2, target, true);
  };
  let written = 0;
  const putTransition = (read: number, output: number, target: number, weight: number): void => {
    const at = transitionStart + written++ * transitionLength(weighted);
    view.setUint16(at, read, true);
    view.setUint16(at + 2, output, true);
    view.setUint32(at + 4, target, true);
    if (weighted) view.setFloat32(at + 8, weight, true);
  };
  // An unused entry of the index has all its bits set.
  bytes.fill(0xff, indexStart, transitionStart);
  for (let state = 0; state < stateCount; state++) {
    const place = places[state];
    const finalWeight = weights?.[state] ?? 0;
    if (place < TRANSITIONS && fst.isFinal(state)) {
      // In a weighted index, a final state's target holds the bits of its weight.
      if (weighted) view.setFloat32(indexStart + place * INDEX_ENTRY + 2, finalWeight, true);
      else putIndex(place, NO_SYMBOL, 1);
    }
    putTransition(NO_SYMBOL, NO_SYMBOL, fst.isFinal(state) ? 1 : NO_TARGET, finalWeight);
    for (let arc = offsets[state], lastKey = -1; arc < offsets[state + 1]; lastKey = keys[labels[arc++]]) {
      const label = labels[arc];
      if (place < TRANSITIONS && keys[label] !== lastKey)
        putIndex(place + 1 + keys[label], keys[label], TRANSITIONS + written);
      putTransition(inputs[label], outputs[label], places[targets[arc]], pairs.weight(label));
    }
  }
  putTransition(NO_SYMBOL, NO_SYMBOL, NO_TARGET, 0);
  return bytes;
}
