import { remembered } from "../tables/collections";
import { PairColumns } from "../tables/pair-columns";
import { sortArcs } from "../tables/sort";
import { type Alphabet, EPSILON } from "./alphabet";
import { Fsa } from "./automaton";
import { RowBuilder } from "./builder";
import { type AnyFsa, type AnyFst, isStored, materialize, type Operand, operandOf } from "./lazy";
import type { Budget } from "./limits";
import { type Fst, type Pair, PairAlphabet, pairsOf } from "./pairs";

/**
 * Replaces each arc by one arc for each of its label's `images`, which are labels of `alphabet`.
 * `images` is asked once for each label in use. Epsilon arcs stay.
 */
export function relabel<T, U>(
  fsa: Fsa<T>,
  alphabet: Alphabet<U>,
  images: (label: number) => readonly number[],
): Fsa<U> {
  const { offsets, labels, targets } = fsa;
  const known = new Array<readonly number[] | undefined>(fsa.alphabet.size).fill(undefined);
  known[EPSILON] = [EPSILON];
  const rows = new RowBuilder(fsa.arcCount);
  for (let state = 0; state < fsa.stateCount; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      known[labels[arc]] ??= images(labels[arc]);
      const replacements = known[labels[arc]] as readonly number[];
      for (let index = 0; index < replacements.length; index++) rows.arc(replacements[index], targets[arc]);
    }
    rows.endState(fsa.isFinal(state));
  }
  return rows.build(alphabet);
}

/** The same language over the draft `alphabet`, which must know all the symbols of `fsa`. */
export function importInto<T>(alphabet: Alphabet<T>, fsa: Fsa<T>): Fsa<T> {
  return alphabet.readsAlike(fsa.alphabet)
    ? fsa.over(alphabet)
    : relabel(fsa, alphabet, alphabet.importer(fsa.alphabet));
}

/** The same transducer, stored and over a `PairAlphabet`. A caller's may be over any alphabet of pairs, as its type allows. */
function storedPairs(machine: AnyFst, budget?: Budget): Fst {
  const fst = materialize(machine, budget);
  if (fst.alphabet instanceof PairAlphabet) return fst;
  const pairs = new PairAlphabet();
  return relabel(fst, pairs, (label) => [pairs.intern(fst.alphabet.label(label))]);
}

const untypedForms = new WeakMap<Fst, Fst>();

/** A caller's transducer as the algorithms take it: stored, over a `PairAlphabet`, and with names for symbols. */
export function overPairs(machine: AnyFst<unknown, unknown>, budget?: Budget): Fst {
  const fst = storedPairs(machine as AnyFst, budget);
  const names = pairsOf(fst).withTables<string, string>({});
  // What is remembered about a machine is found by its identity, so each has one such form.
  return names === fst.alphabet ? fst : remembered(untypedForms, fst, () => fst.over(names));
}

/** As `overPairs`, but a lazy machine stays lazy if it can. Read only the numbers and names of its labels. */
export function operandOverPairs(machine: AnyFst<unknown, unknown>, budget?: Budget): Operand<Pair> {
  const isLazy = !isStored(machine) && machine.alphabet instanceof PairAlphabet;
  return isLazy ? operandOf(machine as AnyFst) : overPairs(machine, budget);
}

/** A draft in which the labels of all the alphabets can be expressed. If one has grown out of the others, its numbers stay. */
export function commonAlphabet<T>(alphabets: readonly Alphabet<T>[]): Alphabet<T> {
  const [first, ...others] = new Set(alphabets.map((alphabet) => alphabet.frozen()));
  if (first === undefined) throw new RangeError("at least one automaton is needed");
  const latest = others.reduce((best, other) => (other.continues(best) ? other : best), first);
  return [first, ...others].every((other) => latest.continues(other)) ? latest.draft() : first.joined(others);
}

/** The same languages, stored and over one alphabet. */
export function harmonize<T>(given: readonly AnyFsa<T>[], budget?: Budget): readonly Fsa<T>[] {
  if (!Array.isArray(given as unknown)) throw new TypeError("the machines must come as one array, as in union([a, b])");
  const stored = given.map((machine) => materialize(machine, budget));
  const hasTransducer = stored.some(({ alphabet }) => alphabet instanceof PairAlphabet);
  const machines = hasTransducer
    ? ((stored as unknown[] as Fst[]).map((fst) => storedPairs(fst)) as unknown[] as Fsa<T>[])
    : stored;
  const common = commonAlphabet(machines.map(({ alphabet }) => alphabet));
  return machines.map((fsa) => importInto(common, fsa)).map((fsa) => fsa.over(common));
}

/** The same paths with no weights. */
export function unweighted<T>(fsa: Fsa<T>): Fsa<T> {
  const alphabet = fsa.alphabet.draft();
  if (fsa.usedLabels().every((label) => alphabet.unweighted(label) === label)) return fsa;
  return relabel(fsa, alphabet, (label) => [alphabet.unweighted(label)]);
}

/** Replaces each arc by one for each of its pair's `images`. By default the result knows the same symbols, and any new ones. */
export function substitutePairs(
  fst: Fst,
  images: (pair: Pair) => readonly Pair[],
  into: PairAlphabet = pairsOf(fst).blank(),
): Fst {
  return relabel(fst, into, (label) => images(fst.alphabet.label(label)).map((pair) => into.intern(pair)));
}

/**
 * The same machine with only the labels that it uses, numbered in the order of `compare`. Each state's arcs then have that order.
 * Generating from a saved analyzer starts with this, so it hashes no label, and sorts the arcs in place.
 */
export function sortLabels(fst: Fst, compare: (left: number, right: number) => number): Fst {
  const pairs = pairsOf(fst);
  const order = [EPSILON, ...fst.usedLabels().filter(Boolean).sort(compare)];
  const columns = new PairColumns(
    Int32Array.from(order, (label) => pairs.upper(label)),
    Int32Array.from(order, (label) => pairs.lower(label)),
    Float64Array.from(order, (label) => pairs.weight(label)),
  );
  const numbers = new Int32Array(pairs.size);
  for (let number = 0; number < order.length; number++) numbers[order[number]] = number;
  const { offsets, finals } = fst;
  const [labels, targets] = [fst.labels.slice(), fst.targets.slice()];
  for (let state = 0; state < finals.length; state++)
    renumberRow(labels, targets, offsets[state], offsets[state + 1], numbers);
  return new Fsa(pairs.blank().adopt(columns), offsets, labels, targets, finals);
}

function renumberRow(labels: Int32Array, targets: Int32Array, start: number, end: number, numbers: Int32Array): void {
  for (let arc = start; arc < end; arc++) labels[arc] = numbers[labels[arc]];
  if (end - start > 1) sortArcs(labels, targets, start, end);
}
