import { EPSILON } from "../core/alphabet";
import { START } from "../core/automaton";
import type { ArcSink } from "../core/builder";
import { materializeUntil } from "../core/lazy";
import { limitReached, type SearchLimits } from "../lookup/answer";
import { SearchGraph } from "../lookup/lattice";
import { readOutputs } from "../lookup/outputs";
import { TripleTable } from "../tables/triple-table";
import type { Frame } from "./frames";
import type { LongestPaths } from "./path-tree";
import type { StepSink, Walker } from "./walker";

/** Each point once. The text on an arc is a pair of a `Trail`, as two code units. */
export class PointLattice extends SearchGraph implements StepSink {
  /** Numbers the pairs of a setting of the flags and a frame. */
  private readonly memories = new TripleTable();
  private sink: ArcSink | undefined;

  constructor(private readonly walker: Walker) {
    super();
    this.memories.intern(START, 0, 0);
  }

  search(limits: SearchLimits, heaviest: number): LongestPaths {
    const { fsa, isWhole } = materializeUntil(this, (arcCount) => arcCount > limits.maxSteps);
    const cutOff = isWhole ? undefined : limitReached("maxSteps", limits.maxSteps);
    const endAt = (point: number): number => (fsa.isFinal(point) ? this.states.second(point) : -1);
    const unitsOf = (text: string): number[] => text.split("").map((unit) => unit.charCodeAt(0));
    const ends = new Set(Array.from(fsa.finals.keys(), endAt));
    for (const end of [...ends].filter((one) => one > 0).sort((left, right) => right - left)) {
      const answer = readOutputs(
        fsa.endingIn((point) => endAt(point) === end),
        limits,
        { cutOff, heaviest },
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
