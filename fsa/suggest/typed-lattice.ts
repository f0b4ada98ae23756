import { Alphabet, EPSILON } from "../core/alphabet";
import { DEAD, START } from "../core/automaton";
import { RowBuilder } from "../core/builder";
import { FlagSettings } from "../core/flag-state";
import { NegativeCycleError } from "../paths/negative-cycle";
import { weightsToFinal } from "../paths/shortest-distance";
import { TripleTable } from "../tables/triple-table";
import { END_BIT } from "./characters";
import type { ModelRow, ModelRows } from "./model-rows";

/** A row that leads on from a node. */
export interface RowWay {
  readonly row: ModelRow;
  /** The position and the flags' setting after it, but for the flag of an exit. */
  readonly position: number;
  readonly setting: number;
  /** By exit, once they have been asked for. */
  readonly nodes: (TypedNode | undefined)[];
}

/** A state of an error model, at a position in a typed word. */
export interface TypedNode {
  readonly number: number;
  readonly ways: readonly RowWay[];
  readonly arcCount: number;
  readonly isFinal: boolean;
  /** What the model can write next, as bits. */
  readonly next: number;
  /** No way to an end is lighter. */
  estimate: number;
}

/** Where an exit leads whose flag fails. */
const NOWHERE: TypedNode = { number: DEAD, ways: [], arcCount: 0, isFinal: false, next: 0, estimate: Infinity };
/** The arcs of the lattice have no labels but the numbers of their weights. */
const NO_LABELS = new Alphabet<never>();

/** A word composed with an error model, a node at a time. The nodes of all words share the model's rows, and copy no arcs. */
export class TypedLattice {
  readonly start: TypedNode;
  private readonly typed: readonly number[];
  private readonly settings: FlagSettings;
  private readonly points = new TripleTable();
  private readonly nodes: TypedNode[] = [];

  constructor(
    private readonly rows: ModelRows,
    word: string,
  ) {
    this.typed = rows.split(word);
    this.settings = new FlagSettings(rows.flags);
    this.start = this.nodeAt(START, 0, 0);
  }

  target(way: RowWay, exit: number): TypedNode {
    return way.nodes[exit] ?? this.link(way, exit);
  }

  /**
   * An estimate is 0 at first, which will not do where the model has negative weights. This builds all nodes to find the true
   * distances, and gives false if that takes more than `maxSteps`. Throws a `NegativeCycleError`.
   */
  estimate(maxSteps: number): boolean {
    const graph = new RowBuilder();
    const weights = [0];
    const mostWork = this.rows.work + maxSteps;
    for (const { ways, isFinal } of this.nodes) {
      if (this.rows.work + weights.length > mostWork) return false;
      for (const way of ways) {
        for (const [exit, { lightest }] of way.row.exits.entries()) {
          const target = this.target(way, exit);
          if (target !== NOWHERE) graph.arc(weights.push(lightest) - 1, target.number);
        }
      }
      graph.endState(isFinal);
    }
    const distances = weightsToFinal(graph.build(NO_LABELS), new Float64Array(weights));
    if (distances[START] === -Infinity) throw new NegativeCycleError();
    for (const node of this.nodes) node.estimate = distances[node.number];
    return true;
  }

  private link(way: RowWay, exit: number): TypedNode {
    const { target, input } = way.row.exits[exit];
    const setting = this.settings.after(way.setting, input);
    way.nodes[exit] = setting === DEAD ? NOWHERE : this.nodeAt(target, way.position, setting);
    return way.nodes[exit];
  }

  private nodeAt(state: number, position: number, setting: number): TypedNode {
    const { rows, typed, nodes } = this;
    const number = this.points.intern(state, position, setting);
    if (number < nodes.length) return nodes[number];
    const silent = rows.row(state, EPSILON);
    const isFinal = position === typed.length && silent.isFinal;
    const ways: RowWay[] = [];
    let [next, arcCount] = [isFinal ? END_BIT : 0, 0];
    for (let after = position; after <= Math.min(position + 1, typed.length); after++) {
      const row = after === position ? silent : rows.row(state, typed[position]);
      if (row.exits.length > 0) ways.push({ row, position: after, setting, nodes: new Array(row.exits.length) });
      next |= row.next;
      arcCount += row.texts.length;
    }
    nodes.push({ number, ways, arcCount, isFinal, next, estimate: 0 });
    return nodes[number];
  }
}
