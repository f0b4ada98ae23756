/**
 * The longest match at one place. Like `TextLookup`, it first follows each path by itself, which is fastest for ordinary words.
 * Where that gets long, it starts over and visits each point once, and reads the results off that lattice.
 */

import { EPSILON } from "../core/alphabet";
import { START } from "../core/automaton";
import type { ArcSink } from "../core/builder";
import { materializeUntil } from "../core/lazy";
import { isOther } from "../core/pairs";
import { type CutOff, limitReached, type SearchLimits } from "../lookup/answer";
import { SearchGraph } from "../lookup/lattice";
import { readOutputs } from "../lookup/outputs";
import { addTo } from "../tables/collections";
import { IntList } from "../tables/int-list";
import { byCodePoint } from "../tables/sort";
import { TripleTable } from "../tables/triple-table";
import { roundWeight } from "../weights/rounding";
import { COPY } from "./actions";
import type { Frame } from "./frames";
import { INPUT_MARK } from "./marks";
import { isStructure, type Match, type Way } from "./match";
import type { Tape } from "./tape";
import { LONGEST_MATCH, type StepSink, type Walker } from "./walker";

/** After this many points, the tree of paths gives way to the lattice. Few words of a real tokenizer need as many. */
const MOST_NODES = 1 << 15;
/** The matches that are kept for use again are forgotten once they have this many paths. */
const MOST_WAYS = 100_000;
const TOO_LONG: CutOff = { limit: undefined, message: `a match is cut after ${LONGEST_MATCH} characters` };

/** A path as pairs of a symbol that it writes, and the position at which it then stands. */
interface Trail {
  readonly written: readonly number[];
  readonly weight: number;
}

interface Found {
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
class PathTree implements StepSink {
  private readonly nodes = new IntList(1024);
  private readonly weights: number[] = [];
  private current = 0;

  constructor(
    private readonly walker: Walker,
    private readonly heaviest: number,
  ) {}

