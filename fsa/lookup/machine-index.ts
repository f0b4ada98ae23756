import { firstLabels, inInputOrder } from "../core/input-order";
import { type Fst, pairsOf, type Side } from "../core/pairs";
import { LabelTable } from "./label-table";
import { estimatesFor } from "./lightest-first";
import { Lookahead } from "./lookahead";

/** A transducer prepared for reading one side. */
export class MachineIndex extends LabelTable {
  readonly fst: Fst;
  readonly lookahead: Lookahead;
  /** The labels that consume symbol `s` are those from `firstLabel[s]` to `firstLabel[s + 1]`. */
  readonly firstLabel: Int32Array;
  private distances: { readonly value: Float64Array | undefined } | undefined;

  constructor(machine: Fst, side: Side) {
    const fst = inInputOrder(machine, side);
    super(pairsOf(fst), side);
    const symbolCount = pairsOf(fst).symbols.length;
    this.fst = fst;
    this.lookahead = new Lookahead(fst, this.consumed, symbolCount);
    this.firstLabel = firstLabels(this.consumed, symbolCount);
  }

  /** The arcs of a state that consume a symbol, which may be epsilon. */
  forEachArc(state: number, symbol: number, take: (label: number, target: number) => void): void {
    const { fst, firstLabel } = this;
    const [end, after] = [fst.offsets[state + 1], firstLabel[symbol + 1]];
    for (let arc = fst.seek(state, firstLabel[symbol]); arc < end && fst.labels[arc] < after; arc++)
      take(fst.labels[arc], fst.targets[arc]);
  }

  /** As `estimatesFor` gives them, when they are first asked for. */
  get estimates(): Float64Array | undefined {
    this.distances ??= { value: estimatesFor(this.fst) };
    return this.distances.value;
  }
}
