import { START } from "../automaton";
import { lowerBound } from "../tables/sort";
import { type Result, roundWeight } from "./answer";
import { applyFlag, FLAG_FAILS } from "./flag-state";
import type { Input } from "./label-table";
import { END_OF_INPUT } from "./lookahead";
import type { MachineIndex } from "./machine-index";

/** After this many steps, backtracking gives way to the lattice. Few words of a real grammar need as many. */
const MOST_STEPS = 4096;
/** A choice on the stack is its arc, the input position after it, its depth in the path, and the trail's length. */
const CHOICE = 4;
const MOST_CHOICES = 8192;
/** Up to this many arcs, a scan finds the first for a symbol sooner than bisection. */
const SHORT_ROW = 8;

/**
 * Depth-first lookup with one symbol of lookahead. It is one loop over fixed arrays that it holds in locals, and
 * allocates nothing but the results, which is where its speed comes from.
 */
export class Backtracker {
  steps = 0;
  private readonly choices = new Int32Array(MOST_CHOICES * CHOICE);
  private readonly pathLabels = new Int32Array(MOST_STEPS + 1);
  private readonly pathPositions = new Int32Array(MOST_STEPS + 1);
  private readonly features: Int32Array;
  /** Pairs of a feature and the value that it had, to undo flags. */
  private readonly trail = new Int32Array(MOST_STEPS * 2 + 2);
  /** Each label's output as code units, which spell a result in one piece. */
  private readonly outputUnits: readonly (readonly number[] | undefined)[];

  constructor(
    private readonly index: MachineIndex,
    private readonly maxSteps: number,
  ) {
    this.features = new Int32Array(index.flags.featureCount);
    this.outputUnits = index.outputs.map((text) => text?.split("").map((unit) => unit.charCodeAt(0)));
  }

  /** All results, unsorted and with repeats, or undefined if the search grew too long. */
  search(input: Input): Result[] | undefined {
    const { choices, pathLabels, pathPositions, features, trail } = this;
    const { fst, lookahead, firstLabel, firstConsuming, labelFlags } = this.index;
    const { offsets, labels, targets, finals } = fst;
    const symbols = input.symbols.items;
    const found: Result[] = [];
    let [state, position, depth, top, trailLength] = [START, 0, 0, 0, 0];
    for (let feature = 0; feature < features.length; feature++) features[feature] = 0;

    for (let steps = Math.min(MOST_STEPS, this.maxSteps); steps > 0; steps--) {
      this.steps++;
      const symbol = symbols[position];
      if (symbol === END_OF_INPUT && finals[state] === 1) {
        found.push(this.result(depth, input));
        // Spelling a result is work too, and around a cycle each is longer than the last.
        steps -= depth >> 3;
      }

      // Stack the arcs that consume nothing, then those for the next symbol, if their targets can go on from there.
      const end = offsets[state + 1];
      let arc = offsets[state];
      for (let next = position, lastLabel = firstConsuming; ; next++) {
        for (; arc < end && labels[arc] < lastLabel; arc++) {
          if (!lookahead.allows(targets[arc], symbols[next])) continue;
          if (top === choices.length) return undefined;
          choices[top] = arc;
          choices[top + 1] = next;
          choices[top + 2] = depth;
          choices[top + 3] = trailLength;
          top += CHOICE;
        }
        if (next > position || symbol === END_OF_INPUT) break;
        const wanted = firstLabel[symbol];
        if (end - arc > SHORT_ROW) arc = lowerBound(labels, arc, end, wanted);
        else while (arc < end && labels[arc] < wanted) arc++;
        lastLabel = firstLabel[symbol + 1];
      }

      // Take the newest choice whose flag, if it has one, succeeds.
      for (;;) {
        if (top === 0) return found;
        top -= CHOICE;
        arc = choices[top];
        for (; trailLength > choices[top + 3]; trailLength -= 2)
          features[trail[trailLength - 2]] = trail[trailLength - 1];
        const flag = labelFlags[labels[arc]];
        if (flag === undefined) break;
        const value = applyFlag(flag, features[flag.feature]);
        if (value === FLAG_FAILS) continue;
        trail[trailLength++] = flag.feature;
        trail[trailLength++] = features[flag.feature];
        features[flag.feature] = value;
        break;
      }
      position = choices[top + 1];
      depth = choices[top + 2];
      pathLabels[depth] = labels[arc];
      pathPositions[depth++] = position;
      state = targets[arc];
    }
    return undefined;
  }

  private result(depth: number, input: Input): Result {
    const { outputUnits, pathLabels } = this;
    const { weights } = this.index;
    const units: number[] = [];
    let spelled = "";
    let weight = 0;
    for (let step = 0; step < depth; step++) {
      const piece = outputUnits[pathLabels[step]];
      weight += weights[pathLabels[step]];
      // Copied input goes in as text, and so does anything that could overflow a list of arguments.
      if (piece === undefined || units.length + piece.length > MOST_STEPS) {
        spelled +=
          String.fromCharCode(...units.splice(0)) +
          (this.index.outputs[pathLabels[step]] ?? input.textAt(this.pathPositions[step] - 1));
      } else for (let unit = 0; unit < piece.length; unit++) units.push(piece[unit]);
    }
    return { output: spelled + String.fromCharCode.apply(undefined, units), weight: roundWeight(weight) };
  }
}
