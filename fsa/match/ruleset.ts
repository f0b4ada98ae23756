import type { AnyFst } from "../core/lazy";
import { pairsOf } from "../core/pairs";

/** The network at which each match starts. */
export const TOP_NETWORK = "TOP";

/** What a script may `set`, with the defaults. */
export const RULESET_DEFAULTS = {
  "count-patterns": "off",
  "delete-patterns": "off",
  "extract-patterns": "off",
  "locate-patterns": "off",
  "mark-patterns": "on",
  "max-context-length": "254",
  "max-recursion": "5000",
  "need-separators": "on",
  "unicode-character-classes": "off",
  "vector-similarity-projection-factor": "1.0",
  "xerox-composition": "on",
} as const;

export type SettingName = keyof typeof RULESET_DEFAULTS;
export type RulesetSettings = Readonly<Record<SettingName, string>>;

export const isSettingName = (name: string): name is SettingName => Object.hasOwn(RULESET_DEFAULTS, name);

/** A compiled pmatch script: transducers that may call each other, which is a recursive transition network. */
export interface Ruleset {
  /** By name, with `TOP_NETWORK` first. The text is on the lower side, and all have the same symbols under the same numbers. */
  readonly networks: ReadonlyMap<string, AnyFst>;
  readonly settings: RulesetSettings;
}

export const topOf = ({ networks }: Ruleset): AnyFst => networks.get(TOP_NETWORK) as AnyFst;

export const symbolsOfRuleset = (ruleset: Ruleset): readonly string[] => pairsOf(topOf(ruleset)).symbols;
