import { LimitError } from "../limits";
import { type Fst, pairsOf } from "../pairs";
import { labelPaths } from "../paths";
import type { SearchLimits } from "./answer";
import { FlagSettings, FlagTable } from "./flag-state";
import { printedSymbols } from "./label-table";

export type StringPair = readonly [upper: string, lower: string];

/**
 * The distinct pairs of strings on paths whose flags succeed, shortest path first. It may never end.
 * Throws a `LimitError` when the next pair takes more than `maxSteps`.
 */
export function* stringPairs(fst: Fst, { maxSteps }: SearchLimits): Generator<StringPair> {
  const pairs = pairsOf(fst);
  const flags = new FlagTable(pairs.symbols);
  const settings = new FlagSettings(flags);
  const printed = printedSymbols(pairs, flags);
  const seen = new Set<string>();
  let steps = 0;
  const spend = (count: number): void => {
    steps += count;
    if (steps > maxSteps) throw new LimitError("listing the forms", "maxSteps", maxSteps);
  };
  const obeyFlags = (setting: number, label: number): number => {
    spend(1);
    return settings.after(setting, pairs.upper(label));
  };
  for (const path of labelPaths(fst, obeyFlags)) {
    spend(path.length);
    const upper = path.map((label) => printed[pairs.upper(label)]).join("");
    const lower = path.map((label) => printed[pairs.lower(label)]).join("");
    const key = `${upper.length} ${upper}${lower}`;
    if (seen.has(key)) continue;
    seen.add(key);
    steps = 0;
    yield [upper, lower];
  }
}
