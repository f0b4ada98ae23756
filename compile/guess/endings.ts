/**
 * Reads words from their ends, up to the mark of a class. That far, nothing depends on the stem, so the search is kept in a tree of
 * the endings that have been seen, and most words only walk down it.
 */

import { EPSILON } from "../../fsa/core/alphabet";
import type { Graph } from "../../fsa/core/graph";
import type { Answer, SearchLimits } from "../../fsa/lookup/answer";
import { searchOutputs } from "../../fsa/lookup/search-space";
import { addTo, remembered } from "../../fsa/tables/collections";
import { AT_WORD_END, type BackwardMachine, type GuardedState, guardedKey } from "./backward-machine";
import { type ClassCell, classOfMark, withoutMarks } from "./marks";

/** The tree starts over at this many points, so memory stays flat. */
const MOST_POINTS = 1_000_000;

/** An ending can stand for endless cells, of which the shortest serve a guess. */
const CELL_LIMITS: SearchLimits = { maxResults: 300, maxSteps: 5000 };

/** A point of the search, with the arcs that led to it. Read in the word's own direction, they lead from it to the end. */
interface Point extends GuardedState {
  readonly id: number;
  readonly outputs: string[];
  readonly nexts: Point[];
}

/** The cells of one class that have some ending. */
export class ClassEnding {
  private afters: Answer | undefined;
  private readonly cells = new Map<string, readonly ClassCell[]>();

  constructor(
    readonly openClass: number,
    private readonly starts: readonly Point[],
    private readonly machine: BackwardMachine,
  ) {}

  /** `before` is what the analysis has before the stem, with the marks of its flags. */
  cellsAfter(before: string): readonly ClassCell[] {
    return remembered(this.cells, before, () => {
      this.afters ??= searchOutputs(this.toTheEnd(), CELL_LIMITS);
      const fitting = this.afters.filter(({ output }) => this.machine.obeysFlags(before + output));
      const afters = new Set(fitting.map(({ output }) => withoutMarks(output)));
      return Array.from(afters, (after) => ({ openClass: this.openClass, before: withoutMarks(before), after }));
    });
  }

  private toTheEnd(): Graph<Point, string> {
    return {
      starts: this.starts,
      keyOf: ({ id }) => String(id),
      isGoal: ({ id }) => id === 0,
      stepsFrom({ outputs, nexts }, take) {
        for (const [arc, next] of nexts.entries()) take(outputs[arc], next);
      },
    };
  }
}

/** Where the search stands once it has passed the marks of some classes. */
export interface StemEnd extends GuardedState {
  readonly classes: readonly ClassEnding[];
}

export interface WordEnding {
  readonly points: readonly Point[];
  readonly stemEnds: readonly StemEnd[];
  /** By the letter before it. */
  readonly longer: Map<string, WordEnding>;
}

export class Endings {
  private root: WordEnding | undefined;
  private pointCount = 0;
  /** By label: the class that it names, or -1. */
  private readonly classes: readonly number[];

  constructor(private readonly machine: BackwardMachine) {
    this.classes = machine.index.outputs.map((output) => classOfMark(output ?? ""));
  }

  empty(): WordEnding {
    if (this.root === undefined || this.pointCount > MOST_POINTS) {
      this.pointCount = 0;
      this.root = this.endingAfter([], EPSILON, "");
    }
    return this.root;
  }

  /** The ending that is one symbol longer. */
  extended(ending: WordEnding, symbol: number, text: string): WordEnding {
    return remembered(ending.longer, text, () => this.endingAfter(ending.points, symbol, text));
  }

  private endingAfter(earlier: readonly Point[], symbol: number, text: string): WordEnding {
    const { machine } = this;
    const points = new Map<number, Point>();
    const stemEnds = new Map<number, { at: GuardedState; starts: Map<number, Point[]> }>();
    const pointAt = (at: GuardedState): Point =>
      remembered(points, guardedKey(at), () => ({
        state: at.state,
        memory: at.memory,
        id: this.pointCount++,
        outputs: [],
        nexts: [],
      }));
    const follow = (from: Point, consumed: number): void =>
      machine.follow(from, consumed, text, undefined, (output, at, label) => {
        if (this.classes[label] >= 0) {
          addTo(
            remembered(stemEnds, guardedKey(at), () => ({ at, starts: new Map() })).starts,
            this.classes[label],
            from,
          );
          return;
        }
        const point = pointAt(at);
        point.outputs.push(output);
        point.nexts.push(from);
      });
    if (symbol === EPSILON) pointAt(AT_WORD_END);
    for (const point of earlier) follow(point, symbol);
    for (const point of points.values()) follow(point, EPSILON);
    return {
      points: [...points.values()],
      stemEnds: Array.from(stemEnds.values(), ({ at, starts }) => ({
        ...at,
        classes: Array.from(starts, ([openClass, own]) => new ClassEnding(openClass, own, machine)),
      })),
      longer: new Map(),
    };
  }
}
