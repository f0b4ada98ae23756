/**
 * How a path goes through a ruleset. A _point_ is a state, a position in the text, a setting of the flags, and a frame. The state
 * is known by its row in the `MoveTable`, for the letter at that position.
 *
 * For `Define Name Alpha+ LC({Mr }) EndTag(name)` on `Mr Li`, a path that starts at `L` opens a frame for the definition, and
 * reads `L` and `i`. It opens a frame for the context, jumps back to the definition's start, and reads `Mr ` backward. There it
 * closes that frame, which puts it after the `i` again. It writes the tag, and closes the definition's frame.
 *
 * The invariant: a point's future depends on nothing but the point and the text. So the searches may merge equal points.
 */

import { EPSILON } from "../core/alphabet";
import { DEAD, START } from "../core/automaton";
import { TripleTable } from "../tables/triple-table";
import {
  Actions,
  CALL,
  COME_BACK,
  ENTER,
  FORBID_LEFT,
  FORBID_RIGHT,
  LEAVE,
  LOOK_LEFT,
  LOOK_RIGHT,
  PASS,
  READ,
  TEST_FLAG,
  WRITE,
} from "./actions";
import { type Frame, Frames, withoutDefinitions } from "./frames";
import { NO_LETTER, type TextLetters } from "./letters";
import { calleeOf } from "./marks";
import {
  ACTION,
  DEAD_END,
  FIRST_MOVE,
  INPUT,
  IS_FINAL,
  LABEL,
  MOVE_SIZE,
  MoveTable,
  NEXT_ROW,
  NEXT_STATE,
  OUTPUT,
  ROW_END,
  UNKNOWN_ROW,
} from "./move-table";
import { type Ruleset, symbolsOfRuleset, TOP_NETWORK } from "./ruleset";
import type { Tape } from "./tape";

export interface StepSink {
  /** A step to a point. It writes the symbol `output`, which may be `EPSILON` or `COPY`. */
  step(row: number, position: number, flags: number, frame: Frame, output: number, weight: number): void;
}

/** In letters. It bounds what is held back between chunks. */
export const LONGEST_MATCH = 4096;
const MOST_FRAMES = 1 << 16;

export class Walker {
  frames: Frames;
  /** The points that have been left so far, over all searches. */
  steps = 0;
  /** Set when a path is stopped at `LONGEST_MATCH`, and when a negative context is given up after `maxSteps`. */
  wasTooLong = false;
  wasTooHard = false;
  private readonly networks = new Map<string, MoveTable>();
  /** By the symbol that calls each. */
  private readonly callees: (MoveTable | undefined)[];
  private readonly longestContext: number;
  private readonly deepestCall: number;

  constructor(
    ruleset: Ruleset,
    letters: TextLetters,
    private tape: Tape,
    private readonly maxSteps: number,
  ) {
    const symbols = symbolsOfRuleset(ruleset);
    const actions = new Actions(symbols);
    for (const [name, network] of ruleset.networks)
      this.networks.set(name, new MoveTable(network, actions, letters, (symbol) => this.callees[symbol] as MoveTable));
    this.callees = symbols.map((symbol) => this.networks.get(calleeOf(symbol) ?? ""));
    this.frames = new Frames(this.networks.get(TOP_NETWORK) as MoveTable);
    this.longestContext = Number(ruleset.settings["max-context-length"]);
    this.deepestCall = Number(ruleset.settings["max-recursion"]);
  }

  /** Prepares a search. What earlier ones have worked out stays, unless it has grown large. */
  begin(tape: Tape): void {
    this.tape = tape;
    this.wasTooLong = this.wasTooHard = false;
    for (const network of this.networks.values()) network.tidy();
    if (this.frames.all.length > MOST_FRAMES) this.frames = new Frames(this.frames.all[0].network);
  }

  /** Reports the step to the first point, unless no match can start with the first letter. */
  start(sink: StepSink): void {
    this.go(START, 0, START, this.frames.all[0], EPSILON, 0, sink);
  }

