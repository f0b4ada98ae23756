import { EPSILON } from "./alphabet";
import type { ArcSink } from "./builder";
import { isFlag } from "./flags";
import { type LazyFsa, materialize } from "./lazy";
import { type Budget, DEFAULT_BUDGET } from "./limits";
import { EITHER_MAY_MOVE, KeyedArcs, SECOND_HAS_MOVED } from "./matching";
import { type Fst, IDENTITY, type Pair, type PairAlphabet, pairsOf, type Side, UNKNOWN } from "./pairs";
import { Product } from "./product";
import { relabel } from "./relabel";
import { IntList } from "./tables/int-list";
import { TripleTable } from "./tables/triple-table";

export interface ComposeOptions extends Partial<Budget> {
  /** Flag diacritics pass through, unseen by the other operand. */
  readonly flagsAreEpsilon?: boolean;
  /** @internal "Any other symbol" does not match the flags of the other operand. */
  readonly flagsAreKnown?: boolean;
}

class Composition extends Product<Pair> {
  /** The symbol on the shared tape, for each label of the first operand. */
  private readonly keys: Int32Array;
  private readonly secondArcs: KeyedArcs<Pair>;
  private readonly meetings = new TripleTable();
  /** Two labels for each meeting of two labels. The second is epsilon unless both outer symbols are unknown. */
  private readonly joinedLabels = new IntList();

  constructor(
    private readonly pairs: PairAlphabet,
    private readonly first: Fst,
    private readonly second: Fst,
    passes: (symbol: string) => boolean,
  ) {
    super(pairs, "composition");
    const keys = (side: Side): Int32Array =>
      pairs.side(side).map((symbol) => {
        if (passes(pairs.symbols[symbol])) return EPSILON;
        return symbol === IDENTITY ? UNKNOWN : symbol;
      });
    this.keys = keys("lower");
    this.secondArcs = new KeyedArcs(second, keys("upper"));
  }

  expand(state: number, sink: ArcSink): boolean {
    const { first, second, secondArcs, states } = this;
    const left = states.first(state);
    const right = states.second(state);
    let firstCanMove = false;
    for (let arc = first.offsets[left]; arc < first.offsets[left + 1]; arc++) {
      const label = first.labels[arc];
      const key = this.keys[label];
      if (key === EPSILON) {
        firstCanMove = true;
        if (states.third(state) === EITHER_MAY_MOVE) {
          sink.arc(label, states.intern(first.targets[arc], right, EITHER_MAY_MOVE));
        }
        continue;
      }
      for (let at = secondArcs.seek(right, key); secondArcs.matches(right, at, key); at++) {
        const match = secondArcs.arcAt(at);
        const target = states.intern(first.targets[arc], second.targets[match], EITHER_MAY_MOVE);
        this.emitJoined(label, second.labels[match], target, sink);
      }
    }
    const filter = firstCanMove ? SECOND_HAS_MOVED : EITHER_MAY_MOVE;
    for (let at = second.offsets[right]; secondArcs.matches(right, at, EPSILON); at++) {
      const arc = secondArcs.arcAt(at);
      sink.arc(second.labels[arc], states.intern(left, second.targets[arc], filter));
    }
    return first.isFinal(left) && second.isFinal(right);
  }

  private emitJoined(above: number, below: number, target: number, sink: ArcSink): void {
    const { joinedLabels } = this;
    const slot = this.meetings.intern(above, below, 0) * 2;
    if (slot === joinedLabels.length) {
      const [label, extra = EPSILON] = this.join(above, below);
      joinedLabels.push(label);
      joinedLabels.push(extra);
    }
    sink.arc(joinedLabels.items[slot], target);
    if (joinedLabels.items[slot + 1] !== EPSILON) sink.arc(joinedLabels.items[slot + 1], target);
  }

  private join(above: number, below: number): number[] {
    const { pairs } = this;
    if (pairs.upper(above) === IDENTITY) return [pairs.addWeight(below, above)];
    if (pairs.lower(below) === IDENTITY) return [pairs.addWeight(above, below)];
    return pairs.independentPairs(pairs.upper(above), pairs.lower(below), pairs.weight(above) + pairs.weight(below));
  }
}

/** The composition, one state at a time. */
export function lazyCompose(first: Fst, second: Fst, options: ComposeOptions = {}): LazyFsa<Pair> {
  const passes = options.flagsAreEpsilon ? isFlag : (): boolean => false;
  const pairs = pairsOf(first).joined([pairsOf(second)]);
  const imported = (fst: Fst): Fst =>
    relabel(fst, pairs, pairs.importer(pairsOf(fst), options.flagsAreKnown ? isFlag : passes));
  return new Composition(pairs, imported(first), imported(second), passes);
}

/**
 * Feeds the lower side of `first` to the upper side of `second`, adding the weights.
 * The states are at most twice the product of the operands' states, and some may be dead.
 */
export function compose(first: Fst, second: Fst, options: ComposeOptions = {}): Fst {
  return materialize(lazyCompose(first, second, options), { maxStates: options.maxStates ?? DEFAULT_BUDGET.maxStates });
}
