import { DEAD, START } from "../automaton";
import type { Fst, Side } from "../pairs";
import { IntList } from "../tables/int-list";
import { TripleTable } from "../tables/triple-table";
import {
  type Answer,
  DEFAULT_SEARCH_LIMITS,
  limitReached,
  type Result,
  roundWeight,
  type SearchLimits,
  toAnswer,
} from "./answer";
import { applyFlag, FLAG_FAILS, FlagSettings } from "./flag-state";
import { Input } from "./label-table";
import { LatticeBuilder } from "./lattice";
import { END_OF_INPUT } from "./lookahead";
import { MachineIndex } from "./machine-index";

/** After this many steps, backtracking gives way to the lattice. Few words of a real grammar need as many. */
const BACKTRACKING_STEPS = 4096;
/** A choice on the stack is its arc, the input position after it, its depth in the path, and the trail's length. */
const CHOICE = 4;

/**
 * Runs a transducer on strings of one side, obeying flag diacritics. It backtracks with one symbol of lookahead,
 * which is fastest for ordinary words. Where that gets long, it starts again and visits each point of
 * (state, position, flags) once, so cycles and dead ends never cost exponential time.
 */
export class Lookup {
  /** The search steps taken so far, over all inputs. */
  steps = 0;
  private readonly index: MachineIndex;
  private readonly input = new Input();
  private readonly choices = new IntList(256);
  private readonly pathLabels = new Int32Array(BACKTRACKING_STEPS + 1);
  private readonly pathPositions = new Int32Array(BACKTRACKING_STEPS + 1);
  private readonly features: Int32Array;
  /** Pairs of a feature and the value that it had, to undo flags. */
  private readonly trail = new IntList();

  constructor(
    fst: Fst,
    input: Side,
    private readonly limits: SearchLimits = DEFAULT_SEARCH_LIMITS,
  ) {
    this.index = new MachineIndex(fst, input);
    this.features = new Int32Array(this.index.flags.featureCount);
  }

  apply(text: string): Answer {
    this.index.tokenize(text, this.input);
    const found = this.backtrack();
    this.undoFlags(0);
    return found === undefined ? this.searchLattice() : toAnswer(found, this.limits);
  }

  private backtrack(): Result[] | undefined {
    const { choices, pathLabels, pathPositions, index } = this;
    const { labels, targets, finals } = index.fst;
    const symbols = this.input.symbols.items;
    const allowed = Math.min(BACKTRACKING_STEPS, this.limits.maxSteps);
    const found: Result[] = [];
    choices.length = 0;
    for (let state = START, position = 0, depth = 0, steps = 0; steps < allowed; steps++) {
      this.steps++;
      if (symbols[position] === END_OF_INPUT && finals[state] === 1) {
        found.push(this.result(depth));
        // Spelling a result is work too, and around a cycle each is longer than the last.
        steps += depth >> 3;
      }
      this.pushChoices(state, position, depth);
      let arc: number;
      do {
        if (choices.length === 0) return found;
        choices.length -= CHOICE;
        arc = choices.items[choices.length];
        this.undoFlags(choices.items[choices.length + 3]);
      } while (!this.passesFlag(labels[arc]));
      position = choices.items[choices.length + 1];
      depth = choices.items[choices.length + 2];
      pathLabels[depth] = labels[arc];
      pathPositions[depth++] = position;
      state = targets[arc];
    }
    return undefined;
  }

  /** Stacks the arcs of `state` that fit the input at `position`, and whose targets can go on from there. */
  private pushChoices(state: number, position: number, depth: number): void {
    const { fst, lookahead, firstLabel, firstConsuming } = this.index;
    const { labels, targets } = fst;
    const symbols = this.input.symbols.items;
    const symbol = symbols[position];
    const end = fst.offsets[state + 1];
    let arc = fst.offsets[state];
    for (; arc < end && labels[arc] < firstConsuming; arc++) {
      if (lookahead.allows(targets[arc], symbol)) this.pushChoice(arc, position, depth);
    }
    if (symbol === END_OF_INPUT || arc === end) return;
    for (arc = fst.seek(state, firstLabel[symbol]); arc < end && labels[arc] < firstLabel[symbol + 1]; arc++) {
      if (lookahead.allows(targets[arc], symbols[position + 1])) this.pushChoice(arc, position + 1, depth);
    }
  }

  private pushChoice(arc: number, position: number, depth: number): void {
    const { choices } = this;
    choices.reserve(CHOICE);
    const { items, length } = choices;
    items[length] = arc;
    items[length + 1] = position;
    items[length + 2] = depth;
    items[length + 3] = this.trail.length;
    choices.length += CHOICE;
  }

  private passesFlag(label: number): boolean {
    const operation = this.index.flags.operations[this.index.inputs[label]];
    if (operation === undefined) return true;
    const current = this.features[operation.feature];
    const next = applyFlag(operation, current);
    if (next === FLAG_FAILS) return false;
    this.trail.push(operation.feature);
    this.trail.push(current);
    this.features[operation.feature] = next;
    return true;
  }

  private undoFlags(length: number): void {
    const { trail, features } = this;
    while (trail.length > length) {
      const value = trail.pop();
      features[trail.pop()] = value;
    }
  }

  private result(depth: number): Result {
    const { outputs, weights } = this.index;
    let output = "";
    let weight = 0;
    for (let step = 0; step < depth; step++) {
      output += outputs[this.pathLabels[step]] ?? this.input.textAt(this.pathPositions[step] - 1);
      weight += weights[this.pathLabels[step]];
    }
    return { output, weight: roundWeight(weight) };
  }

  private searchLattice(): Answer {
    const { choices, input, limits } = this;
    const { fst, flags, inputs, outputs, weights } = this.index;
    const settings = new FlagSettings(flags);
    const lattice = new LatticeBuilder();
    const points = new TripleTable();
    points.intern(START, 0, 0);
    for (let point = 0; point < points.size; point++) {
      if (lattice.arcCount > limits.maxSteps) {
        return lattice.answer(points.size, limits, limitReached("maxSteps", limits.maxSteps));
      }
      this.steps++;
      choices.length = 0;
      this.pushChoices(points.first(point), points.second(point), 0);
      for (let choice = 0; choice < choices.length; choice += CHOICE) {
        const arc = choices.items[choice];
        const position = choices.items[choice + 1];
        const label = fst.labels[arc];
        const setting = settings.after(points.third(point), inputs[label]);
        if (setting === DEAD) continue;
        const piece = lattice.piece(outputs[label] ?? input.textAt(position - 1), weights[label]);
        lattice.arc(piece, points.intern(fst.targets[arc], position, setting));
      }
      lattice.endState(input.symbols.items[points.second(point)] === END_OF_INPUT && fst.isFinal(points.first(point)));
    }
    return lattice.answer(points.size, limits);
  }
}
