import type { RulesetSettings } from "../../fsa/match/ruleset";
import type { Expression } from "../regex/syntax";
import type { Position } from "../source/source";

export interface PmatchDefinition {
  /** Undefined unless it is a function. */
  readonly params?: readonly string[];
  /** Whether each use of its name is a call, as `DefIns` has it. */
  readonly isCalled: boolean;
  readonly body: Expression;
  readonly at: Position;
}

/** A script with the files that it includes. A definition may stand after its uses. */
export interface PmatchScript {
  readonly definitions: ReadonlyMap<string, PmatchDefinition>;
  readonly settings: RulesetSettings;
}

export const BUILT_IN_SETS = ["Alpha", "UppercaseAlpha", "LowercaseAlpha", "Num", "Punct", "Whitespace"] as const;
export type BuiltInSet = (typeof BUILT_IN_SETS)[number];

export const isBuiltInSet = (name: string): name is BuiltInSet => BUILT_IN_SETS.includes(name as BuiltInSet);

/** The built-in functions, with the least and the most arguments that each takes. `X.t(tag)` is read as a call of `.t`. */
export const PMATCH_ARITIES = {
  EndTag: [1, 1],
  ".t": [2, 2],
  Define: [1, 1],
  define: [1, 1],
  LC: [1, 1],
  RC: [1, 1],
  NLC: [1, 1],
  NRC: [1, 1],
  AND: [1, Infinity],
  OR: [1, Infinity],
  Ins: [1, 1],
  Lst: [1, 1],
  Exc: [1, 1],
  Sigma: [1, 1],
  Lit: [1, 1],
  Explode: [1, Infinity],
  Implode: [1, Infinity],
  Interpolate: [2, Infinity],
  Counter: [1, 1],
  Uncompose: [3, 3],
  Cap: [1, 2],
  OptCap: [1, 2],
  UpCase: [1, 2],
  OptUpCase: [1, 2],
  DownCase: [1, 2],
  OptDownCase: [1, 2],
  AnyCase: [1, 2],
} as const;

export type PmatchFunction = keyof typeof PMATCH_ARITIES;

export const isPmatchFunction = (name: string): name is PmatchFunction => Object.hasOwn(PMATCH_ARITIES, name);
