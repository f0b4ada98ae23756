import { EPSILON } from "../core/alphabet";
import { START } from "../core/automaton";
import type { ArcSink } from "../core/builder";
import type { LazyFsa } from "../core/lazy";
import { type Budget, checkBudget } from "../core/limits";
import { type Fst, type Pair, type PairAlphabet, pairsOf } from "../core/pairs";
import { IntList } from "../tables/int-list";
import { END, LabelBuckets } from "../tables/label-buckets";
import { SequenceTable } from "../tables/sequence-table";
import { sortArcs } from "../tables/sort";
import { roundArcWeight } from "./rounding";

/** A debt is kept as the two halves of its bits, so that a subset is a row of integers. */
const DEBT = new Float64Array(1);
const HALVES = new Int32Array(DEBT.buffer);
const MEMBER = 3;
/** The members that `readAhead` takes at a time. Their arcs fit in the processor's nearest cache but one. */
const BATCH = 512;

/**
 * Mohri's subset construction. An arc gets the least weight of the arcs that it stands for, and each state of its target owes what
 * its own arc weighed more. So `a/1` to p and `a/3` to q become `a/1` to the subset {p owing 0, q owing 2}. A subset lists its states in
 * order, each with its debt. The empty subset is the state that final weights lead to.
 *
 * The machine has no dead states, and its only arcs without symbols are final weights.
 */
export class WeightedSubsets implements LazyFsa<Pair> {
  readonly construction = "determinization";
  readonly alphabet: PairAlphabet;
  private readonly subsets = new SequenceTable();
  /** For each of the machine's labels, its label here without the weight, and that weight. */
  private readonly keys: Int32Array;
  private readonly weights: Float64Array;
  /** The arcs of the subset at hand, as moves. The buckets have their numbers by key. */
  private readonly moves: LabelBuckets;
  private readonly moveTargets = new IntList();
  private readonly moveWeights: number[] = [];
  /** The moves of one key: their targets and their numbers. */
  private readonly targets = new IntList();
  private readonly numbers = new IntList();
  private readonly members = new IntList();
  /** How far into the pool of subsets `readAhead` has come, and what it read, which keeps the reads from being optimized away. */
  private readUpTo = 0;
  private readonly read = new Int32Array(BATCH);

  constructor(
    private readonly fst: Fst,
    private readonly budget: Budget,
  ) {
    const pairs = pairsOf(fst);
    this.alphabet = pairs.blank();
    this.keys = new Int32Array(pairs.size);
    for (const label of fst.usedLabels()) this.keys[label] = this.alphabet.pair(pairs.upper(label), pairs.lower(label));
    this.weights = pairs.weights();
    this.moves = new LabelBuckets(this.alphabet.size);
    this.addMember(START, 0);
    this.subsets.intern(this.members.items, MEMBER);
  }

  get stateCount(): number {
    return this.subsets.size;
  }

  expand(subset: number, sink: ArcSink): boolean {
    const { subsets, moves } = this;
    if (subsets.start(subset) === subsets.start(subset + 1)) return true;
    const finalWeight = roundArcWeight(this.gatherMoves(subset));
    moves.sortLabels();
    for (let index = 0; index < moves.labels.length; index++) this.addArc(moves.labels.items[index], sink);
    if (finalWeight !== 0 && finalWeight !== Infinity)
      sink.arc(this.alphabet.addWeight(EPSILON, finalWeight), subsets.intern(this.members.items, 0));
    checkBudget(this.construction, this.budget, subsets.size, (subsets.pool.length * 2) / MEMBER);
    return finalWeight === 0;
  }

  /** Gives the subset's final weight. */
  private gatherMoves(subset: number): number {
    const { subsets, moves, moveTargets, moveWeights, keys, weights } = this;
    const { offsets, labels, targets, finals } = this.fst;
    const pool = subsets.pool.items;
    moves.clear();
    moveTargets.length = 0;
    let finalWeight = Infinity;
    for (let at = subsets.start(subset), end = subsets.start(subset + 1); at < end; at += MEMBER) {
      if (at >= this.readUpTo) this.readAhead(at);
      const state = pool[at];
      HALVES[0] = pool[at + 1];
      HALVES[1] = pool[at + 2];
      const debt = DEBT[0];
      if (finals[state] === 1) finalWeight = Math.min(finalWeight, debt);
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
        const weight = debt + weights[labels[arc]];
        if (keys[labels[arc]] === EPSILON) finalWeight = Math.min(finalWeight, weight);
        else {
          moves.add(keys[labels[arc]], moveTargets.length);
          moveWeights[moveTargets.length] = weight;
          moveTargets.push(targets[arc]);
        }
      }
    }
    return finalWeight;
  }

  /**
   * The members lie all over a large machine, and waiting for memory for each in turn took half of the time. These loops
   * have no branches, so the processor fetches for many members at once, and their arcs are in its cache when they are needed.
   */
  private readAhead(start: number): void {
    const { offsets, labels, targets, finals } = this.fst;
    const { read } = this;
    const { items, length } = this.subsets.pool;
    const count = Math.min(BATCH, (length - start) / MEMBER);
    const lastArc = labels.length - 1;
    for (let at = 0; at < count; at++) read[at] = Math.min(offsets[items[start + at * MEMBER]], lastArc);
    for (let at = 0; at < count; at++)
      read[at] = labels[read[at]] + targets[read[at]] + finals[items[start + at * MEMBER]];
    this.readUpTo = start + count * MEMBER;
  }

  private addArc(key: number, sink: ArcSink): void {
    const { moves, targets, numbers, members } = this;
    const weights = this.moveWeights;
    targets.length = numbers.length = members.length = 0;
    let least = Infinity;
    for (let entry = moves.first(key); entry !== END; entry = moves.next(entry)) {
      const move = moves.value(entry);
      least = Math.min(least, weights[move]);
      targets.push(this.moveTargets.items[move]);
      numbers.push(move);
    }
    sortArcs(targets.items, numbers.items, 0, targets.length);
    for (let at = 0; at < targets.length; ) {
      const target = targets.items[at];
      let weight = Infinity;
      for (; at < targets.length && targets.items[at] === target; at++)
        weight = Math.min(weight, weights[numbers.items[at]]);
      this.addMember(target, roundArcWeight(weight - least));
    }
    sink.arc(this.alphabet.addWeight(key, roundArcWeight(least)), this.subsets.intern(members.items, members.length));
  }

  private addMember(state: number, debt: number): void {
    DEBT[0] = debt;
    this.members.push(state);
    this.members.push(HALVES[0]);
    this.members.push(HALVES[1]);
  }
}
