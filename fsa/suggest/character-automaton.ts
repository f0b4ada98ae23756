import { DEAD, START } from "../core/automaton";
import { FlagSettings, FlagTable } from "../core/flag-state";
import { type Fst, pairsOf, type Side } from "../core/pairs";
import { remembered } from "../tables/collections";
import { IntList } from "../tables/int-list";
import { SequenceTable } from "../tables/sequence-table";
import { sortArcs } from "../tables/sort";
import { ALL_READ, bitOfCharacter, type Characters, END_BIT, OWN_BITS } from "./characters";

// A state is a place in the pool, where its record stands and then one for each arc, in the order of their characters.
export const RECORD = 4;
/** Of a state: the place after its last arc. */
export const ARCS_END = 0;
/** Of an arc: the number of its character. */
export const CHARACTER = 0;
/** Of both: what can come next, as bits. An arc has all of them set until it is first followed. */
export const NEXT = 1;
/** Of an arc: its target, which is `DEAD` until then, and where the target's members stand among the `kernels`. */
const TARGET = 2;
const KERNEL = 3;

/** A search begins its tables anew after this much work, so that memory stays flat on any input. */
export const MOST_WORK = 5_000_000;

/** A member is four integers: a state, a setting of the flags, what is left of a long symbol, and the number of its debt. */
const MEMBER = 4;
/** A way to a member counts as lighter only by more than this, or the noise of sums could go round a cycle for ever. */
const NOISE = 1e-10;

