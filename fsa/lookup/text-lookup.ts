import { EPSILON } from "../core/alphabet";
import { DEAD } from "../core/automaton";
import type { ArcSink } from "../core/builder";
import { FlagSettings } from "../core/flag-state";
import type { AnyFst } from "../core/lazy";
import { checkSide, type Side } from "../core/pairs";
import { overPairs } from "../core/relabel";
import { ByteList } from "../tables/byte-list";
import { type Answer, type SearchLimits, searchLimitsOf } from "./answer";
import { ByteResults } from "./byte-results";
import { SplitInput } from "./label-table";
import { SearchGraph, searchLattice } from "./lattice";
import { searchLightestFirst } from "./lightest-first";
import { END_OF_INPUT } from "./lookahead";
import { MachineIndex } from "./machine-index";
import { type SelectOptions, selected } from "./selection";
import { StepSearch } from "./step-search";
import { TABLE_SIZE } from "./step-table";

/**
 * Runs a transducer on strings of one side, obeying flag diacritics. It backtracks over folded steps, which is fastest for ordinary
 * words. Where that gets long, it starts again and visits each point of (state, position, flags) once, so cycles
 * and dead ends never cost exponential time.
 */
export class TextLookup {
  private readonly limits: SearchLimits;
  readonly index: MachineIndex;
  private stepSearch: StepSearch;
  private readonly encoded = new ByteList();
  private readonly results = new ByteResults();
  private readonly input = new SplitInput();
  private latticeSteps = 0;

  constructor(fst: AnyFst<unknown, unknown>, input: Side, limits: Partial<SearchLimits> = {}) {
    this.limits = searchLimitsOf(limits);
    checkSide(input);
    this.index = new MachineIndex(overPairs(fst), input);
    this.stepSearch = new StepSearch(this.index, this.limits, TABLE_SIZE);
  }

  /** Starts over, with another bound on the table of steps. */
  withTableSize(size: number): this {
    this.stepSearch = new StepSearch(this.index, this.limits, size);
    return this;
  }

  /** The search steps taken so far, over all inputs. */
  get steps(): number {
    return this.stepSearch.steps + this.latticeSteps;
  }

  /** `selection` is as `selectionOf` gives it. */
  apply(text: string, selection?: SelectOptions): Answer {
    if (selection !== undefined && this.index.estimates === undefined) return selected(this.apply(text), selection);
    const { encoded, results } = this;
    encoded.length = 0;
    encoded.appendText(text);
    const isFound = this.stepSearch.search(encoded, 0, encoded.length, results, selection);
    return isFound ? results.toAnswer() : this.searchLattice(text, selection);
  }

  /** `apply`, from UTF-8 to UTF-8. */
  applyToBytes(text: ByteList, start: number, end: number, results: ByteResults, selection?: SelectOptions): void {
    if (selection !== undefined && this.index.estimates === undefined)
      results.setTo(this.apply(text.textAt(start, end), selection));
    else if (!this.stepSearch.search(text, start, end, results, selection))
      results.setTo(this.searchLattice(text.textAt(start, end), selection));
  }

  /** Where the lattice is too large the search starts over by weight, since the part that was built may lack the lightest results. */
  private searchLattice(text: string, selection: SelectOptions | undefined): Answer {
    this.index.tokenize(text, this.input);
    const byWeight = (): Answer | undefined => {
      const { estimates } = this.index;
      if (estimates === undefined) return undefined;
      const points = this.points();
      return searchLightestFirst(points, (point) => estimates[points.stateAt(point)], this.limits, selection);
    };
    return (selection && byWeight()) ?? searchLattice(this.points(), this.limits, byWeight);
  }

  private points(): LookupPoints {
    return new LookupPoints(this.index, this.input, () => this.latticeSteps++);
  }
}

/** A point is a state of the machine, a position in the input, and a setting of the flags. */
class LookupPoints extends SearchGraph {
  private readonly settings: FlagSettings;

  constructor(
    private readonly index: MachineIndex,
    private readonly input: SplitInput,
    private readonly onStep: () => void,
  ) {
    super();
    this.settings = new FlagSettings(index.flags);
  }

  stateAt(point: number): number {
    return this.states.first(point);
  }

  expand(point: number, sink: ArcSink): boolean {
    const { input, states, settings, pieces } = this;
    const { fst, inputs, outputs, weights, firstLabel, lookahead } = this.index;
    const symbols = input.symbols.items;
    const [state, position] = [states.first(point), states.second(point)];
    const follow = (consumed: number, next: number): void => {
      const end = fst.seek(state, firstLabel[consumed + 1]);
      for (let arc = fst.seek(state, firstLabel[consumed]); arc < end; arc++) {
        const [label, target] = [fst.labels[arc], fst.targets[arc]];
        if (!lookahead.allows(target, symbols[next])) continue;
        const setting = settings.after(states.third(point), inputs[label]);
        if (setting === DEAD) continue;
        const piece = pieces.piece(outputs[label] ?? input.textAt(position), weights[label]);
        sink.arc(piece, states.intern(target, next, setting));
      }
    };
    this.onStep();
    follow(EPSILON, position);
    if (symbols[position] !== END_OF_INPUT) follow(symbols[position], position + 1);
    return symbols[position] === END_OF_INPUT && fst.isFinal(state);
  }
}
