/**
 * Depth-first lookup with one symbol of lookahead, over a machine whose epsilon arcs are removed on demand.
 *
 * A step is a run of arcs that read nothing, with the arc after it that reads one symbol. In analyzing `cats` with
 * `c a t +N:0 +Pl:s`, the arcs `+N:0` and `+Pl:s` are one step, which reads `s` and writes `+N+Pl`. So a word of four
 * symbols is four steps and a last one to a final state, however many tags and flags lie between. A step is taken only if
 * its target can go on with the next symbol of the input.
 *
 * The invariant: `path[i]` is the step taken at position `i`, and the flags hold what those steps have set. Backtracking
 * moves on to a step's sibling, and undoes the flags from there on. A search that takes too many steps answers nothing, and
 * `TextLookup` then searches again by a lattice, which visits each point once.
 *
 * With a selection it is branch and bound: a step is not taken if its lightest way to an end is above the results' `Ceiling`.
 */

import { START } from "../core/automaton";
import { FLAG_FAILS, type FlagOperation, valueAfter } from "../core/flag-state";
import type { ByteList } from "../tables/byte-list";
import { IntList } from "../tables/int-list";
import { roundWeight } from "../weights/rounding";
import type { SearchLimits } from "./answer";
import { ByteInput, MOST_SYMBOLS } from "./byte-input";
import type { ByteResults } from "./byte-results";
import type { MachineIndex } from "./machine-index";
import { Ceiling, type SelectOptions } from "./selection";
import {
  BYTE_COUNT,
  BYTES,
  FLAG_COUNT,
  FULL,
  LAST_STEP,
  LAST_SYMBOL,
  NEXT_SYMBOLS,
  NO_STEP,
  SIBLING,
  StepTable,
  TARGET,
  TOO_HARD,
  WEIGHT,
} from "./step-table";

/** After this many steps, backtracking gives way to the lattice. Few words of a real grammar need as many. */
const MOST_STEPS = 8192;
const DONE = 0;
/** Sums are rounded only in results, so a path that seems this much too heavy may yet be selected. */
const TOLERANCE = 1e-6;

/** It runs from bytes to bytes and makes no object or string, which is where its speed comes from. */
export class StepSearch {
  steps = 0;
  private readonly table: StepTable;
  private readonly input: ByteInput;
  private readonly path = new Int32Array(MOST_SYMBOLS + 1);
  private readonly features: Int32Array;
  /** Pairs of a feature and the value that it had, to undo flags, and by position how many there were. */
  private readonly trail = new IntList();
  private readonly trailAt = new Int32Array(MOST_SYMBOLS + 2);
  /** By position, the weight of the steps before it. It is kept only under a ceiling. */
  private readonly spent = new Float64Array(MOST_SYMBOLS + 2);
  private ceiling: Ceiling | undefined;

  constructor(
    private readonly machine: MachineIndex,
    private readonly limits: SearchLimits,
    tableSize: number,
  ) {
    this.table = new StepTable(machine, tableSize);
    this.input = new ByteInput(machine);
    this.features = new Int32Array(machine.flags.featureCount);
  }

  /**
   * Puts the answer to the UTF-8 from `start` to `end` into `results`. Gives false if the search grew too long, or cannot be
   * sure of its answer. A `selection` needs a machine that has estimates.
   */
  search(text: ByteList, start: number, end: number, results: ByteResults, selection?: SelectOptions): boolean {
    const length = this.input.split(text.bytes, start, end);
    if (length < 0) return false;
    this.ceiling = selection && new Ceiling(selection);
    let outcome = this.walk(text, length, results);
    if (outcome === FULL) {
      this.table.clear();
      outcome = this.walk(text, length, results);
    }
    if (outcome !== DONE) return false;
    const heaviest = this.ceiling?.weight ?? Infinity;
    results.settle(this.limits.maxResults, heaviest);
    // The ceiling was too low if it rested on a weight whose results all have lighter paths too.
    return selection === undefined || results.ceilingFor(selection) <= heaviest;
  }

