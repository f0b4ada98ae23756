import { EPSILON } from "../alphabet";
import { DEAD, START } from "../automaton";
import type { Fst, Side } from "../pairs";
import { TripleTable } from "../tables/triple-table";
import { type Answer, DEFAULT_SEARCH_LIMITS, limitReached, type SearchLimits, toAnswer } from "./answer";
import { Backtracker } from "./backtracker";
import { FlagSettings } from "./flag-state";
import { Input } from "./label-table";
import { LatticeBuilder } from "./lattice";
import { END_OF_INPUT } from "./lookahead";
import { MachineIndex } from "./machine-index";

/**
 * Runs a transducer on strings of one side, obeying flag diacritics. It backtracks, which is fastest for ordinary
 * words. Where that gets long, it starts again and visits each point of (state, position, flags) once, so cycles
 * and dead ends never cost exponential time.
 */
export class Lookup {
  private readonly limits: SearchLimits;
  private readonly index: MachineIndex;
  private readonly backtracker: Backtracker;
  private readonly input = new Input();
  private latticeSteps = 0;

  constructor(fst: Fst, input: Side, limits: Partial<SearchLimits> = {}) {
    const { maxResults = DEFAULT_SEARCH_LIMITS.maxResults, maxSteps = DEFAULT_SEARCH_LIMITS.maxSteps } = limits;
    this.limits = { maxResults, maxSteps };
    this.index = new MachineIndex(fst, input);
    this.backtracker = new Backtracker(this.index, maxSteps);
  }

  /** The search steps taken so far, over all inputs. */
  get steps(): number {
    return this.backtracker.steps + this.latticeSteps;
  }

  apply(text: string): Answer {
    this.index.tokenize(text, this.input);
    const found = this.backtracker.search(this.input);
    return found === undefined
      ? this.searchLattice()
      : toAnswer(found, this.limits, undefined, this.index.writesOnlyBmp);
  }

  private searchLattice(): Answer {
    const { input, limits } = this;
    const { fst, flags, inputs, outputs, weights, firstLabel, lookahead } = this.index;
    const symbols = input.symbols.items;
    const settings = new FlagSettings(flags);
    const lattice = new LatticeBuilder();
    const points = new TripleTable();
    points.intern(START, 0, 0);
    for (let point = 0; point < points.size; point++, this.latticeSteps++) {
      if (lattice.arcCount > limits.maxSteps)
        return lattice.answer(points.size, limits, limitReached("maxSteps", limits.maxSteps));
      const [state, position] = [points.first(point), points.second(point)];
      const follow = (consumed: number, next: number): void => {
        for (
          let arc = fst.seek(state, firstLabel[consumed]), end = fst.seek(state, firstLabel[consumed + 1]);
          arc < end;
          arc++
        ) {
          const label = fst.labels[arc];
          const setting = lookahead.allows(fst.targets[arc], symbols[next])
            ? settings.after(points.third(point), inputs[label])
            : DEAD;
          if (setting === DEAD) continue;
          lattice.arc(
            lattice.piece(outputs[label] ?? input.textAt(position), weights[label]),
            points.intern(fst.targets[arc], next, setting),
          );
        }
      };
      follow(EPSILON, position);
      if (symbols[position] !== END_OF_INPUT) follow(symbols[position], position + 1);
      lattice.endState(symbols[position] === END_OF_INPUT && fst.isFinal(state));
    }
    return lattice.answer(points.size, limits);
  }
}
