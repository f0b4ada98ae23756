import type { Fsa } from "../core/automaton";
import { type AnyFsa, isStored, type LazyFsa, LazyMachine, materialize, type Operand, operandOf } from "../core/lazy";
import { type Budget, DEFAULT_BUDGET } from "../core/limits";
import { checkMatchable } from "../core/look-alikes";
import { PairAlphabet } from "../core/pairs";
import { commonAlphabet, harmonize, unweighted } from "../core/relabel";
import { TapeIndex } from "../core/tape-index";
import { MatchingProduct } from "./matching";
import { DfaProduct } from "./restrict";

function operandsOf<T>(first: AnyFsa<T>, second: AnyFsa<T>): readonly Operand<T>[] {
  const isLazy = !(isStored(first) && isStored(second));
  if (isLazy && first.alphabet instanceof PairAlphabet === second.alphabet instanceof PairAlphabet)
    return [operandOf(first), operandOf(second)];
  const [left, right] = harmonize([first, second]);
  checkMatchable(left, right);
  return [left, right];
}

const isPlainDfa = <T>(fsa: Fsa<T>): boolean => fsa.isDeterministic() && unweighted(fsa) === fsa;

function intersection<T>(first: AnyFsa<T>, second: AnyFsa<T>): LazyFsa<T> {
  const operands = operandsOf(first, second);
  const [machine, filter] = operands;
  if (isStored(first) && isStored(second) && isPlainDfa(filter as Fsa<T>))
    return new DfaProduct(machine as Fsa<T>, filter as Fsa<T>, "intersection");
  const alphabet = commonAlphabet(operands.map((operand) => operand.alphabet));
  const [left, right] = operands.map((operand) => {
    const isAlike = isStored(operand) && alphabet.readsAlike(operand.alphabet);
    const importer = isAlike
      ? (label: number): number[] => [alphabet.unweighted(label)]
      : alphabet.importer(operand.alphabet, { keepsWeights: false });
    return new TapeIndex(operand, importer, (label) => label);
  });
  return new MatchingProduct(alphabet, "intersection", left, right, (label, _same, weight, target, sink) =>
    sink.arc(alphabet.addWeight(label, weight), target),
  );
}

/** The intersection, one state at a time. It reads only as much of a lazy operand as it needs. */
export function lazyIntersect<T>(first: AnyFsa<T>, second: AnyFsa<T>): LazyFsa<T> {
  return new LazyMachine(intersection(first, second));
}

/**
 * Accepts what both accept, with the weights added. Transducers are matched pair by pair, so their alignment counts.
 * The states are at most the product of the operands' states, and some may be dead.
 */
export function intersect<T>(first: AnyFsa<T>, second: AnyFsa<T>, budget: Budget = DEFAULT_BUDGET): Fsa<T> {
  const result = materialize(intersection(first, second), budget);
  // The labels of a lazy operand are known only now.
  if (!isStored(first) || !isStored(second)) checkMatchable(first, second);
  return result;
}
