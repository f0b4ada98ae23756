import { EPSILON } from "../core/alphabet";
import type { CutOff } from "../lookup/answer";
import { IntList } from "../tables/int-list";
import { roundWeight } from "../weights/rounding";
import type { Frame } from "./frames";
import type { StepSink, Walker } from "./walker";

/** A path as pairs of a symbol that it writes, and the position at which it then stands. */
export interface Trail {
  readonly written: readonly number[];
  readonly weight: number;
}

/** The paths of the longest match, and where that ends. */
export interface LongestPaths {
  readonly end: number;
  readonly trails: readonly Trail[];
  readonly cutOff?: CutOff;
}

// The fields of a node.
const ROW = 0;
const POSITION = 1;
const FLAGS = 2;
const FRAME = 3;
const WRITTEN = 4;
const PARENT = 5;
const NODE_SIZE = 6;

/** All paths as a tree of points, in a buffer that is used again for each search. */
export class PathTree implements StepSink {
  private readonly nodes = new IntList(1024);
  private readonly weights: number[] = [];
  private current = 0;

  constructor(
    private readonly walker: Walker,
    private readonly heaviest: number,
  ) {}

  /** Undefined if it grows past `mostNodes`. */
  search(mostNodes: number): LongestPaths | undefined {
    const { nodes, walker, weights } = this;
    const goals: number[] = [];
    let end = 0;
    nodes.length = this.current = weights[0] = 0;
    walker.start(this);
    for (let node = 0; node < nodes.length; node += NODE_SIZE) {
      if (nodes.length > mostNodes * NODE_SIZE) return undefined;
      const { items } = nodes;
      const position = items[node + POSITION];
      const frame = walker.frames.all[items[node + FRAME]];
      this.current = node;
      if (!walker.stepsFrom(items[node + ROW], position, items[node + FLAGS], frame, this)) continue;
      if (position < end || weights[node / NODE_SIZE] > this.heaviest) continue;
      if (position > end) goals.length = 0;
      end = position;
      goals.push(node);
    }
    return { end, trails: goals.map((goal) => this.trailTo(goal)) };
  }

  step(row: number, position: number, flags: number, frame: Frame, output: number, weight: number): void {
    const { nodes, weights, current } = this;
    weights[nodes.length / NODE_SIZE] = weights[current / NODE_SIZE] + weight;
    nodes.reserve(NODE_SIZE);
    const { items, length: node } = nodes;
    items[node + ROW] = row;
    items[node + POSITION] = position;
    items[node + FLAGS] = flags;
    items[node + FRAME] = frame.id;
    items[node + WRITTEN] = output;
    items[node + PARENT] = current;
    nodes.length += NODE_SIZE;
  }

  private trailTo(goal: number): Trail {
    const { items } = this.nodes;
    const backward: number[] = [];
    for (let node = goal; node > 0; node = items[node + PARENT])
      if (items[node + WRITTEN] !== EPSILON) backward.push(items[node + POSITION], items[node + WRITTEN]);
    return { written: backward.reverse(), weight: roundWeight(this.weights[goal / NODE_SIZE]) };
  }
}
