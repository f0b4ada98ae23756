/**
 * How a path goes through a ruleset. A _point_ is a state, a position in the text, a setting of the flags, and a frame.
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
} from "./actions";
import { type Frame, Frames, withoutDefinitions } from "./frames";
import { type Letters, NO_LETTER } from "./letters";
import { calleeOf } from "./marks";
import {
  ACTION,
  FIRST_MOVE,
  INPUT,
  IS_FINAL,
  LABEL,
  MOVE_SIZE,
  MoveTable,
  NEXT_STATE,
  OUTPUT,
  ROW_END,
} from "./move-table";
import { type Ruleset, symbolsOfRuleset, TOP } from "./ruleset";
import type { Tape } from "./tape";

export interface StepSink {
  /** A step to a point. It writes the symbol `output`, which may be `EPSILON` or `COPY`. */
  step(state: number, position: number, flags: number, frame: Frame, output: number, weight: number): void;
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
    letters: Letters,
    public tape: Tape,
    private readonly maxSteps: number,
  ) {
    const symbols = symbolsOfRuleset(ruleset);
    const actions = new Actions(symbols);
    for (const [name, network] of ruleset.networks)
      this.networks.set(name, new MoveTable(network, actions, letters, (symbol) => this.callees[symbol] as MoveTable));
    this.callees = symbols.map((symbol) => this.networks.get(calleeOf(symbol) ?? ""));
    this.frames = new Frames(this.networks.get(TOP) as MoveTable);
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

  /** Reports the steps from a point. Tells whether a match ends there, or else the negative context that the search began in. */
  stepsFrom(state: number, position: number, flags: number, frame: Frame, sink: StepSink): boolean {
    const { network, context } = frame;
    const { pool, pairs } = network;
    const row = network.rowOf(state, this.letterAt(position, frame));
    let isGoal = false;
    this.steps++;
    for (let move = row + FIRST_MOVE, end = pool.items[row + ROW_END]; move < end; move += MOVE_SIZE) {
      const { items } = pool;
      const action = items[move + ACTION];
      const target = items[move + NEXT_STATE];
      const weight = pairs.weight(items[move + LABEL]);
      const output = context === undefined ? items[move + OUTPUT] : EPSILON;
      switch (action) {
        case READ:
          if (context === undefined && position >= LONGEST_MATCH) this.wasTooLong = true;
          else sink.step(target, position + (context?.direction ?? 1), flags, frame, output, weight);
          break;
        case TEST_FLAG: {
          const after = network.flags.step(flags, items[move + INPUT]);
          if (after !== DEAD) sink.step(target, position, after, frame, output, weight);
          break;
        }
        case CALL: {
          if (frame.depth >= this.deepestCall) break;
          const symbol = items[move + INPUT];
          const callee = this.frames.calling(frame, symbol, this.callees[symbol] as MoveTable, target, flags);
          sink.step(START, position, START, callee, output, weight);
          break;
        }
        case ENTER:
        case LEAVE:
          sink.step(target, position, flags, this.frameAfter(action, position, frame), output, weight);
          break;
        case LOOK_LEFT:
        case LOOK_RIGHT: {
          const inner = this.frames.looking(frame, action, position);
          sink.step(target, inner.context?.start ?? position, flags, inner, output, weight);
          break;
        }
        case COME_BACK: {
          const { opener, resume, outer } = withoutDefinitions(frame);
          isGoal ||= opener === FORBID_LEFT || opener === FORBID_RIGHT;
          if (opener === LOOK_LEFT || opener === LOOK_RIGHT)
            sink.step(target, resume, flags, outer as Frame, output, weight);
          break;
        }
        case FORBID_LEFT:
        case FORBID_RIGHT:
          break;
        default:
          if (action !== PASS || !this.isForbidden(row, position, flags, frame))
            sink.step(target, position, flags, frame, output, weight);
      }
    }
    return (pool.items[row + IS_FINAL] === 1 && this.ends(position, frame, sink)) || isGoal;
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
    if (opener === CALL && outer !== undefined) sink.step(resume, position, flags, outer, EPSILON, 0);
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
      step: (state, position, flags, { id }) => void points.intern(state, position, memories.intern(flags, id, 0)),
    };
    sink.step(first, frame.context?.start ?? 0, flags, frame, EPSILON, 0);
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
