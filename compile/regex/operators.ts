import { isFlag } from "../../fsa/core/flags";
import type { Budget } from "../../fsa/core/limits";
import { draftOf, type Fst, hasOtherSymbols, isSpecial, pairsOf, usedPairs } from "../../fsa/core/pairs";
import { hideFromOthers, pruneSigma, withoutArcsOf } from "../../fsa/core/sigma";
import { anyString, anyStringOf, chain } from "../../fsa/make/atoms";
import { compose } from "../../fsa/ops/compose";
import { concatenate } from "../../fsa/ops/concatenate";
import { containing, containingOnce } from "../../fsa/ops/contain";
import { crossProduct } from "../../fsa/ops/cross-product";
import { complement, difference } from "../../fsa/ops/difference";
import { withoutFlags } from "../../fsa/ops/eliminate-flags";
import { hasFlags, withFlagsCopied, withOwnFeatures, withoutLoneFlags } from "../../fsa/ops/harmonize-flags";
import { intersect } from "../../fsa/ops/intersect";
import { invert } from "../../fsa/ops/invert";
import { minimize } from "../../fsa/ops/minimize";
import { project } from "../../fsa/ops/project";
import { interleavedQuotient, leftQuotient, rightQuotient } from "../../fsa/ops/quotient";
import { reverse } from "../../fsa/ops/reverse";
import { shuffle } from "../../fsa/ops/shuffle";
import { ignore } from "../../fsa/ops/splice";
import { union } from "../../fsa/ops/union";
import { type Algebra, fallingBack, plainAlgebra, preferring } from "../../fsa/rules/priority";
import type { BinaryOperator, UnaryOperator } from "./syntax";

export interface OperatorSettings extends Budget {
  readonly flagsAreEpsilon: boolean;
  /** Where both operands of a composition have flags, they get features of their own and pass each other. */
  readonly harmonizesFlags: boolean;
  /** Whether `?` matches flags in a composition. */
  readonly isXeroxComposition: boolean;
  /** Whether flags and special symbols are treated as in HFST, whose `?` does not stand for them. */
  readonly followsHfst: boolean;
}

/** The symbols for which HFST's `?` does not stand. */
export const isHidden = (symbol: string): boolean => isFlag(symbol) || isSpecial(symbol);

export const mentionsHidden = (fst: Fst): boolean => pairsOf(fst).sigma.some(isHidden);

export const isLanguage = (fst: Fst): boolean => usedPairs(fst).every(({ upper, lower }) => upper === lower);

/** The operands of one operator, ready to be put over one alphabet. */
export const meeting = (operands: readonly Fst[], { followsHfst }: OperatorSettings): readonly Fst[] =>
  followsHfst ? hideFromOthers(operands, isHidden) : operands;

/** The labels that a `?` stands for where it meets a machine, and that machine over an alphabet that has them. */
function withAny(operand: Fst, { followsHfst }: OperatorSettings): [Fst, number[]] {
  const pairs = draftOf(operand);
  const any = pairs.universe().filter((label) => !(followsHfst && isHidden(pairs.label(label).upper)));
  return [operand.over(pairs), any];
}

/** `?* - A`. */
function otherStrings(operand: Fst, settings: OperatorSettings): Fst {
  const [fst, any] = withAny(operand, settings);
  return difference(anyStringOf(fst.alphabet, any), fst, settings);
}

/** `? - A`. */
function otherSymbols(operand: Fst, settings: OperatorSettings): Fst {
  const [fst, any] = withAny(operand, settings);
  return difference(chain(fst.alphabet, [any]), fst, settings);
}

/** The complement that has the operand's flags in its strings, even in HFST. */
export function negation(operand: Fst, settings: OperatorSettings): Fst {
  const rest = complement(operand, settings);
  return settings.followsHfst ? withoutArcsOf(rest, isSpecial) : rest;
}

function contains(operand: Fst, settings: OperatorSettings): Fst {
  const strings = containing(...withAny(operand, settings));
  // For a language, HFST gives what `~$A` lacks. That is every string with one of A's flags too.
  return settings.followsHfst && isLanguage(operand) && mentionsHidden(operand)
    ? negation(otherStrings(strings, settings), settings)
    : strings;
}

export const UNARY: Readonly<Record<UnaryOperator, (operand: Fst, settings: OperatorSettings) => Fst>> = {
  "~": otherStrings,
  "\\": otherSymbols,
  $: contains,
  "$.": (operand, settings) => containingOnce(...withAny(operand, settings), settings),
  "$?": (operand, settings) =>
    union([UNARY["$."](operand, settings), otherStrings(containing(...withAny(operand, settings)), settings)]),
  ".u": (operand) => project(operand, "upper"),
  ".l": (operand) => project(operand, "lower"),
  ".i": invert,
  ".r": reverse,
  ".f": (operand, settings) => withoutFlags(operand, undefined, settings),
};

