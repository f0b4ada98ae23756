/**
 * The lightest strings of `word ∘ model ∘ lexicon`, by A* over a product that is never built.
 *
 * A lead is the start of a correction, with a `TypedNode` and a state of the lexicon's `CharacterAutomaton`. For `cst`, one lead has
 * read `cs`, written `ca`, and paid for one edit. It waits under what it has paid, plus the least that the model and the lexicon can
 * still charge. Neither is ever overrated, so the search is done when the lightest lead is above the `Shortlist`'s ceiling.
 *
 * After most edits the rest of the typed word leads out of the lexicon. So where the model offers little choice, a lead does not
 * wait, and is followed depth first. That keeps nine in ten out of the heap, and finds the corrections that lower the ceiling early.
 */

import { EPSILON } from "../core/alphabet";
import { DEAD } from "../core/automaton";
import { Heap } from "../tables/heap";
import { IntList } from "../tables/int-list";
import { TripleTable } from "../tables/triple-table";
import { ARCS_END, CHARACTER, type CharacterAutomaton, NEXT, RECORD } from "./character-automaton";
import { END_BIT } from "./characters";
import { type ModelRows, SILENT } from "./model-rows";
import { type Shortlist, toNineDecimals } from "./shortlist";
import type { RowWay, TypedLattice, TypedNode } from "./typed-lattice";

interface Lead {
  readonly bound: number;
  readonly node: TypedNode;
  readonly state: number;
  readonly prefix: number;
}

/** A node with more arcs than this makes a lead wait. */
const FEW_ARCS = 8;
/** Only the heap finds leads that meet, so a lead is followed past it for at most this many steps. */
const STEPS_AT_ONCE = 64;
/** A lead takes as much time and memory as this many steps of a lookup. */
const STEPS_OF_LEAD = 4;
/** A bound that is above the ceiling by no more than this may be so by the noise of sums. */
const TOLERANCE = 1e-9;
const NO_PREFIX = 0;

const byBound = (left: Lead, right: Lead): number => left.bound - right.bound;

export class CorrectionSearch {
  private readonly leads = new Heap(byBound);
  /** The tree of what has been written. A prefix's number is one more than its place here. */
  private readonly prefixes = new TripleTable();
  /** What has been written on the way in hand: a prefix, and some more texts. */
  private prefix = NO_PREFIX;
  private readonly trail = new IntList();
  private readonly mostWork: number;
  private steps = 0;
  /** Until `steps` gets here, leads need not wait. */
  private patience = 0;

  constructor(
    private readonly automaton: CharacterAutomaton,
    private readonly rows: ModelRows,
    private readonly lattice: TypedLattice,
    private readonly shortlist: Shortlist,
    maxSteps: number,
  ) {
    this.mostWork = automaton.work + rows.work + maxSteps;
  }

  /** Fills the shortlist. If the steps run out, it gives the weight below which none is missing, and otherwise `Infinity`. */
  run(): number {
    const { automaton, leads, lattice } = this;
    const visited = new TripleTable();
    const state = automaton.start(this.stepsLeft);
    if (state === DEAD) return -Infinity;
    this.wait(automaton.startWeight + lattice.start.estimate, lattice.start, state);
    for (let lead = leads.pop(); lead !== undefined && this.isWanted(lead.bound); lead = leads.pop()) {
      const known = visited.size;
      if (visited.intern(lead.prefix, lead.node.number, 0) < known) continue;
      this.prefix = lead.prefix;
      this.follow(lead.bound - lead.node.estimate, lead.node, lead.state, true);
      if (this.stepsLeft < 0) return toNineDecimals(lead.bound);
    }
    return Infinity;
  }

  private get stepsLeft(): number {
    return this.mostWork - this.automaton.work - this.rows.work - this.steps;
  }

  private isWanted(bound: number): boolean {
    return bound <= this.shortlist.ceiling + TOLERANCE && bound < Infinity;
  }

  private follow(paid: number, node: TypedNode, state: number, hasWaited: boolean): void {
    const { automaton } = this;
    const end = automaton.pool.items[state + ARCS_END];
    this.steps++;
    if (node.isFinal && (automaton.pool.items[state + NEXT] & END_BIT) !== 0)
      this.finish(paid + automaton.weights[state / RECORD]);
    for (let index = 0; index < node.ways.length; index++) {
      const way = node.ways[index];
      const { starts, characters } = way.row;
      for (let at = 0; at < starts[1]; at++) this.take(way, at, paid, state, DEAD, hasWaited);
      // Whichever side has fewer arcs is gone through, and the other is searched.
      if (characters.length * RECORD < end - state) {
        for (let at = starts[1]; at < characters.length; at++) {
          const arc = automaton.arcFor(state, characters[at]);
          if (arc !== DEAD) this.take(way, at, paid, state, arc, hasWaited);
        }
        continue;
      }
      for (let arc = state + RECORD; arc < end; arc += RECORD) {
        const key = automaton.pool.items[arc + CHARACTER] - SILENT;
        for (let at = starts[key]; at < starts[key + 1]; at++) this.take(way, at, paid, state, arc, hasWaited);
      }
    }
  }

  /** Takes the model's arc at a place of a way, together with the lexicon's `arc`, which is `DEAD` if the first writes nothing. */
  private take(way: RowWay, at: number, before: number, state: number, arc: number, isFirst: boolean): void {
    const { automaton, trail } = this;
    const { row } = way;
    const node = this.lattice.target(way, row.exitPlaces[at]);
    if ((node.next & automaton.pool.items[(arc === DEAD ? state : arc) + NEXT]) === 0) return;
    const paid = before + row.weights[at] + (arc === DEAD ? 0 : automaton.weights[arc / RECORD]);
    if (!this.isWanted(paid + node.estimate)) return;
    const target = arc === DEAD ? state : automaton.target(arc, this.stepsLeft);
    if (target === DEAD) return;
    if (isFirst) this.patience = this.steps + STEPS_AT_ONCE;
    trail.push(row.texts[at]);
    if (node.arcCount <= FEW_ARCS && this.steps < this.patience) this.follow(paid, node, target, false);
    else this.wait(paid + node.estimate, node, target);
    trail.length--;
  }

  private wait(bound: number, node: TypedNode, state: number): void {
    const { items, length } = this.trail;
    let { prefix } = this;
    for (let at = 0; at < length; at++)
      if (items[at] !== EPSILON) prefix = this.prefixes.intern(prefix, items[at], 0) + 1;
    this.steps += STEPS_OF_LEAD + length;
    this.leads.push({ bound, node, state, prefix });
  }

  private finish(weight: number): void {
    const { prefixes, trail } = this;
    const { texts } = this.rows;
    if (!this.isWanted(weight)) return;
    let text = "";
    for (let prefix = this.prefix; prefix !== NO_PREFIX; prefix = prefixes.first(prefix - 1))
      text = texts.label(prefixes.second(prefix - 1)) + text;
    for (let at = 0; at < trail.length; at++) if (trail.items[at] !== EPSILON) text += texts.label(trail.items[at]);
    this.steps += text.length;
    this.shortlist.add(text, toNineDecimals(weight));
  }
}
