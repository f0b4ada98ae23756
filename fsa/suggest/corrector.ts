import { type InputIndex, inputIndexOf } from "../core/input-order";
import type { AnyFst } from "../core/lazy";
import { type Fst, isWeighted, type Side } from "../core/pairs";
import { type Answer, limitReached, toAnswer } from "../lookup/answer";
import { estimatesFor } from "../lookup/lightest-first";
import { NegativeCycleError } from "../paths/negative-cycle";
import { CharacterAutomaton, MOST_WORK } from "./character-automaton";
import { Characters } from "./characters";
import { CorrectionSearch } from "./correction-search";
import { ModelRows } from "./model-rows";
import { Shortlist, type ShortlistOptions } from "./shortlist";
import { TypedLattice } from "./typed-lattice";

export interface CorrectorOptions {
  /** Whether the lexicon's weights count. */
  readonly isWeighed: boolean;
  /** Whether the model must write a long symbol of the lexicon as one, and not letter by letter. */
  readonly staysWhole?: (symbol: string) => boolean;
  readonly maxSteps: number;
}

/** The search with any error model. It keeps what it has worked out of the two machines from word to word. */
export class Corrector {
  private readonly model: InputIndex;
  private readonly needsEstimates: boolean;
  private readonly characters: Characters;
  private readonly newAutomaton: () => CharacterAutomaton;
  private readonly maxSteps: number;
  private automaton: CharacterAutomaton;
  private rows: ModelRows;

  /** The model reads what is typed on its upper side, and writes strings of the lexicon's `side`. Throws a `NegativeCycleError`. */
  constructor(lexicon: Fst, side: Side, model: AnyFst, { isWeighed, staysWhole, maxSteps }: CorrectorOptions) {
    const estimates = isWeighed ? estimatesFor(lexicon) : undefined;
    if (isWeighed && estimates === undefined && isWeighted(lexicon)) throw new NegativeCycleError();
    this.model = inputIndexOf(model, "upper");
    this.needsEstimates = this.model.hasNegativeWeights;
    this.characters = new Characters(lexicon, side, staysWhole);
    this.newAutomaton = () => new CharacterAutomaton(lexicon, side, this.characters, estimates);
    this.maxSteps = maxSteps;
    this.automaton = this.newAutomaton();
    this.rows = new ModelRows(this.model, this.characters);
  }

  /** The lightest corrections, with any that tie with the last. Throws a `NegativeCycleError`. */
  correct(word: string, options: ShortlistOptions): Answer {
    const { maxSteps } = this;
    if (this.automaton.work > MOST_WORK) this.automaton = this.newAutomaton();
    if (this.rows.work > MOST_WORK) this.rows = new ModelRows(this.model, this.characters);
    const lattice = new TypedLattice(this.rows, word);
    const shortlist = new Shortlist(options);
    const search = new CorrectionSearch(this.automaton, this.rows, lattice, shortlist, maxSteps);
    const wholeBelow = !this.needsEstimates || lattice.estimate(maxSteps) ? search.run() : -Infinity;
    const cutOff = wholeBelow === Infinity ? undefined : limitReached("maxSteps", maxSteps);
    return toAnswer(shortlist.results(wholeBelow), { maxResults: Infinity }, cutOff);
  }
}
