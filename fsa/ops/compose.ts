import { EPSILON } from "../core/alphabet";
import { START } from "../core/automaton";
import { isFlag } from "../core/flags";
import { foresightOf, foresightOfComposition } from "../core/foresight";
import { type AnyFst, isStored, type LazyFsa, LazyMachine, materialize, type Operand } from "../core/lazy";
import { type Budget, budgetOf } from "../core/limits";
import { narrowed } from "../core/narrowed";
import {
  type Fst,
  hasOtherSymbols,
  IDENTITY,
  IDENTITY_SYMBOL,
  opposite,
  type Pair,
  type PairAlphabet,
  pairsOf,
  type Side,
  UNKNOWN,
  UNKNOWN_SYMBOL,
} from "../core/pairs";
import { operandOverPairs } from "../core/relabel";
import type { SymbolTables } from "../core/symbol-table";
import { TapeIndex } from "../core/tape-index";
import { composedTables } from "../core/typed";
import { IntList } from "../tables/int-list";
import { TripleTable } from "../tables/triple-table";
import { type JoinLabels, MatchingProduct } from "./matching";

export interface ComposeOptions extends Partial<Budget> {
  /** Flag diacritics pass through, unseen by the other operand. */
  readonly flagsAreEpsilon?: boolean;
  /** @internal "Any other symbol" does not match the flags of the other operand. */
  readonly flagsAreKnown?: boolean;
}

/** Joins `a:b` and `b:c` into `a:c`. Each meeting of two labels is worked out once. */
function joiner(pairs: PairAlphabet): JoinLabels {
  const meetings = new TripleTable();
  // Two labels for each meeting. The second is epsilon unless both outer symbols are unknown.
  const joined = new IntList();
  const labelsOf = (above: number, below: number): number[] => {
    if (pairs.upper(above) === IDENTITY) return [below];
    if (pairs.lower(below) === IDENTITY) return [above];
    return pairs.independentPairs(pairs.upper(above), pairs.lower(below), 0);
  };
  return (above, below, weight, target, sink) => {
    const slot = meetings.intern(above, below, 0) * 2;
    if (slot === joined.length) {
      const [label, extra = EPSILON] = labelsOf(above, below);
      joined.push(label);
      joined.push(extra);
    }
    sink.arc(pairs.addWeight(joined.items[slot], weight), target);
    if (joined.items[slot + 1] !== EPSILON) sink.arc(pairs.addWeight(joined.items[slot + 1], weight), target);
  };
}

/** A machine with at least this many arcs, and this many times those of the other operand, is read through `narrowed`. */
const LARGE = 256;
const MUCH_LARGER = 16;
/** About the fewest letters that a language writes with. */
const MANY_SYMBOLS = 16;

/** Whether a composition with `other` is likely to reach little of `machine`. */
function isBarelyRead(machine: Operand<Pair>, other: Operand<Pair>): machine is Fst {
  if (!isStored(machine) || machine.arcCount < LARGE) return false;
  return !isStored(other) || (other.arcCount * MUCH_LARGER <= machine.arcCount && !isLikeRule(other));
}

/** Whether a machine loops at its start or right after it, on many symbols. It then reads nearly all that it meets. */
function isLikeRule(fst: Fst): boolean {
  const targetsOf = (state: number): Int32Array => fst.targets.subarray(fst.firstArc(state), fst.endOfArcs(state));
  const loops = fst.targets.includes(START) || targetsOf(START).some((next) => targetsOf(next).includes(next));
  return loops && (hasOtherSymbols(fst) || pairsOf(fst).symbols.length > MANY_SYMBOLS);
}

/** The part of `large` that `small` can meet on that `side` of it. */
function partFor(small: Operand<Pair>, large: Fst, side: Side): Operand<Pair> {
  const symbols = isStored(small) ? foresightOf(small)?.symbolsOn(opposite(side)) : undefined;
  return narrowed(large, side, symbols?.has(IDENTITY_SYMBOL) || symbols?.has(UNKNOWN_SYMBOL) ? undefined : symbols);
}

function composition(
  first: Operand<Pair>,
  second: Operand<Pair>,
  tables: SymbolTables<string, string>,
  options: ComposeOptions,
): LazyFsa<Pair> {
  const passes = options.flagsAreEpsilon ? isFlag : (): boolean => false;
  const above = isBarelyRead(first, second) ? partFor(second, first, "lower") : first;
  const below = isBarelyRead(second, first) ? partFor(first, second, "upper") : second;
  // The symbols of a large operand are shared as they are, and those of the other are added to them.
  const [numbered, added] = below === second ? [above, below] : [below, above];
  const pairs = pairsOf(above).blank(pairsOf(numbered));
  for (const name of pairsOf(added).symbols) pairs.symbol(name);
  pairs.tables = tables;
  const indexed = (machine: Operand<Pair>, side: Side): TapeIndex<Pair> =>
    new TapeIndex(
      machine,
      pairs.importer(machine.alphabet, { hidden: options.flagsAreKnown ? isFlag : passes, keepsWeights: false }),
      (label) => {
        const symbol = pairs[side](label);
        if (passes(pairs.symbols[symbol])) return EPSILON;
        return symbol === IDENTITY ? UNKNOWN : symbol;
      },
    );
  return new MatchingProduct(pairs, "composition", indexed(above, "lower"), indexed(below, "upper"), joiner(pairs));
}

/** The composition, one state at a time. It reads only as much of its operands as it needs. */
export function lazyCompose<U = string, M = string, N extends M = M, L = string>(
  first: AnyFst<U, N>,
  second: AnyFst<M, L>,
  options?: ComposeOptions,
): LazyFsa<Pair<U, L>>;
export function lazyCompose<U = string, M = string, N extends M = M, L = string>(
  first: AnyFst<U, M>,
  second: AnyFst<N, L>,
  options?: ComposeOptions,
): LazyFsa<Pair<U, L>>;
export function lazyCompose(first: AnyFst, second: AnyFst, options: ComposeOptions = {}): LazyFsa<Pair> {
  const [above, below] = [first, second].map((machine) => operandOverPairs(machine, budgetOf(options)));
  const operation = composition(above, below, composedTables(first, second), options);
  return new LazyMachine(operation, () => foresightOfComposition(above, below));
}

/**
 * Feeds the lower side of `first` to the upper side of `second`, adding the weights. One of the two types in the middle must
 * include the other. The states are at most twice the product of the operands' states, and some may be dead. A small machine
 * meets a large one at the cost of the part that it reaches, once the first call has indexed the large one.
 */
export function compose<U = string, M = string, N extends M = M, L = string>(
  first: AnyFst<U, N>,
  second: AnyFst<M, L>,
  options?: ComposeOptions,
): Fst<U, L>;
export function compose<U = string, M = string, N extends M = M, L = string>(
  first: AnyFst<U, M>,
  second: AnyFst<N, L>,
  options?: ComposeOptions,
): Fst<U, L>;
export function compose(first: AnyFst, second: AnyFst, options: ComposeOptions = {}): Fst {
  const [above, below] = [first, second].map((machine) => operandOverPairs(machine, budgetOf(options)));
  return materialize(composition(above, below, composedTables(first, second), options), budgetOf(options));
}
