import { EPSILON } from "../core/alphabet";
import { DEAD } from "../core/automaton";
import type { ArcSink } from "../core/builder";
import { type AnyFst, materialize } from "../core/lazy";
import { type Budget, DEFAULT_BUDGET } from "../core/limits";
import { draftOf, type Fst, type Pair, type PairAlphabet } from "../core/pairs";
import { Product } from "../core/product";
import { harmonize, overPairs } from "../core/relabel";
import { symbolTablesOf, withTables } from "../core/typed";
import { minimize } from "./minimize";
import { project } from "./project";

type Move = readonly [label: number, target: number];

/** A side whose string has ended is in state `DEAD`, where it reads epsilon for as long as the other goes on. */
class CrossProduct extends Product<Pair> {
  private readonly pairs: PairAlphabet;

  constructor(
    private readonly upper: Fst,
    private readonly lower: Fst,
  ) {
    super(draftOf(upper), "cross product");
    this.pairs = draftOf(this);
  }

  expand(state: number, sink: ArcSink): boolean {
    const { pairs, states } = this;
    const [left, right] = [states.first(state), states.second(state)];
    const [above, below] = [this.moves(this.upper, left), this.moves(this.lower, right)];
    for (const [label, target] of above.weights) sink.arc(label, states.intern(target, right, 0));
    for (const [label, target] of below.weights) sink.arc(label, states.intern(left, target, 0));
    for (const [upper, upperTarget] of above.symbols) {
      for (const [lower, lowerTarget] of below.symbols) {
        if (upperTarget === DEAD && lowerTarget === DEAD) continue;
        const target = states.intern(upperTarget, lowerTarget, 0);
        const weight = pairs.weight(upper) + pairs.weight(lower);
        for (const label of pairs.independentPairs(pairs.upper(upper), pairs.lower(lower), weight)) {
          sink.arc(label, target);
        }
      }
    }
    return above.mayEnd && below.mayEnd;
  }

  private moves(fst: Fst, state: number): { symbols: Move[]; weights: Move[]; mayEnd: boolean } {
    const mayEnd = state === DEAD || fst.isFinal(state);
    const symbols: Move[] = mayEnd ? [[EPSILON, DEAD]] : [];
    const weights: Move[] = [];
    for (let arc = fst.offsets[state]; state !== DEAD && arc < fst.offsets[state + 1]; arc++) {
      const label = fst.labels[arc];
      (this.pairs.upper(label) === EPSILON ? weights : symbols).push([label, fst.targets[arc]]);
    }
    return { symbols, weights, mayEnd };
  }
}

/**
 * Maps every upper string of `first` to every lower string of `second`. Symbols are paired from the left,
 * and the shorter string is padded at its end.
 */
export function crossProduct<U = string, L = string, M = string, N = string>(
  first: AnyFst<U, M>,
  second: AnyFst<N, L>,
  budget: Budget = DEFAULT_BUDGET,
): Fst<U, L> {
  const [upper, lower] = harmonize([project(overPairs(first), "upper"), project(overPairs(second), "lower")]);
  const product = materialize(new CrossProduct(minimize(upper, budget), minimize(lower, budget)), budget);
  return withTables(product, { upper: symbolTablesOf(first).upper, lower: symbolTablesOf(second).lower });
}
