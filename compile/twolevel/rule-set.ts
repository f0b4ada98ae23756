import type { PairAlphabet } from "../../fsa/core/pairs";
import type { RuleTable } from "../../fsa/rules/rule-table";
import type { Reason } from "../grammar/explanation";
import type { Location } from "../source/source";
import type { RuleSyntax } from "./twolc/syntax";

export interface Rule {
  readonly name: string;
  readonly location: Location;
  /** A twolc rule as it is written. */
  readonly syntax?: RuleSyntax;
  /** The lexical symbols that the rule is about, where its notation tells. */
  readonly centres?: readonly number[];
  /** The rule accepts what all of these accept. Rules that license the same pair share a table. */
  readonly tables: readonly RuleTable[];
}

/** Two-level rules, from either notation. They apply in parallel, and a string of pairs must satisfy them all. */
export interface RuleSet {
  /** Its labels are the feasible pairs. If identity is among them, symbols that it does not know pass unchanged. */
  readonly pairs: PairAlphabet;
  /** The label that is fed before and after each word, if any. */
  readonly boundary: number | undefined;
  /** Whether insertions may also stand before the first boundary and after the last, as in HFST. */
  readonly insertsOutsideBoundary: boolean;
  readonly rules: readonly Rule[];
  /** What the rules as written say for and against each of these pairs, where their notation tells. */
  readonly reasons?: (labels: readonly number[]) => Reason[];
  /** The symbols of each set that the source names. */
  readonly sets?: ReadonlyMap<string, readonly { readonly text: string }[]>;
}

export function tablesOf(rules: readonly Rule[]): RuleTable[] {
  return [...new Set(rules.flatMap((rule) => rule.tables))];
}

/** A rule file as a stage of a cascade. */
export interface RuleStage {
  readonly name: string;
  readonly rules: RuleSet;
}