function countBits(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * The strings on one side of a transducer, as a deterministic automaton over characters: Mohri's weighted subset construction, a
 * state at a time. A member of a subset comes with its debt, the weight that it has yet to pay. `lazyDeterminize` knows neither
 * flags nor weights. A search mostly waits for memory, so each arc also tells what can follow it.
 */
export class CharacterAutomaton {
  readonly pool = new IntList(1024);
  /** By place over `RECORD`: an arc's weight, or that of ending in a state, which is `Infinity` if it is not final. */
  readonly weights: number[] = [];
  /** What each string weighs besides. */
  readonly startWeight: number;
  /** The arcs of the transducer that have been followed, with which memory grows. */
  work = 0;
  private readonly subsets = new SequenceTable();
  /** By subset, its state. */
  private readonly states = new IntList();
  /** The subsets that arcs lead to, each as its length and its members. Few are ever needed, and only those are hashed. */
  private readonly kernels = new IntList();
  private readonly debts: number[] = [0];
  private readonly debtNumbers = new Map([[0, 0]]);
  private readonly settings: FlagSettings;
  /** By label. */
  private readonly symbols: Int32Array;
  private readonly labelWeights: Float64Array;
  /** The members of the subset in hand that have read all of their symbol, each as `setting * stateCount + state`. */
  private readonly closure = new Map<number, number>();
  /** The steps out of that subset: the character of each, and its number. By that stand the member that it reaches, and its weight. */
  private readonly stepCharacters = new IntList();
  private readonly stepNumbers = new IntList();
  private readonly reached = new IntList();
  private readonly reachedWeights: number[] = [];

  /** `estimates` are the states' weights to an end. With them the weights count, and are pushed, so that no arc has a negative one. */
  constructor(
    private readonly fst: Fst,
    side: Side,
    private readonly characters: Characters,
    private readonly estimates?: Float64Array,
  ) {
    const pairs = pairsOf(fst);
    this.settings = new FlagSettings(new FlagTable(pairs.symbols));
    this.symbols = pairs.side(side);
    this.labelWeights = pairs.weights();
    this.startWeight = estimates?.[START] ?? 0;
  }

  /** The first state, or `DEAD` if finding its arcs takes more than `maxSteps`. */
  start(maxSteps: number): number {
    return this.stateOf(Int32Array.of(START, 0, ALL_READ, 0), maxSteps);
  }

  /** An arc's target, or `DEAD` in the same way. It may replace the pool's items. */
  target(arc: number, maxSteps: number): number {
    const known = this.pool.items[arc + TARGET];
    return known === DEAD ? this.link(arc, maxSteps) : known;
  }

  /** A state's arc for a character, or `DEAD`. */
  arcFor(state: number, character: number): number {
    const pool = this.pool.items;
    const bit = bitOfCharacter(character);
    if ((pool[state + NEXT] & bit) === 0) return DEAD;
    let arc = state + RECORD * (1 + countBits(pool[state + NEXT] & (bit - 1) & ~END_BIT));
    if (character < OWN_BITS) return arc;
    while (arc < pool[state + ARCS_END] && pool[arc + CHARACTER] !== character) arc += RECORD;
    return arc < pool[state + ARCS_END] ? arc : DEAD;
  }

  /** Whether two arcs have one target, which need not be worked out for this. */
  leadAlike(first: number, second: number): boolean {
    const kernels = this.kernels.items;
    const left = this.pool.items[first + KERNEL];
    const right = this.pool.items[second + KERNEL];
    for (let at = 0; at <= kernels[left]; at++) if (kernels[left + at] !== kernels[right + at]) return false;
    return true;
  }

  private link(arc: number, maxSteps: number): number {
    const { items } = this.kernels;
    const kernel = this.pool.items[arc + KERNEL];
    const state = this.stateOf(items.subarray(kernel + 1, kernel + 1 + items[kernel]), maxSteps);
    if (state === DEAD) return DEAD;
    this.pool.items[arc + TARGET] = state;
    this.pool.items[arc + NEXT] = this.pool.items[state + NEXT];
    return state;
  }

  private stateOf(members: Int32Array, maxSteps: number): number {
    const { states } = this;
    const subset = this.subsets.intern(members);
    if (subset === states.length) states.push(DEAD);
    if (states.items[subset] === DEAD) states.items[subset] = this.expand(members, this.work + maxSteps);
    return states.items[subset];
  }

  private expand(members: Int32Array, mostWork: number): number {
    const { fst, closure, estimates, symbols } = this;
    const { offsets, labels, targets, stateCount } = fst;
    closure.clear();
    this.stepCharacters.length = this.stepNumbers.length = this.reached.length = 0;
    for (let at = 0; at < members.length; at += MEMBER)
      this.read(members[at + 2], members[at], members[at + 1], this.debts[members[at + 3]]);
    let finalWeight = Infinity;
    for (const [member, debt] of closure) {
      if (this.work > mostWork) return DEAD;
      const state = member % stateCount;
      const setting = (member - state) / stateCount;
      const unpushed = estimates === undefined ? 0 : debt - estimates[state];
      if (fst.isFinal(state)) finalWeight = Math.min(finalWeight, unpushed);
      this.work += offsets[state + 1] - offsets[state];
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
        const label = labels[arc];
        const next = this.settings.after(setting, symbols[label]);
        const weight = estimates === undefined ? 0 : unpushed + this.labelWeights[label] + estimates[targets[arc]];
        if (next !== DEAD && weight < Infinity)
          this.read(this.characters.spellings[symbols[label]], targets[arc], next, weight);
      }
    }
    return this.addState(finalWeight);
  }

  private read(spelling: number, state: number, setting: number, weight: number): void {
    const { closure, reached, characters } = this;
    if (spelling !== ALL_READ) {
      this.reachedWeights[this.stepNumbers.length] = weight;
      this.stepCharacters.push(characters.first(spelling));
      this.stepNumbers.push(this.stepNumbers.length);
      reached.push(state);
      reached.push(setting);
      reached.push(characters.rest(spelling));
      return;
    }
    const member = setting * this.fst.stateCount + state;
    const known = closure.get(member);
    if (known !== undefined && known <= weight + NOISE) return;
    // A map is walked in the order of insertion, so a member that gets lighter is followed again.
    if (known !== undefined) closure.delete(member);
    closure.set(member, weight);
  }

  private addState(finalWeight: number): number {
    const { pool, reachedWeights } = this;
    const { items: characters, length } = this.stepCharacters;
    const steps = this.stepNumbers.items;
    const state = this.addRecord(0, 0, 0, finalWeight);
    let next = finalWeight < Infinity ? END_BIT : 0;
    sortArcs(characters, steps, 0, length);
    for (let first = 0, end = 0; first < length; first = end) {
      let least = Infinity;
      for (; end < length && characters[end] === characters[first]; end++)
        least = Math.min(least, reachedWeights[steps[end]]);
      next |= bitOfCharacter(characters[first]);
      this.addRecord(characters[first], -1, this.addKernel(first, end, least), least);
    }
    pool.items[state + ARCS_END] = pool.length;
    pool.items[state + NEXT] = next;
    return state;
  }

  private addRecord(first: number, next: number, kernel: number, weight: number): number {
    const { pool } = this;
    pool.push(first);
    pool.push(next);
    pool.push(DEAD);
    pool.push(kernel);
    this.weights.push(weight);
    return pool.length - RECORD;
  }

  /**
   * The members that some of the steps reach, when `paid` has been paid on the way. They go in the order of their states, so that
   * a subset nearly always has the same form. One that has two forms only costs a second state.
   */
  private addKernel(first: number, end: number, paid: number): number {
    const { kernels, debts } = this;
    const [keys, steps, reached] = [this.stepCharacters.items, this.stepNumbers.items, this.reached.items];
    if (end - first > 1) {
      for (let at = first; at < end; at++) keys[at] = reached[steps[at] * 3];
      sortArcs(keys, steps, first, end);
    }
    const kernel = kernels.length;
    kernels.push(0);
    for (let at = first; at < end; at++) {
      const step = steps[at] * 3;
      const debt = this.reachedWeights[steps[at]] - paid;
      const last = kernels.length - MEMBER;
      const isTwin = at > first && keys[at] === keys[at - 1] && this.isSameMember(last, step);
      if (isTwin && debts[kernels.items[last + 3]] <= debt) continue;
      if (isTwin) kernels.length = last;
      for (let field = 0; field < 3; field++) kernels.push(reached[step + field]);
      kernels.push(debt === 0 ? 0 : this.numberOfDebt(debt));
    }
    kernels.items[kernel] = kernels.length - kernel - 1;
    return kernel;
  }

  private isSameMember(member: number, step: number): boolean {
    const [kernels, reached] = [this.kernels.items, this.reached.items];
    return kernels[member + 1] === reached[step + 1] && kernels[member + 2] === reached[step + 2];
  }

  private numberOfDebt(debt: number): number {
    return remembered(this.debtNumbers, debt, () => this.debts.push(debt) - 1);
  }
}