  private walk(text: ByteList, length: number, results: ByteResults): number {
    const { table, path, trail, trailAt } = this;
    const { index } = table;
    const { symbols } = this.input;
    const { bits } = this.machine.lookahead;
    const hasFlags = this.features.length > 0;
    const selects = this.ceiling !== undefined;
    const allowed = Math.min(MOST_STEPS, this.limits.maxSteps);
    results.clear();
    let step = index.get(START, symbols[0]) || table.fold(START, symbols[0]);
    let pool = table.pool.items;
    let position = 0;
    let taken = 0;
    while (step > 0) {
      let next = step;
      if (position < length) {
        const symbol = symbols[position + 1];
        const bit = bits[symbol];
        if ((pool[step + NEXT_SYMBOLS + (bit >> 5)] & (1 << bit)) === 0) next = NO_STEP;
        else if (pool[step + LAST_SYMBOL] === symbol) next = pool[step + LAST_STEP];
        else {
          next = index.get(pool[step + TARGET], symbol) || table.fold(pool[step + TARGET], symbol);
          pool = table.pool.items;
          pool[step + LAST_SYMBOL] = symbol;
          pool[step + LAST_STEP] = next;
        }
      }
      if (++taken > allowed) next = TOO_HARD;
      if (next < NO_STEP) {
        step = next;
        break;
      }
      if (selects && next !== NO_STEP && !this.isLightEnough(pool, step, position)) next = NO_STEP;
      if (next !== NO_STEP && (!hasFlags || this.obeysFlags(pool, step, position))) {
        path[position] = step;
        if (position < length) {
          trailAt[++position] = trail.length;
          step = next;
          continue;
        }
        // Spelling a result is work too.
        taken += length >> 3;
        this.spell(text, length, results);
      }
      step = pool[step + SIBLING];
      while (step === NO_STEP && position > 0) step = pool[path[--position] + SIBLING];
    }
    this.steps += taken;
    return step === NO_STEP ? DONE : step;
  }

  private isLightEnough(pool: Int32Array, step: number, position: number): boolean {
    const { spent } = this;
    spent[position + 1] = spent[position] + this.table.weights[pool[step + WEIGHT]];
    const rest = (this.machine.estimates as Float64Array)[pool[step + TARGET]];
    return spent[position + 1] + rest <= (this.ceiling as Ceiling).weight + TOLERANCE;
  }

  /** Undoes the flags of all that was tried at this position or later, and applies those of the step. */
  private obeysFlags(pool: Int32Array, step: number, position: number): boolean {
    const { features, trail } = this;
    for (const kept = this.trailAt[position]; trail.length > kept; trail.length -= 2)
      features[trail.items[trail.length - 2]] = trail.items[trail.length - 1];
    const count = pool[step + FLAG_COUNT];
    if (count === 0) return true;
    const byteCount = pool[step + BYTE_COUNT];
    const first = step + BYTES + (((byteCount < 0 ? ~byteCount : byteCount) + 3) >> 2);
    for (let at = first; at < first + count; at++) {
      const flag = this.machine.flags.operations[pool[at]] as FlagOperation;
      const value = valueAfter(flag, features, 0);
      if (value === FLAG_FAILS) return false;
      if (value === features[flag.feature]) continue;
      trail.push(flag.feature);
      trail.push(features[flag.feature]);
      features[flag.feature] = value;
    }
    return true;
  }

  private spell(input: ByteList, length: number, results: ByteResults): void {
    const { path } = this;
    const { weights } = this.table;
    const pool = this.table.pool.items;
    const { text } = results;
    const { starts } = this.input;
    text.reserve(this.table.mostBytes * (length + 1) + starts[length] - starts[0]);
    const { view, length: start } = text;
    let end = start;
    let weight = 0;
    for (let position = 0; position <= length; position++) {
      const step = path[position];
      const stored = pool[step + BYTE_COUNT];
      const count = stored < 0 ? ~stored : stored;
      if (pool[step + WEIGHT] !== 0) weight += weights[pool[step + WEIGHT]];
      for (let at = 0; at < count; at += 4) view.setInt32(end + at, pool[step + BYTES + (at >> 2)], true);
      end += count;
      if (stored < 0)
        for (let at = starts[position]; at < starts[position + 1]; at++) view.setUint8(end++, input.bytes[at]);
    }
    text.length = end;
    const rounded = roundWeight(weight);
    results.add(start, rounded);
    this.ceiling?.note(rounded);
  }
}
