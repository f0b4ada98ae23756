import { EPSILON } from "../alphabet";
import { type Fst, pairsOf, type Side } from "../pairs";
import { lowerBound } from "../tables/sort";
import type { FlagOperation } from "./flag-state";
import { inInputOrder } from "./input-order";
import { LabelTable } from "./label-table";
import { Lookahead } from "./lookahead";

/** A transducer prepared for reading one side. */
export class MachineIndex extends LabelTable {
  readonly fst: Fst;
  readonly lookahead: Lookahead;
  /** The labels that consume symbol `s` are those from `firstLabel[s]` to `firstLabel[s + 1]`. */
  readonly firstLabel: Int32Array;
  /** The first label that consumes something. */
  readonly firstConsuming: number;
  /** By label. */
  readonly labelFlags: readonly (FlagOperation | undefined)[];
  /** Whether no output can hold an astral character. */
  readonly writesOnlyBmp: boolean;

  constructor(machine: Fst, side: Side) {
    const fst = inInputOrder(machine, side);
    super(pairsOf(fst), side);
    const symbolCount = pairsOf(fst).symbols.length;
    this.fst = fst;
    this.lookahead = new Lookahead(fst, this.consumed, symbolCount);
    this.firstLabel = new Int32Array(symbolCount + 1).map((_zero, symbol) =>
      lowerBound(this.consumed, 0, this.consumed.length, symbol),
    );
    this.firstConsuming = this.firstLabel[EPSILON + 1];
    this.labelFlags = Array.from(this.inputs, (symbol) => this.flags.operations[symbol]);
    this.writesOnlyBmp = !this.outputs.includes(undefined) && !/[\ud800-\udfff]/.test(this.outputs.join(""));
  }
}
