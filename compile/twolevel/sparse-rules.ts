import { DEAD } from "../../fsa/core/automaton";
import type { RuleTable } from "../../fsa/rules/rule-table";
import { mix } from "../../fsa/tables/hash";
import { IntList } from "../../fsa/tables/int-list";
import { type RuleSet, tablesOf } from "./rule-set";

/** Where the average pair moves more tables than this, their lazy product takes cheaper steps. */
const MOST_MOVED = 4;

/** For each class of pairs, whether it is forbidden or changes the state anywhere in the table. */
function movingClasses({ classes, cells }: RuleTable): Uint8Array {
  const moving = new Uint8Array(classes.size);
  for (let cell = 0; cell < cells.length; cell++)
    if (cells[cell] !== Math.floor(cell / classes.size)) moving[cell % classes.size] = 1;
  return moving;
}

/** The states of rules that each mind only a few pairs. A step changes them in place, and can be taken back. */
export class SparseRules {
  readonly states: Int32Array;
  /** Equal states have equal hashes. */
  hash = 0;
  /** For each change, the table and the state that it left. */
  private readonly trail = new IntList();

  private constructor(
    private readonly tables: readonly RuleTable[],
    /** For each pair, the tables that it can move or that can block it. */
    private readonly moved: readonly (readonly number[])[],
  ) {
    this.states = new Int32Array(tables.length);
  }

  /** Undefined unless most tables ignore most pairs. */
  static of({ rules, pairs }: RuleSet): SparseRules | undefined {
    const tables = tablesOf(rules);
    const moved = Array.from({ length: pairs.size }, (): number[] => []);
    let room = MOST_MOVED * (pairs.size - 1);
    for (const [index, table] of tables.entries()) {
      const moving = movingClasses(table);
      for (let pair = 1; pair < pairs.size; pair++) {
        if (moving[table.classes.classOf[pair]] === 0) continue;
        if (--room < 0) return undefined;
        moved[pair].push(index);
      }
    }
    return new SparseRules(tables, moved);
  }

  /** What `rewind` takes to come back here. At the start it is 0. */
  get mark(): number {
    return this.trail.length;
  }

  /** Whether the rules allow the pair. If not, some may have moved all the same. */
  step(pair: number): boolean {
    const { tables, states, trail } = this;
    const moved = this.moved[pair];
    for (let index = 0; index < moved.length; index++) {
      const table = moved[index];
      const next = tables[table].step(states[table], pair);
      if (next === DEAD) return false;
      if (next === states[table]) continue;
      trail.push(states[table]);
      trail.push(table);
      this.put(table, next);
    }
    return true;
  }

  rewind(mark: number): void {
    const { trail } = this;
    while (trail.length > mark) this.put(trail.pop(), trail.pop());
  }

  isFinal(): boolean {
    return this.tables.every((table, index) => table.isFinal(this.states[index]));
  }

  private put(table: number, state: number): void {
    const salt = mix(1, table << 1);
    this.hash ^= mix(salt, this.states[table]) ^ mix(salt, state);
    this.states[table] = state;
  }
}

/** Whether a table makes a choice that it keeps to the end of the word: it has two states that no pair leads out of. */
export function keepsChoice({ classes, cells, stateCount }: RuleTable): boolean {
  let traps = 0;
  for (let state = 0; state < stateCount && traps < 2; state++) {
    const row = cells.subarray(state * classes.size, (state + 1) * classes.size);
    if (row.includes(state) && row.every((target) => target === state || target === DEAD)) traps++;
  }
  return traps === 2;
}