/** The composition as the settings have it, not yet minimized. */
export function composeUnder(upper: Fst, lower: Fst, settings: OperatorSettings): Fst {
  if (!settings.followsHfst) return composeWithFlags(upper, lower, settings);
  const [first, second] = hideFromOthers([upper, lower], isSpecial);
  return settings.flagsAreEpsilon
    ? withFlagsCopied(composeWithFlags(withoutLoneFlags(first, "lower"), withoutLoneFlags(second, "upper"), settings))
    : composeWithFlags(first, second, settings);
}

function composeWithFlags(first: Fst, second: Fst, settings: OperatorSettings): Fst {
  const { maxStates, flagsAreEpsilon } = settings;
  if (settings.harmonizesFlags && [first, second].every(hasFlags))
    return compose(...withOwnFeatures([first, second]), { maxStates, flagsAreEpsilon: true });
  return compose(first, second, { maxStates, flagsAreEpsilon, flagsAreKnown: !settings.isXeroxComposition });
}

/** The settings for a composition that is a step of another operator. HFST harmonizes flags only for `.o.` itself. */
const withinOperator = (settings: OperatorSettings): OperatorSettings =>
  settings.followsHfst ? { ...settings, harmonizesFlags: false } : settings;

/** HFST's cross product acts as `A .o. [?* .x. ?*] .o. B`, so the settings of composition decide what becomes of flags. */
function cross(upper: Fst, lower: Fst, settings: OperatorSettings): Fst {
  if (!settings.followsHfst || ![upper, lower].some(mentionsHidden)) return crossProduct(upper, lower, settings);
  const anyToAny = crossProduct(anyString(), anyString());
  return applyBinary(".o.", [project(upper, "upper"), anyToAny, project(lower, "lower")], withinOperator(settings));
}

/** The steps of priority union and lenient composition, as the settings have them. */
const algebraOf = (settings: OperatorSettings): Algebra =>
  settings.followsHfst
    ? {
        maxStates: settings.maxStates,
        complement: (language) => negation(language, settings),
        compose: (first, second) => composeUnder(first, second, withinOperator(settings)),
        union: (first, second) => union(meeting([first, second], settings)),
      }
    : plainAlgebra(settings);

/** Nothing of `later` stands before anything of `earlier`. */
function precedes(earlier: Fst, later: Fst, settings: OperatorSettings): Fst {
  return otherStrings(concatenate([anyString(), later, anyString(), earlier, anyString()]), settings);
}

/** In HFST, a `?` of `base` does stand for the special symbols of `noise`. */
function ignoring(base: Fst, noise: Fst, settings: OperatorSettings): Fst {
  const [first, second] = settings.followsHfst ? hideFromOthers([base, noise], isFlag) : [base, noise];
  return ignore(first, second, settings);
}

function ignoreInside(base: Fst, noise: Fst, budget: Budget): Fst {
  const atEdge = union([concatenate([noise, anyString()]), concatenate([anyString(), noise])]);
  return difference(ignore(base, noise, budget), atEdge, budget);
}

const implies = (premise: Fst, conclusion: Fst, budget: Budget): Fst =>
  complement(difference(premise, conclusion, budget), budget);

const BINARY: Readonly<
  Record<Exclude<BinaryOperator, "|" | "concatenate">, (left: Fst, right: Fst, settings: OperatorSettings) => Fst>
> = {
  ":": crossProduct,
  ".x.": cross,
  "/": ignoring,
  "./.": ignoreInside,
  "///": rightQuotient,
  "\\\\\\": leftQuotient,
  "/\\/": interleavedQuotient,
  "→": implies,
  "↔": (left, right, settings) => intersect(implies(left, right, settings), implies(right, left, settings), settings),
  "<": precedes,
  ">": (left, right, settings) => precedes(right, left, settings),
  "&": intersect,
  "-": difference,
  ".P.": (left, right, settings) => preferring(left, right, "upper", algebraOf(settings)),
  ".p.": (left, right, settings) => preferring(left, right, "lower", algebraOf(settings)),
  "<>": shuffle,
  ".o.": composeUnder,
  ".O.": (left, right, settings) =>
    fallingBack(composeUnder(left, right, withinOperator(settings)), left, algebraOf(settings)),
};

/** These let `?` match flags, or leave that to the settings of composition. */
const MATCHING_HIDDEN: readonly BinaryOperator[] = [":", "/", ".x.", ".o.", ".O.", ".P.", ".p."];

/** Joins the operands from left to right. The result is minimal, and so is each step on the way. */
export function applyBinary(operator: BinaryOperator, given: readonly Fst[], settings: OperatorSettings): Fst {
  const operands = MATCHING_HIDDEN.includes(operator) ? given : meeting(given, settings);
  if (operator === "|") return minimize(union(operands), settings);
  if (operator === "concatenate") return minimize(concatenate(operands), settings);
  const result = operands.reduce((left, right) => minimize(BINARY[operator](left, right, settings), settings));
  // After these, HFST forgets the symbols that are on no arc, unless there is a `?` that must not stand for them.
  const forgets = settings.followsHfst && (operator === "&" || operator === "-") && !hasOtherSymbols(result);
  return forgets ? pruneSigma(result) : result;
}
