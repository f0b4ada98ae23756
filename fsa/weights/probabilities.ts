/** Weights as probabilities: a weight `w` stands for `e^-w`. Each function here eliminates the flags first. */
import { START } from "../core/automaton";
import { RowBuilder } from "../core/builder";
import { checkChoice, checkCount } from "../core/check-choice";
import type { AnyFst } from "../core/lazy";
import { type Budget, budgetOf, DEFAULT_BUDGET } from "../core/limits";
import { draftOf, type Fst, type Pair } from "../core/pairs";
import { ANY_PATH } from "../core/stepper";
import { typedAs } from "../core/typed";
import { withFlagsObeyed } from "../ops/eliminate-flags";
import { isEmpty, trim } from "../ops/trim";
import { sumsToFinal } from "../paths/log-sums";
import { labelWeights } from "../paths/shortest-distance";
import { type WeightedPath, weightedPath } from "../paths/shortest-paths";
import { type Chances, randomWalks } from "../paths/walks";
import { Random } from "../tables/random";
import { joinFinalWeights } from "./final-weights";
import { roundWeight } from "./rounding";

/** The weight of all paths together, `-ln Σ e^-w`: `Infinity` if there is none, and `-Infinity` if the sum has no bound. */
export function totalWeight(machine: AnyFst<unknown, unknown>, budget: Budget = DEFAULT_BUDGET): number {
  const fst = trim(withFlagsObeyed(machine, budget));
  return isEmpty(fst) ? Infinity : (sumsToFinal(fst, labelWeights(fst))?.[START] ?? -Infinity);
}

function finiteSums(fst: Fst, weights: Float64Array, advice: string): Float64Array {
  const sums = sumsToFinal(fst, weights);
  if (sums !== undefined) return sums;
  throw new RangeError(`the probabilities of the paths have no finite sum, as some cycles are too light: ${advice}`);
}

/**
 * The same paths in the same proportions, with probabilities that sum to 1. So do those of the arcs and the ending of each
 * state. Throws a `RangeError` if `totalWeight` is `-Infinity`.
 */
export function normalize<U = string, L = string>(machine: AnyFst<U, L>, budget: Budget = DEFAULT_BUDGET): Fst<U, L> {
  const fst = trim(withFlagsObeyed(machine, budget));
  if (isEmpty(fst)) return typedAs(machine, fst);
  const weights = labelWeights(fst);
  const sums = finiteSums(fst, weights, "give them more weight");
  // An arc that is its state's only way on must come out with no weight at all.
  const share = (weight: number, state: number): number => {
    const rest = weight - sums[state];
    return rest <= Number.EPSILON * Math.abs(weight) ? 0 : roundWeight(rest);
  };
  const pairs = draftOf(fst);
  const rows = new RowBuilder(fst.arcCount);
  const finalWeights = new Float64Array(fst.stateCount);
  for (let state = 0; state < fst.stateCount; state++) {
    for (let arc = fst.offsets[state]; arc < fst.offsets[state + 1]; arc++) {
      const [label, target] = [fst.labels[arc], fst.targets[arc]];
      rows.arc(pairs.pair(pairs.upper(label), pairs.lower(label), share(weights[label] + sums[target], state)), target);
    }
    rows.endState(false);
    finalWeights[state] = fst.isFinal(state) ? share(0, state) : Infinity;
  }
  return typedAs(machine, joinFinalWeights({ body: rows.build(pairs), finalWeights }));
}

const CHOICES = ["weight", "uniform"] as const;

export interface RandomOptions extends Partial<Budget> {
  /** The same seed gives the same paths. The default is 0. */
  readonly seed?: number;
  /** By default a path is drawn in proportion to its probability. Under `"uniform"`, each way on from a state is equally likely. */
  readonly by?: (typeof CHOICES)[number];
}

/** `count` paths that are drawn independently, so some may be the same. A machine with no path gives none. */
export function randomPaths<U = string, L = string>(
  machine: AnyFst<U, L>,
  count: number,
  options: RandomOptions = {},
): WeightedPath<Pair<U, L>>[] {
  const { seed = 0, by = "weight" } = options;
  checkCount(count);
  checkChoice("by", by, CHOICES);
  if (!Number.isInteger(seed)) throw new RangeError("the seed must be a whole number");
  const fst = trim(withFlagsObeyed(machine, budgetOf(options)));
  if (isEmpty(fst)) return [];
  const weights = labelWeights(fst);
  const sums = by === "weight" ? finiteSums(fst, weights, 'draw with { by: "uniform" }') : undefined;
  const chances: Chances | undefined =
    sums && ((source, arc) => Math.exp(sums[source] - weights[fst.labels[arc]] - sums[fst.targets[arc]]));
  const random = Random.seeded(seed);
  const typed = typedAs(machine, fst);
  return Array.from(
    randomWalks(fst, count, ANY_PATH, () => random.fraction(), chances),
    (path) => weightedPath(typed, path, weights),
  );
}