  /** Reports the steps from a point. Tells whether a match ends there, or else the negative context that the search began in. */
  stepsFrom(row: number, position: number, flags: number, frame: Frame, sink: StepSink): boolean {
    const { network, context } = frame;
    const { pool, pairs } = network;
    let isGoal = false;
    this.steps++;
    for (let move = row + FIRST_MOVE, end = pool.items[row + ROW_END]; move < end; move += MOVE_SIZE) {
      const { items } = pool;
      const action = items[move + ACTION];
      let state = items[move + NEXT_STATE];
      let nextPosition = position;
      let nextFlags = flags;
      let nextFrame: Frame | undefined = frame;
      if (action === READ) {
        nextPosition += context?.direction ?? 1;
        if (context === undefined && position >= LONGEST_MATCH) nextFrame = this.giveUp();
      } else if (action === TEST_FLAG) nextFlags = network.flags.step(flags, items[move + INPUT]);
      else if (action === ENTER || action === LEAVE) nextFrame = this.frameAfter(action, position, frame);
      else if (action === LOOK_LEFT || action === LOOK_RIGHT) {
        nextFrame = this.frames.looking(frame, action, position);
        nextPosition = nextFrame.context?.start ?? position;
      } else if (action === COME_BACK) {
        const { opener, resume, outer } = withoutDefinitions(frame);
        isGoal ||= opener === FORBID_LEFT || opener === FORBID_RIGHT;
        nextFrame = opener === LOOK_LEFT || opener === LOOK_RIGHT ? outer : undefined;
        nextPosition = resume;
      } else if (action === CALL) {
        nextFrame = this.calling(items[move + INPUT], state, flags, frame);
        state = nextFlags = START;
      } else if (action !== WRITE && (action !== PASS || this.isForbidden(row, position, flags, frame))) continue;
      if (nextFrame === undefined || nextFlags === DEAD) continue;
      const output = context === undefined ? items[move + OUTPUT] : EPSILON;
      const weight = pairs.weight(items[move + LABEL]);
      const next = items[move + NEXT_ROW];
      if (next === UNKNOWN_ROW) this.go(state, nextPosition, nextFlags, nextFrame, output, weight, sink);
      else sink.step(next, nextPosition, nextFlags, nextFrame, output, weight);
    }
    return (pool.items[row + IS_FINAL] === 1 && this.ends(position, frame, sink)) || isGoal;
  }

  private go(
    state: number,
    position: number,
    flags: number,
    frame: Frame,
    output: number,
    weight: number,
    sink: StepSink,
  ): void {
    const row = frame.network.rowOf(state, this.letterAt(position, frame));
    if (row !== DEAD_END) sink.step(row, position, flags, frame, output, weight);
  }

  private giveUp(): undefined {
    this.wasTooLong = true;
  }

  private calling(symbol: number, resume: number, flags: number, frame: Frame): Frame | undefined {
    if (frame.depth >= this.deepestCall) return undefined;
    return this.frames.calling(frame, symbol, this.callees[symbol] as MoveTable, resume, flags);
  }

  private letterAt(position: number, { context }: Frame): number {
    if (context === undefined) return this.tape.read(position);
    if (Math.abs(position - context.start) >= this.longestContext) return NO_LETTER;
    return this.tape.read(context.direction < 0 ? position - 1 : position);
  }

  /** A left context is reversed, so the ends of the definitions in it come in the wrong order, and count for nothing. */
  private frameAfter(action: number, position: number, frame: Frame): Frame {
    if (frame.context?.direction === -1) return frame;
    if (action === ENTER) return this.frames.entered(frame, position);
    return frame.opener === ENTER ? (frame.outer as Frame) : frame;
  }

  /** In a final state, a call returns, and otherwise the match ends. */
  private ends(position: number, frame: Frame, sink: StepSink): boolean {
    const { opener, outer, resume, flags } = withoutDefinitions(frame);
    if (opener === CALL && outer !== undefined) this.go(resume, position, flags, outer, EPSILON, 0, sink);
    return outer === undefined;
  }

  private isForbidden(row: number, position: number, flags: number, frame: Frame): boolean {
    const { pool } = frame.network;
    for (let move = row + FIRST_MOVE; move < pool.items[row + ROW_END]; move += MOVE_SIZE) {
      const action = pool.items[move + ACTION];
      if (action !== FORBID_LEFT && action !== FORBID_RIGHT) continue;
      if (this.holds(pool.items[move + NEXT_STATE], flags, this.frames.looking(frame, action, position))) return true;
    }
    return false;
  }

  /** Whether a path leads through the context that `frame` has just opened. It visits each point once. */
  private holds(first: number, flags: number, frame: Frame): boolean {
    const [points, memories] = [new TripleTable(), new TripleTable()];
    const sink: StepSink = {
      step: (row, position, flags, { id }) => void points.intern(row, position, memories.intern(flags, id, 0)),
    };
    this.go(first, frame.context?.start ?? 0, flags, frame, EPSILON, 0, sink);
    for (let point = 0; point < points.size; point++) {
      this.wasTooHard ||= point > this.maxSteps;
      if (this.wasTooHard) return true;
      const memory = points.third(point);
      const inner = this.frames.all[memories.second(memory)];
      if (this.stepsFrom(points.first(point), points.second(point), memories.first(memory), inner, sink)) return true;
    }
    return false;
  }
}
