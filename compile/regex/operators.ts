import { anyStringOf, chain } from "../../fsa/atoms";
import { compose } from "../../fsa/compose";
import { concatenate } from "../../fsa/concatenate";
import { containing, containingOnce } from "../../fsa/contain";
import { crossProduct } from "../../fsa/cross-product";
import { complement, difference } from "../../fsa/difference";
import { isFlag } from "../../fsa/flags";
import { intersect } from "../../fsa/intersect";
import { invert } from "../../fsa/invert";
import type { Budget } from "../../fsa/limits";
import { minimize } from "../../fsa/minimize";
import { type Fst, IDENTITY, PairAlphabet, pairsOf, type Side } from "../../fsa/pairs";
import { project } from "../../fsa/project";
import { reverse } from "../../fsa/reverse";
import { shuffle } from "../../fsa/shuffle";
import { withFeatureSuffix } from "../../fsa/sigma";
import { ignore } from "../../fsa/splice";
import { union } from "../../fsa/union";
import type { BinaryOperator, UnaryOperator } from "./syntax";
import { withoutFlags } from "./without-flags";

export interface Settings extends Budget {
  readonly flagsAreEpsilon: boolean;
  /** Where both operands of a composition have flags, they get features of their own and pass each other. */
  readonly harmonizesFlags: boolean;
  /** Whether `?` matches flags in a composition. */
  readonly isXeroxComposition: boolean;
}

/** The one string of these symbols. */
export function symbolString(symbols: readonly string[], weight = 0): Fst {
  const pairs = new PairAlphabet();
  const labels = symbols.map((name) => [pairs.pair(pairs.symbol(name), pairs.symbol(name))]);
  return chain(pairs, weight === 0 ? labels : [...labels, [pairs.pair(0, 0, weight)]]);
}

export function anySymbol(): Fst {
  const pairs = new PairAlphabet();
  return chain(pairs, [[pairs.pair(IDENTITY, IDENTITY)]]);
}

export function anyString(): Fst {
  const pairs = new PairAlphabet();
  return anyStringOf(pairs, pairs.universe());
}

export const UNARY: Readonly<Record<UnaryOperator, (operand: Fst, settings: Settings) => Fst>> = {
  "~": complement,
  "\\": (operand, settings) => difference(anySymbol(), operand, settings),
  $: (operand) => containing(operand, operand.alphabet.universe()),
  "$.": (operand, settings) => containingOnce(operand, operand.alphabet.universe(), settings),
  "$?": (operand, settings) =>
    union([UNARY["$."](operand, settings), complement(UNARY.$(operand, settings), settings)]),
  ".u": (operand) => project(operand, "upper"),
  ".l": (operand) => project(operand, "lower"),
  ".i": invert,
  ".r": reverse,
  ".f": (operand, settings) => withoutFlags(operand, undefined, settings),
};

export const hasFlags = (fst: Fst): boolean => pairsOf(fst).sigma.some(isFlag);

function composeUnder(first: Fst, second: Fst, settings: Settings): Fst {
  const { maxStates, flagsAreEpsilon } = settings;
  if (settings.harmonizesFlags && [first, second].every(hasFlags))
    return compose(withFeatureSuffix(first, "_1"), withFeatureSuffix(second, "_2"), {
      maxStates,
      flagsAreEpsilon: true,
    });
  return compose(first, second, { maxStates, flagsAreEpsilon, flagsAreKnown: !settings.isXeroxComposition });
}

/** `first`, and what `second` does with the strings on one side that `first` lacks. */
function priorityUnion(first: Fst, second: Fst, side: Side, { maxStates }: Budget): Fst {
  const rest = complement(project(first, side), { maxStates });
  return union([first, side === "upper" ? compose(rest, second, { maxStates }) : compose(second, rest, { maxStates })]);
}

/** Nothing of `later` stands before anything of `earlier`. */
function precedes(earlier: Fst, later: Fst, budget: Budget): Fst {
  return complement(concatenate([anyString(), later, anyString(), earlier, anyString()]), budget);
}

function ignoreInside(base: Fst, noise: Fst, budget: Budget): Fst {
  const atEdge = union([concatenate([noise, anyString()]), concatenate([anyString(), noise])]);
  return difference(ignore(base, noise, budget), atEdge, budget);
}

/** What is left of `whole` where `eraser` has deleted some of it. */
function remainder(whole: Fst, eraser: Fst, { maxStates }: Budget): Fst {
  return project(compose(whole, eraser, { maxStates }), "lower");
}

const erasing = (language: Fst, budget: Budget): Fst => crossProduct(language, symbolString([]), budget);

const implies = (premise: Fst, conclusion: Fst, budget: Budget): Fst =>
  complement(difference(premise, conclusion, budget), budget);

const BINARY: Readonly<
  Record<Exclude<BinaryOperator, "|" | "concatenate">, (left: Fst, right: Fst, settings: Settings) => Fst>
> = {
  ":": crossProduct,
  ".x.": crossProduct,
  "/": ignore,
  "./.": ignoreInside,
  "///": (left, right, settings) => remainder(left, concatenate([anyString(), erasing(right, settings)]), settings),
  "\\\\\\": (left, right, settings) => remainder(right, concatenate([erasing(left, settings), anyString()]), settings),
  "/\\/": (left, right, settings) =>
    remainder(left, shuffle(anyString(), erasing(right, settings), settings), settings),
  "→": implies,
  "↔": (left, right, settings) => intersect(implies(left, right, settings), implies(right, left, settings), settings),
  "<": precedes,
  ">": (left, right, settings) => precedes(right, left, settings),
  "&": intersect,
  "-": difference,
  ".P.": (left, right, settings) => priorityUnion(left, right, "upper", settings),
  ".p.": (left, right, settings) => priorityUnion(left, right, "lower", settings),
  "<>": shuffle,
  ".o.": composeUnder,
  ".O.": (left, right, settings) =>
    priorityUnion(minimize(composeUnder(left, right, settings), settings), left, "upper", settings),
};

/** Joins the operands from left to right. The result is minimal, and so is each step on the way. */
export function applyBinary(operator: BinaryOperator, operands: readonly Fst[], settings: Settings): Fst {
  if (operator === "|") return minimize(union(operands), settings);
  if (operator === "concatenate") return minimize(concatenate(operands), settings);
  return operands.reduce((left, right) => minimize(BINARY[operator](left, right, settings), settings));
}
