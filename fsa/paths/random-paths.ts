import { DEAD, START } from "../core/automaton";
import { flagGuard } from "../core/flag-state";
import { isFlag } from "../core/flags";
import { type Fst, isOther, pairsOf } from "../core/pairs";
import type { Stepper } from "../core/stepper";
import type { Random } from "../tables/random";
import { postorder } from "./components";

/** A walk chooses again after a flag fails, and is given up after this many. */
const MOST_FAILED_FLAGS = 20;

/**
 * A Boltzmann sampler: paths whose lower strings are equally long are equally likely, and each further character makes a path less
 * likely by a factor of `exp(cost)`. A path goes round no loop, or numerals and guessed names would crowd out a lexicon.
 */
export class RandomPaths {
  private readonly texts: readonly string[];
  private readonly order: readonly number[];
  private readonly flags: Stepper;
  private readonly stateMass: Float64Array;
  /** The mass of ending at the arc's state, and of its arcs up to this one. */
  private readonly massUpTo: Float64Array;

  /** No path has "any other symbol", nor a lower symbol that is `avoided`. */
  constructor(
    private readonly fst: Fst,
    private readonly random: Random,
    private readonly avoided?: RegExp,
  ) {
    this.texts = pairsOf(fst).symbols.map((symbol) => (isFlag(symbol) ? "" : symbol));
    this.order = postorder(fst);
    this.flags = flagGuard(fst, "lower");
    this.stateMass = new Float64Array(fst.stateCount);
    this.massUpTo = new Float64Array(fst.arcCount);
  }

  withCost(cost: number): this {
    const { fst, texts, stateMass, massUpTo } = this;
    const { offsets, labels, targets, finals } = fst;
    const pairs = pairsOf(fst);
    const factors = Float64Array.from({ length: pairs.size }, (_none, label) =>
      [pairs.upper(label), pairs.lower(label)].some(isOther) || this.avoided?.test(texts[pairs.lower(label)])
        ? 0
        : Math.exp(-cost * texts[pairs.lower(label)].length),
    );
    stateMass.fill(0);
    for (const state of this.order) {
      let mass = finals[state];
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
        mass += factors[labels[arc]] * stateMass[targets[arc]];
        massUpTo[arc] = mass;
      }
      stateMass[state] = mass;
    }
    return this;
  }

  /** Tunes the cost. The mean length is the slope of the logarithm of the whole mass, and falls as the cost rises. */
  withMeanLength(length: number): this {
    const logMass = (cost: number): number => Math.log(this.withCost(cost).stateMass[START]);
    let cost = 4;
    for (let change = 2; change > 0.01; change /= 2) {
      const mean = (logMass(cost) - logMass(cost + 0.001)) / 0.001;
      cost += mean <= length ? -change : change;
    }
    return this.withCost(cost);
  }

  /** The two strings of a path, or nothing if flags stop it or its lower string grows longer than `longest`. */
  draw(longest: number): [upper: string, lower: string] | undefined {
    const { fst, texts, stateMass, massUpTo } = this;
    const pairs = pairsOf(fst);
    let [state, setting, failures, upper, lower] = [START, 0, 0, "", ""];
    while (
      lower.length <= longest &&
      failures < MOST_FAILED_FLAGS &&
      stateMass[state] > 0 &&
      stateMass[state] < Infinity
    ) {
      const point = this.random.fraction() * stateMass[state];
      if (point < fst.finals[state]) return [upper, lower];
      let arc = fst.offsets[state];
      while (massUpTo[arc] <= point) arc++;
      const label = fst.labels[arc];
      const next = this.flags.step(setting, label);
      if (next === DEAD) failures++;
      else {
        [setting, state] = [next, fst.targets[arc]];
        upper += texts[pairs.upper(label)];
        lower += texts[pairs.lower(label)];
      }
    }
    return undefined;
  }
}