  /** Undefined if it grows past `mostNodes`. */
  search(mostNodes: number): Found | undefined {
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

/** Each point once. The text on an arc is a pair of a `Trail`, as two code units. */
class PointLattice extends SearchGraph implements StepSink {
  /** Numbers the pairs of a setting of the flags and a frame. */
  private readonly memories = new TripleTable();
  private sink: ArcSink | undefined;

  constructor(private readonly walker: Walker) {
    super();
    this.memories.intern(START, 0, 0);
  }

  search(limits: SearchLimits, heaviest: number): Found {
    const { fsa, isWhole } = materializeUntil(this, (arcCount) => arcCount > limits.maxSteps);
    const cutOff = isWhole ? undefined : limitReached("maxSteps", limits.maxSteps);
    const endAt = (point: number): number => (fsa.isFinal(point) ? this.states.second(point) : -1);
    const unitsOf = (text: string): number[] => text.split("").map((unit) => unit.charCodeAt(0));
    const ends = new Set(Array.from(fsa.finals.keys(), endAt));
    for (const end of [...ends].filter((one) => one > 0).sort((left, right) => right - left)) {
      const answer = readOutputs(
        fsa.endingIn((point) => endAt(point) === end),
        limits,
        cutOff,
        heaviest,
      );
      const trails = answer.map(({ output, weight }) => ({ written: unitsOf(output), weight }));
      if (trails.length > 0 || answer.cutOff !== cutOff) return { end, trails, cutOff: answer.cutOff };
    }
    return { end: 0, trails: [], cutOff };
  }

  expand(point: number, sink: ArcSink): boolean {
    const { states, memories, walker } = this;
    const memory = states.third(point);
    const frame = walker.frames.all[memories.second(memory)];
    this.sink = sink;
    if (point === START) {
      walker.start(this);
      return false;
    }
    return walker.stepsFrom(states.first(point), states.second(point), memories.first(memory), frame, this);
  }

  step(row: number, position: number, flags: number, frame: Frame, output: number, weight: number): void {
    const piece = this.pieces.piece(output === EPSILON ? "" : String.fromCharCode(output, position), weight);
    this.sink?.arc(piece, this.states.intern(row, position, this.memories.intern(flags, frame.id, 0)));
  }
}

const byWeightAndText = (left: Way, right: Way): number =>
  left.weight - right.weight ||
  Number(left.printed === "") - Number(right.printed === "") ||
  byCodePoint(left.printed, right.printed);

const areEqual = <V>(left: readonly V[], right: readonly V[]): boolean =>
  left.length === right.length && left.every((item, index) => item === right[index]);

const areAlike = (left: Found, right: Found): boolean =>
  left.end === right.end &&
  left.trails.length === right.trails.length &&
  left.trails.every(
    ({ weight, written }, at) => weight === right.trails[at].weight && areEqual(written, right.trails[at].written),
  );

/** The first of the ways that differ in nothing but their weights. */
function withoutTwins(ways: readonly Way[]): readonly Way[] {
  if (ways.length === 1) return ways;
  const kept = new Map<string, Way[]>();
  return ways.filter((way) => {
    const isTwin = ({ symbols, cuts }: Way): boolean => areEqual(symbols, way.symbols) && areEqual(cuts, way.cuts);
    if (kept.get(way.printed)?.some(isTwin)) return false;
    addTo(kept, way.printed, way);
    return true;
  });
}

export class MatchSearch {
  private readonly tree: PathTree;
  /** The last match of each text. A word is searched again for each new neighbour, and as a rule the same paths are found. */
  private readonly latest = new Map<string, readonly [Found, Match]>();
  private wayCount = 0;
  /** By symbol, what it adds to a way's `printed`. */
  private readonly printed: readonly string[];

  constructor(
    private readonly walker: Walker,
    private readonly symbols: readonly string[],
    private readonly limits: SearchLimits,
    private readonly heaviest: number,
  ) {
    this.tree = new PathTree(walker, heaviest);
    this.printed = symbols.map((name, symbol) => (isStructure(name) ? "" : isOther(symbol) ? "?" : name));
  }

  /** At the tape's origin. A match of no text is none. */
  longestOn(tape: Tape): Match | undefined {
    const { walker, limits } = this;
    walker.begin(tape);
    const found =
      this.tree.search(Math.min(MOST_NODES, limits.maxSteps)) ?? new PointLattice(walker).search(limits, this.heaviest);
    const cutOff = found.cutOff ?? this.cutOffOfWalker();
    const text = tape.textTo(found.end);
    if (text === "") return cutOff && this.givenUp(tape, cutOff);
    if (cutOff !== undefined) return this.matchOf(text, { ...found, cutOff }, tape);
    const [before, known] = this.latest.get(text) ?? [];
    if (before !== undefined && areAlike(before, found)) return known;
    if (this.wayCount > MOST_WAYS) {
      this.latest.clear();
      this.wayCount = 0;
    }
    const match = this.matchOf(text, found, tape);
    this.latest.set(text, [found, match]);
    this.wayCount += found.trails.length;
    return match;
  }

  private matchOf(text: string, found: Found, tape: Tape): Match {
    const { limits } = this;
    const { cutOff } = found;
    const all = found.trails.map((trail) => this.wayOf(trail, tape)).sort(byWeightAndText);
    const ways = withoutTwins(all);
    if (ways.length <= limits.maxResults) return { text, length: found.end, ways, cutOff };
    const tooMany = limitReached("maxResults", limits.maxResults);
    return { text, length: found.end, ways: ways.slice(0, limits.maxResults), cutOff: cutOff ?? tooMany };
  }

  private cutOffOfWalker(): CutOff | undefined {
    if (this.walker.wasTooHard) return limitReached("maxSteps", this.limits.maxSteps);
    return this.walker.wasTooLong ? TOO_LONG : undefined;
  }

  /** All that a fruitless search has read is one doubtful match. A new search at each of its letters would be as dear. */
  private givenUp(tape: Tape, cutOff: CutOff): Match | undefined {
    const length = Math.min(Math.max(1, ...tape.looks.view()), LONGEST_MATCH);
    const text = tape.textTo(length);
    return text === "" ? undefined : { text, length, ways: [], cutOff };
  }

  private wayOf({ written, weight }: Trail, tape: Tape): Way {
    const symbols: string[] = [];
    const cuts: number[] = [];
    let printed = "";
    for (let at = 0; at < written.length; at += 2) {
      const symbol = written[at];
      const text = symbol === COPY ? tape.textAt(written[at + 1] - 1) : this.printed[symbol];
      if (this.symbols[symbol] === INPUT_MARK) cuts.push(tape.textTo(written[at + 1]).length);
      symbols.push(text || this.symbols[symbol]);
      printed += text;
    }
    return { symbols, cuts, weight, printed };
  }
}
