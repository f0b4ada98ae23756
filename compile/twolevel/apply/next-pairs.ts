import { EPSILON } from "../../../fsa/core/alphabet";
import type { Bits } from "../../../fsa/tables/bits";
import { IntList } from "../../../fsa/tables/int-list";
import type { AlignedLexicon, Realization } from "../aligned-lexicon";

const UNKNOWN_ROW = 0;
/** Past this many arcs in a row that the rules do not see, any pair is taken to be possible. */
const LONGEST_RUN = 100;

/**
 * For each state of a lexicon, the feasible pairs that the rules may see next. Most wrong guesses of the rules allow none of those,
 * and so need never become states of a sweep. Each set is a row of bits, in which that of epsilon stands for the word's end.
 */
export class NextPairs {
  private readonly width: number;
  private readonly rows = new IntList();
  private readonly ofState: Int32Array;
  /** `UNKNOWN_ROW` for a label that the rules do not see. */
  private readonly ofLabel: Int32Array;
  private readonly insertions: number;
  private readonly anything: number;

  constructor(private readonly aligned: AlignedLexicon) {
    this.width = (aligned.rules.pairs.size + 31) >> 5;
    this.rows.push(0);
    this.ofState = new Int32Array(aligned.lexicon.stateCount);
    this.anything = this.newRow([{ pair: EPSILON }]);
    this.insertions = this.newRow(aligned.insertions);
    this.ofLabel = Int32Array.from(aligned.realizations, (all) => (all === undefined ? UNKNOWN_ROW : this.newRow(all)));
  }

  /** Whether the lexicon may end at this state, or go on with one of the pairs. Only a "no" is certain. */
  mayGoOn(state: number, allowed: Bits): boolean {
    const row = this.ofState[state] || this.rowOf(state, 0);
    const { items } = this.rows;
    for (let word = 0; word < allowed.length; word++)
      if (((items[row + word] | items[this.insertions + word]) & allowed[word]) !== 0) return true;
    return (items[row] & (1 << EPSILON)) !== 0;
  }

  private rowOf(state: number, depth: number): number {
    const { offsets, labels, targets, finals } = this.aligned.lexicon;
    const { ofState, rows } = this;
    if (ofState[state] !== UNKNOWN_ROW) return ofState[state];
    // A cycle that comes back to this state finds that anything may follow.
    ofState[state] = this.anything;
    if (finals[state] === 1 || depth > LONGEST_RUN) return this.anything;
    const isAlone = offsets[state + 1] - offsets[state] === 1;
    let row = isAlone ? UNKNOWN_ROW : this.newRow([]);
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      const own = this.ofLabel[labels[arc]] || this.rowOf(targets[arc], depth + 1);
      if (isAlone) row = own;
      else for (let word = 0; word < this.width; word++) rows.items[row + word] |= rows.items[own + word];
    }
    ofState[state] = row;
    return row;
  }

  private newRow(members: readonly Pick<Realization, "pair">[]): number {
    const { rows } = this;
    const row = rows.length;
    rows.reserve(this.width);
    rows.length += this.width;
    for (const { pair } of members) rows.items[row + (pair >> 5)] |= 1 << pair;
    return row;
  }
}
