/** Rules as a program states them. They check their options, and call the constructions that the xfst notation calls. */

import { checkChoice } from "../core/check-choice";
import type { AnyFst } from "../core/lazy";
import { type Budget, budgetOf } from "../core/limits";
import { type Fst, SIDES, type Side } from "../core/pairs";
import { overPairs } from "../core/relabel";
import { sharedTables, withTables } from "../core/typed";
import { anyString, symbolString, wordEdge } from "../make/atoms";
import { concatenate } from "../ops/concatenate";
import { intersect } from "../ops/intersect";
import { minimize } from "../ops/minimize";
import { project } from "../ops/project";
import { union } from "../ops/union";
import type { Arrow, ContextOperator } from "./mappings";
import type { ContextMachines } from "./marked-strings";
import { replacement } from "./replace";
import { onlyIn } from "./restriction";

/** Where a rule applies. A part that is left out asks for nothing. */
export interface Environment<T = string> {
  /** What must come just before. Only its upper side is read, and not its weights. */
  readonly left?: AnyFst<T, T>;
  /** What must come just after. */
  readonly right?: AnyFst<T, T>;
  /** Whether the word must start where `left` does. */
  readonly atStart?: boolean;
  /** Whether the word must end where `right` does. */
  readonly atEnd?: boolean;
}

export interface RuleOptions<T = string> extends Environment<T>, Partial<Budget> {
  /** Environments of which any one will do. If the options above ask for something, they are one more. */
  readonly or?: readonly Environment<T>[];
}

const MODES = ["obligatory", "optional", "longest", "shortest"] as const;

export interface RewriteOptions<T = string> extends RuleOptions<T> {
  /** The default is `"obligatory"`. `"longest"` and `"shortest"` take one match after another, so they never overlap. */
  readonly mode?: (typeof MODES)[number];
  /** Whether `"longest"` and `"shortest"` start at the end of the word. */
  readonly fromEnd?: boolean;
  /** The side that `left` reads: the input, `"upper"`, by default. On `"lower"` it sees what the rule itself has written. */
  readonly leftSide?: Side;
  readonly rightSide?: Side;
}

const ENVIRONMENT_KEYS = ["left", "right", "atStart", "atEnd"];
const RULE_KEYS = [...ENVIRONMENT_KEYS, "or", "maxStates"];
const REWRITE_KEYS = [...RULE_KEYS, "mode", "fromEnd", "leftSide", "rightSide"];

/** By the side of the left context, and then of the right one. */
const OPERATORS: Readonly<Record<Side, Record<Side, ContextOperator>>> = {
  upper: { upper: "||", lower: "\\\\" },
  lower: { upper: "//", lower: "\\/" },
};

const asksNothing = <T>({ left, right, atStart, atEnd }: Environment<T>): boolean =>
  !(left || right || atStart || atEnd);

/** A misspelled option would make a rule apply everywhere, so it is refused. */
function environmentsOf<T>(options: RuleOptions<T>, keys: readonly string[]): Environment<T>[] {
  const { or = [] } = options;
  if (!Array.isArray(or)) throw new TypeError("the option or must be an array of environments");
  for (const key of Object.keys(options)) checkChoice("an option", key, keys);
  for (const key of or.flatMap(Object.keys)) checkChoice("a part of an environment", key, ENVIRONMENT_KEYS);
  return asksNothing(options) ? [...or] : [options, ...or];
}

/** The strings of a context that reach the edge of the word: with the edge added, or having it already. */
const reaching = (context: Fst, withEdge: (rest: Fst) => Fst): Fst =>
  union([withEdge(context), intersect(context, withEdge(anyString()))]);

function contextOf<T>({ left, right, atStart, atEnd }: Environment<T>, budget: Budget): ContextMachines {
  const [before, after] = [left, right].map((side) =>
    side ? project(overPairs(side, budget), "upper") : symbolString([]),
  );
  return {
    left: minimize(atStart ? reaching(before, (rest) => concatenate([wordEdge(), rest])) : before, budget),
    right: minimize(atEnd ? reaching(after, (rest) => concatenate([rest, wordEdge()])) : after, budget),
  };
}

const machinesIn = <T>(environments: readonly Environment<T>[]): AnyFst<T, T>[] =>
  environments.flatMap(({ left, right }) => [left ?? [], right ?? []].flat());

/**
 * The rule that applies `relation` to each of its upper strings that stands in the environment, and copies all else. Each
 * application adds its weight. Where the relation reads the empty string, it applies once at each place. The result is minimal.
 */
export function rewrite<T = string>(relation: AnyFst<T, T>, options: RewriteOptions<T> = {}): Fst<T, T> {
  const { mode = "obligatory", fromEnd = false, leftSide = "upper", rightSide = "upper" } = options;
  checkChoice("the mode", mode, MODES);
  checkChoice("leftSide", leftSide, SIDES);
  checkChoice("rightSide", rightSide, SIDES);
  const match = mode === "longest" || mode === "shortest" ? mode : undefined;
  if (fromEnd && match === undefined) throw new RangeError('fromEnd needs the mode "longest" or "shortest"');
  if (match !== undefined && (fromEnd ? leftSide : rightSide) === "lower")
    throw new RangeError(
      `${fromEnd ? "leftSide" : "rightSide"} cannot be "lower" here, as the rule has not yet written what lies ahead of a match`,
    );
  const budget = budgetOf(options);
  const environments = environmentsOf(options, REWRITE_KEYS);
  const centre = minimize(overPairs(relation, budget), budget);
  const arrow: Arrow = { inputs: ["upper"], isOptional: mode === "optional", match, isLeftward: fromEnd };
  const mapping = { arrow, centre, upper: project(centre, "upper"), lower: project(centre, "lower"), isDotted: true };
  const contexts = environments.map((environment) => contextOf(environment, budget));
  const rule = replacement([{ mappings: [mapping], operator: OPERATORS[leftSide][rightSide], contexts }], budget);
  return withTables(rule, sharedTables([relation, ...machinesIn(environments)]));
}

/** The acceptor of all strings in which each upper string of `centre` stands in the environment. The result is minimal. */
export function restriction<T = string>(centre: AnyFst<T, T>, options: RuleOptions<T>): Fst<T, T> {
  const budget = budgetOf(options);
  const environments = environmentsOf(options, RULE_KEYS);
  const contexts = environments.map((environment) => contextOf(environment, budget));
  const strings = onlyIn(project(overPairs(centre, budget), "upper"), contexts, false, budget);
  return withTables(strings, sharedTables([centre, ...machinesIn(environments)]));
}
