import { EPSILON } from "./alphabet";
import { anyStringOf } from "./atoms";
import { DEAD, type Fsa } from "./automaton";
import type { ArcSink } from "./builder";
import { determinize } from "./determinize";
import { materialize } from "./lazy";
import { type Budget, DEFAULT_BUDGET } from "./limits";
import { checkMatchable } from "./look-alikes";
import { Product } from "./product";
import { harmonize, unweighted } from "./relabel";

class Difference<T> extends Product<T> {
  constructor(
    private readonly kept: Fsa<T>,
    private readonly removed: Fsa<T>,
  ) {
    super(kept.alphabet, "difference");
  }

  expand(state: number, sink: ArcSink): boolean {
    const { kept, removed, states } = this;
    const left = states.first(state);
    const right = states.second(state);
    for (let arc = kept.offsets[left]; arc < kept.offsets[left + 1]; arc++) {
      const key = this.alphabet.unweighted(kept.labels[arc]);
      const next = key === EPSILON || right === DEAD ? right : removed.step(right, key);
      sink.arc(kept.labels[arc], states.intern(kept.targets[arc], next, 0));
    }
    return kept.isFinal(left) && (right === DEAD || !removed.isFinal(right));
  }
}

/** Accepts what `first` accepts and `second` does not, with the weights of `first`. Determinizes `second`. */
export function difference<T>(first: Fsa<T>, second: Fsa<T>, budget: Budget = DEFAULT_BUDGET): Fsa<T> {
  const [kept, removed] = harmonize([first, second]);
  checkMatchable(kept, removed);
  return materialize(new Difference(kept, determinize(unweighted(removed), budget)), budget);
}

/**
 * Accepts the strings over the alphabet's labels that `fsa` does not. For a transducer those are all strings of symbols,
 * known or not, each mapped to itself.
 */
export function complement<T>(fsa: Fsa<T>, budget: Budget = DEFAULT_BUDGET): Fsa<T> {
  return difference(anyStringOf(fsa.alphabet, fsa.alphabet.universe()), fsa, budget);
}
