import { START } from "../core/automaton";
import { type AnyFsa, type AnyFst, type Operand, operandOf } from "../core/lazy";
import { refuseLookAlikes, unkeyedLabels } from "../core/look-alikes";
import { holdsPairs, PairAlphabet, type Side } from "../core/pairs";
import { overPairs, unweighted } from "../core/relabel";
import { fromWords } from "../make/word-list";
import { EpsilonClosure } from "../ops/epsilon";
import { intersect } from "../ops/intersect";
import { project } from "../ops/project";
import { isEmpty } from "../ops/trim";
import { remembered } from "../tables/collections";
import { lowerBound } from "../tables/sort";
import { TextLookup } from "./text-lookup";

const recognizers = new WeakMap<AnyFst, Map<Side, TextLookup>>();
/** Kept, so that a word does not cost a table of all the states. */
const closures = new WeakMap<object, unknown>();

/** Whether `text` is on one side of a transducer, read as a `TextLookup` reads it. The first call for a side indexes it. */
export function accepts(fst: AnyFst<unknown, unknown>, text: string, side?: Side): boolean;
/** Whether some path has these labels. Weights do not count. A string is a word of code points. A lazy machine is expanded along it. */
export function accepts<T>(fsa: AnyFsa<T>, word: Iterable<T>): boolean;
export function accepts<T>(machine: AnyFsa<T>, word: Iterable<T>, side: Side = "upper"): boolean {
  const fsa = operandOf(machine);
  // The closure reads the first arcs of a lazy machine, whose labels tell whether it is a transducer.
  const reached = remembered(closures, fsa, () => new EpsilonClosure(fsa)) as EpsilonClosure<T>;
  reached.clear();
  reached.add(START);
  const { alphabet } = fsa;
  if (typeof word === "string" && holdsPairs(alphabet))
    return recognizer(machine as unknown as AnyFst, side).apply(word).length > 0;
  // "Any other symbol" and weights keep pairs from being matched by number.
  const isTransducer: boolean = alphabet instanceof PairAlphabet;
  if (isTransducer) return !isEmpty(intersect(fsa, fromWords(fsa.alphabet.joined([]), [word])));
  const labels = [...word];
  const isAccepted = hasPath(fsa, labels, reached);
  const strange = labels.filter((label) => fsa.alphabet.find(label) === undefined && fsa.alphabet.lacksKey(label));
  if (strange.length > 0) refuseLookAlikes(strange, unkeyedLabels(fsa));
  return isAccepted;
}

/** With one side and no weights there is one result at most, so the search needs no limit. */
function recognizer(fst: AnyFst, side: Side): TextLookup {
  const bySide = remembered(recognizers, fst, () => new Map());
  return remembered(
    bySide,
    side,
    () => new TextLookup(unweighted(project(overPairs(fst), side)), side, { maxSteps: Infinity }),
  );
}

/** `reached` holds the closure of the start. */
function hasPath<T>(fsa: Operand<T>, labels: readonly T[], reached: EpsilonClosure<T>): boolean {
  for (const label of labels) {
    // A lazy machine knows the labels of these states only now that the closure has read them.
    const id = fsa.alphabet.find(label);
    if (id === undefined) return false;
    const states = reached.members.view().slice();
    reached.clear();
    for (const state of states) {
      const end = fsa.endOfArcs(state);
      for (let arc = lowerBound(fsa.labels, fsa.firstArc(state), end, id); arc < end && fsa.labels[arc] === id; arc++)
        reached.add(fsa.targets[arc]);
    }
  }
  return reached.members.view().some((state) => fsa.isFinal(state));
}
