import { lowerBound } from "../tables/sort";
import type { Alphabet } from "./alphabet";
import { EPSILON } from "./alphabet";
import type { ArcSink } from "./builder";
import { isFlag } from "./flags";
import type { AnyFst } from "./lazy";
import { FIRST_SYMBOL, type FrozenPairs, type Fst, IDENTITY, type Pair, pairsOf, type Side, UNKNOWN } from "./pairs";
import { overPairs, sortLabels } from "./relabel";

/** What each label takes from the input: nothing for a flag, and `UNKNOWN` for both kinds of other symbol. */
export function consumedSymbols(pairs: FrozenPairs, input: Side): Int32Array {
  const consumed = pairs.symbols.map((name, symbol) => {
    if (symbol === IDENTITY) return UNKNOWN;
    return isFlag(name) ? EPSILON : symbol;
  });
  return pairs.side(input).map((symbol) => consumed[symbol]);
}

/**
 * The same machine with only the labels that it uses, numbered by what they consume. Arcs are sorted by label,
 * so the arcs for one input symbol then stand together. A machine that is already so is returned as it is.
 */
export function inInputOrder(fst: Fst, input: Side): Fst {
  const pairs = pairsOf(fst);
  const consumed = consumedSymbols(pairs, input);
  if (consumed.every((symbol, label) => label === 0 || consumed[label - 1] <= symbol)) return fst;
  return sortLabels(fst, (left, right) => consumed[left] - consumed[right]);
}

/** For the `consumed` symbols of a machine in input order, the first label of each symbol, and then the end of the last. */
export const firstLabels = (consumed: Int32Array, symbolCount: number): Int32Array =>
  new Int32Array(symbolCount + 1).map((_zero, symbol) => lowerBound(consumed, 0, consumed.length, symbol));

/** A transducer that finds a state's arcs for one input symbol without going through the others. */
export interface InputIndex {
  readonly alphabet: Alphabet<Pair>;
  readonly input: Side;
  /** The names of the symbols that its arcs may consume. */
  readonly readable: readonly string[];
  readonly hasNegativeWeights: boolean;
  /** Reports the arcs that consume a symbol, as `consumedSymbols` tells it, and returns whether the state is final. */
  expandOn(state: number, symbol: number, sink: ArcSink): boolean;
}

/** A view of an optimized file is such an index already. Any other machine is stored, and put in order. */
export function inputIndexOf(machine: AnyFst | InputIndex, input: Side): InputIndex {
  if ("expandOn" in machine && machine.input === input) return machine;
  const fst = inInputOrder(overPairs(machine as AnyFst), input);
  const { symbols } = pairsOf(fst);
  const first = firstLabels(consumedSymbols(pairsOf(fst), input), symbols.length);
  return {
    alphabet: fst.alphabet,
    input,
    readable: symbols.filter((_name, symbol) => symbol >= FIRST_SYMBOL && first[symbol] < first[symbol + 1]),
    hasNegativeWeights: fst.usedLabels().some((label) => pairsOf(fst).weight(label) < 0),
    expandOn(state, symbol, sink) {
      for (let arc = fst.seek(state, first[symbol]), end = fst.seek(state, first[symbol + 1]); arc < end; arc++)
        sink.arc(fst.labels[arc], fst.targets[arc]);
      return fst.isFinal(state);
    },
  };
}
