import { remembered } from "../tables/collections";
import { sortInts } from "../tables/sort";
import { EPSILON } from "./alphabet";
import type { ArcSink } from "./builder";
import { consumedSymbols, firstLabels, inInputOrder } from "./input-order";
import { LazyMachine } from "./lazy";
import { type Fst, type Pair, pairsOf, type Side, UNKNOWN } from "./pairs";
import { Product } from "./product";

/** A transducer in input order. The labels that consume symbol `s` are those from `firstLabel[s]` to `firstLabel[s + 1]`. */
interface Ordered {
  readonly fst: Fst;
  readonly firstLabel: Int32Array;
}

const ORDERED: Readonly<Record<Side, WeakMap<Fst, Ordered>>> = { upper: new WeakMap(), lower: new WeakMap() };

function orderedBy(side: Side, machine: Fst): Ordered {
  return remembered(ORDERED[side], machine, () => {
    const fst = inInputOrder(machine, side);
    const pairs = pairsOf(fst);
    return { fst, firstLabel: firstLabels(consumedSymbols(pairs, side), pairs.symbols.length) };
  });
}

/** The arcs of `fst` whose labels lie in some ranges. It numbers the states anew, as it meets them. */
class LabelRanges extends Product<Pair> {
  /** `bounds` has the start and the end of each range, in ascending order. */
  constructor(
    private readonly fst: Fst,
    private readonly bounds: readonly number[],
  ) {
    super(fst.alphabet, "reading a part of a machine");
  }

  expand(state: number, sink: ArcSink): boolean {
    const { fst, bounds, states } = this;
    const source = states.first(state);
    const end = fst.endOfArcs(source);
    for (let range = 0, arc = fst.firstArc(source); range < bounds.length && arc < end; range += 2) {
      if (fst.labels[arc] < bounds[range]) arc = fst.seek(source, bounds[range]);
      for (; arc < end && fst.labels[arc] < bounds[range + 1]; arc++)
        sink.arc(fst.labels[arc], states.intern(fst.targets[arc], 0, 0));
    }
    return fst.isFinal(source);
  }
}

/**
 * The part of a large transducer that a few `symbols` can reach on one side: the arcs that have one of them there, or a flag, or
 * nothing. With no `symbols` it has all arcs. A reader pays for what it visits and not for the whole machine, since its
 * states are numbered from 0 again, and a state's arcs are found by binary search. The first call for a side sorts the arcs.
 */
export function narrowed(machine: Fst, side: Side, symbols?: Iterable<string>): LazyMachine<Pair> {
  if (symbols === undefined) return new LazyMachine(new LabelRanges(machine, [EPSILON, machine.alphabet.size]));
  const { fst, firstLabel } = orderedBy(side, machine);
  const pairs = pairsOf(fst);
  const wanted = Int32Array.from(
    new Set([EPSILON, ...Array.from(symbols, (name) => pairs.findSymbol(name) ?? UNKNOWN)]),
  );
  sortInts(wanted, wanted.length);
  const bounds = [...wanted].flatMap((symbol) => [firstLabel[symbol], firstLabel[symbol + 1]]);
  return new LazyMachine(new LabelRanges(fst, bounds));
}
