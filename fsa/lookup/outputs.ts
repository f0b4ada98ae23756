import { Alphabet, EPSILON } from "../core/alphabet";
import { DEAD, type Fsa, START } from "../core/automaton";
import { LimitError } from "../core/limits";
import { stepper } from "../core/stepper";
import { determinize } from "../ops/determinize";
import { restrict } from "../ops/restrict";
import { trim } from "../ops/trim";
import { NegativeCycleError } from "../paths/negative-cycle";
import { labelWeights, shortestDistance, weightsToFinal } from "../paths/shortest-distance";
import { lightestPaths } from "../paths/shortest-paths";
import { TextTrie } from "../tables/text-trie";
import { roundWeight } from "../weights/rounding";
import {
  type Answer,
  type CutOff,
  ENDLESS,
  ENDLESS_SAMPLE,
  limitReached,
  type Result,
  type SearchLimits,
  toAnswer,
} from "./answer";
import { Ceiling, type SelectOptions, selected } from "./selection";

/** What one arc of a search adds to a result. */
export interface OutputPiece {
  readonly text: string;
  readonly weight: number;
}

/** The labels of a lattice, which is a search recorded as an automaton. */
export class OutputPieces extends Alphabet<OutputPiece> {
  constructor() {
    super(({ text, weight }) => `${weight} ${text}`);
  }

  piece(text: string, weight: number): number {
    return text === "" && weight === 0 ? EPSILON : this.intern({ text, weight });
  }
}

type Spend = (steps: number) => void;

const textOf = (lattice: Fsa<OutputPiece>, piece: number): string =>
  piece === EPSILON ? "" : lattice.alphabet.label(piece).text;

/** Each output once, in the order of its lightest path, with the weight of that path. */
export function* outputsBy(lattice: Fsa<OutputPiece>, weights: Float64Array, spend?: Spend): Generator<Result> {
  const prefixes = new TextTrie();
  const prefixAfter = (prefix: number, piece: number): number => {
    spend?.(1);
    return prefixes.after(prefix, textOf(lattice, piece));
  };
  for (const path of lightestPaths(lattice, weights, prefixAfter)) {
    const weight = roundWeight(path.reduce((sum, piece) => sum + weights[piece], 0));
    yield { output: path.map((piece) => textOf(lattice, piece)).join(""), weight };
  }
}

/** The part of a lattice that spells `output`. The guard's state is the length spelled so far. */
function spelling(lattice: Fsa<OutputPiece>, output: string, spend: Spend): Fsa<OutputPiece> {
  const step = (spelled: number, piece: number): number => {
    const text = textOf(lattice, piece);
    return output.startsWith(text, spelled) ? spelled + text.length : DEAD;
  };
  const guard = stepper(step, (spelled) => spelled === output.length);
  const paths = restrict(lattice, guard, "listing", { maxStates: Infinity });
  spend(paths.stateCount);
  return paths;
}

/** Where no output is the lightest, the shortest stand for all. One that has no least weight is left out. */
function* shortestOutputs(lattice: Fsa<OutputPiece>, weights: Float64Array, spend: Spend): Generator<Result> {
  let tried = 0;
  const lengths = labelWeights(lattice, ({ text }) => text.length);
  for (const { output } of outputsBy(lattice, lengths, spend)) {
    const weight = weightsToFinal(spelling(lattice, output, spend), weights)[START];
    if (weight > -Infinity) yield { output, weight: roundWeight(weight) };
    if (++tried === ENDLESS_SAMPLE) return;
  }
}

/** Against the weight of a cycle, the text that it writes counts for next to nothing. */
const WEIGHT_OVER_LENGTH = 1e9;

export interface ListingBounds {
  /** Why the lattice may lack some paths. */
  readonly cutOff?: CutOff;
  /** The most that a result may weigh. */
  readonly heaviest?: number;
  readonly selection?: SelectOptions;
}

/** The distinct outputs of a lattice. If they are too many, the lightest. */
export function readOutputs(
  recorded: Fsa<OutputPiece>,
  limits: SearchLimits,
  { cutOff, heaviest = Infinity, selection }: ListingBounds = {},
): Answer {
  const { maxSteps, maxResults } = limits;
  const found: Result[] = [];
  let stop: CutOff | undefined;
  let [steps, spelled] = [0, 0];
  const spend: Spend = (count) => {
    steps += count;
    // The first result is cheap, and is not to be lost.
    if (found.length > 0 && Math.max(steps, spelled) > maxSteps) throw new LimitError("listing", "maxSteps", maxSteps);
  };
  try {
    let lattice = trim(recorded);
    const weights = labelWeights(lattice, ({ weight }) => weight);
    // Without weights, the paths of one output can be merged once and for all.
    if (weights.every((weight) => weight === 0)) lattice = determinize(lattice, { maxStates: maxSteps });
    const hasLightest = weightsToFinal(lattice, weights)[START] > -Infinity;
    // A cycle that writes text gives endless results. If it has a weight, a selection ends them.
    const scale = selection !== undefined && hasLightest ? WEIGHT_OVER_LENGTH : 0;
    const isEndless = shortestDistance(lattice, ({ text, weight }) => weight * scale - text.length) === -Infinity;
    if (!hasLightest) stop = { limit: undefined, message: new NegativeCycleError().message };
    else if (isEndless) stop = ENDLESS;
    const wanted = isEndless ? Math.min(ENDLESS_SAMPLE, maxResults) : maxResults + 1;
    const ceiling = new Ceiling(hasLightest ? selection : undefined);
    for (const result of (hasLightest ? outputsBy : shortestOutputs)(lattice, weights, spend)) {
      if (result.weight > ceiling.weight) stop = undefined;
      if (result.weight > Math.min(heaviest, ceiling.weight) || found.push(result) >= wanted) break;
      ceiling.note(result.weight);
      spelled += result.output.length;
    }
    if (!hasLightest) return selected(toAnswer(found, limits, stop), selection);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    stop ??= limitReached("maxSteps", maxSteps);
  }
  return toAnswer(found, limits, cutOff ?? stop);
}
