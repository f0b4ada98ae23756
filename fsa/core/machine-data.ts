import { allBelow } from "../tables/int-list";
import { PairColumns } from "../tables/pair-columns";
import { Alphabet, EPSILON } from "./alphabet";
import { Fsa } from "./automaton";
import { CombiningAlphabet } from "./combining";
import { isObject } from "./label-text";
import { type AnyFsa, materialize } from "./lazy";
import { labelsOf } from "./look-alikes";
import { type FrozenPairs, PairAlphabet } from "./pairs";

/** The labels of a transducer. The arrays are by label, and hold the numbers of symbols. */
export interface PairsData {
  readonly sigma: readonly string[];
  readonly upper: Int32Array;
  readonly lower: Int32Array;
  readonly weights: Float64Array;
  /** Whether lookup joins combining marks to the symbol before them, as flookup does. */
  readonly joinsMarks: boolean;
}

export interface ArcsData {
  readonly offsets: Int32Array;
  readonly labels: Int32Array;
  readonly targets: Int32Array;
  readonly finals: Uint8Array;
}

/** A machine with no class or function in it, so that `postMessage` and `structuredClone` keep it whole. */
export interface MachineData<T> {
  readonly arcs: ArcsData;
  readonly alphabet: PairsData | readonly T[];
}

export function dataOfPairs(pairs: FrozenPairs): PairsData {
  const weights = pairs.weights();
  const joinsMarks = pairs instanceof CombiningAlphabet;
  return { sigma: pairs.sigma, upper: pairs.side("upper"), lower: pairs.side("lower"), weights, joinsMarks };
}

/** Undefined if the data are inconsistent. */
export function pairsOfData({ sigma, upper, lower, weights, joinsMarks }: PairsData): PairAlphabet | undefined {
  const pairs = new (joinsMarks ? CombiningAlphabet : PairAlphabet)(sigma);
  const isKnown = allBelow(upper, pairs.symbols.length) && allBelow(lower, pairs.symbols.length);
  if (!isKnown || lower.length !== upper.length || weights.length !== upper.length) return undefined;
  const startsWithEpsilon = upper[0] === EPSILON && lower[0] === EPSILON && weights[0] === 0;
  return startsWithEpsilon ? pairs.adopt(new PairColumns(upper, lower, weights)) : undefined;
}

/** A machine that uses the arrays as they are, or undefined if they are inconsistent. */
export function machineOfArcs<T>(
  alphabet: Alphabet<T>,
  { offsets, labels, targets, finals }: ArcsData,
): Fsa<T> | undefined {
  const fits = finals.length > 0 && offsets[finals.length] === labels.length && labels.length === targets.length;
  const isSound =
    fits && allBelow(offsets, labels.length + 1) && allBelow(labels, alphabet.size) && allBelow(targets, finals.length);
  return isSound ? new Fsa(alphabet, offsets, labels, targets, finals) : undefined;
}

/**
 * A copy of a machine as plain data. Its four arrays lie in one buffer, which can be transferred to a worker. If `isShared`,
 * that is a `SharedArrayBuffer`, and any number of workers use the one copy.
 */
export function toData<T>(
  machine: AnyFsa<T>,
  { isShared = false }: { readonly isShared?: boolean } = {},
): MachineData<T> {
  const fsa = materialize(machine);
  const { stateCount, arcCount, alphabet } = fsa;
  if (alphabet instanceof PairAlphabet && (alphabet.tables.upper ?? alphabet.tables.lower) !== undefined)
    throw new TypeError("a SymbolTable is no plain data: send untyped(machine), and call typed on what arrives");
  const intCount = stateCount + 1 + 2 * arcCount;
  const buffer = new (isShared ? SharedArrayBuffer : ArrayBuffer)(4 * intCount + stateCount);
  const arcs: ArcsData = {
    offsets: new Int32Array(buffer, 0, stateCount + 1),
    labels: new Int32Array(buffer, 4 * (stateCount + 1), arcCount),
    targets: new Int32Array(buffer, 4 * (intCount - arcCount), arcCount),
    finals: new Uint8Array(buffer, 4 * intCount),
  };
  for (const part of ["offsets", "labels", "targets", "finals"] as const) arcs[part].set(fsa[part]);
  return {
    arcs,
    alphabet: alphabet instanceof PairAlphabet ? dataOfPairs(alphabet) : labelsOf(alphabet, alphabet.universe()),
  };
}

/** The machine for what `toData` gave. It takes the arrays over, without copying. Labels that had a `key` need it again. */
export function fromData<T>(data: MachineData<T>, key?: (label: T) => unknown): Fsa<T> {
  if (!isObject(data?.arcs) || !isObject(data.alphabet))
    throw new TypeError("these are no data of a machine: use toData");
  const alphabet =
    "sigma" in data.alphabet ? (pairsOfData(data.alphabet) as Alphabet<T> | undefined) : numbered(data.alphabet, key);
  const fsa = alphabet && machineOfArcs(alphabet, data.arcs);
  if (fsa !== undefined) return fsa;
  const cause = alphabet ? "its arcs were changed or transferred away" : "the labels were changed, or need another key";
  throw new TypeError(`the data of the machine are inconsistent: ${cause}`);
}

/** Undefined if the key does not tell all the labels apart. */
function numbered<T>(labels: readonly T[], key?: (label: T) => unknown): Alphabet<T> | undefined {
  const alphabet = new Alphabet(key);
  return labels.every((label, index) => alphabet.intern(label) === index + 1) ? alphabet : undefined;
}
