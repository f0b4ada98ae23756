import { isFlag } from "../../fsa/flags";
import { LimitError } from "../../fsa/limits";
import { roundWeight } from "../../fsa/lookup/answer";
import { FlagSettings, FlagTable } from "../../fsa/lookup/flag-state";
import { type Fst, IDENTITY_SYMBOL, type Pair, pairsOf, type Side, UNKNOWN_SYMBOL } from "../../fsa/pairs";
import { labelPaths } from "../../fsa/paths";
import type { View } from "./output";

export type Show = (path: readonly Pair[], view: View) => string;

function symbolText(symbol: string, { settings }: View): string {
  if (symbol === UNKNOWN_SYMBOL || symbol === IDENTITY_SYMBOL) return "?";
  return isFlag(symbol) && !settings["show-flags"] ? "" : symbol;
}

const joined = (texts: readonly string[], { settings }: View): string =>
  texts.filter((text) => text !== "").join(settings["print-space"] ? " " : "");

export const showSide =
  (side: Side): Show =>
  (path, view) =>
    joined(
      path.map((pair) => symbolText(pair[side], view)),
      view,
    );

/** Symbol by symbol, as in `ca:ot`. HFST leaves out the 0 and the space before it, and foma's `apply` puts a pair in angles. */
export const showAligned =
  (isApplying: boolean): Show =>
  (path, view) => {
    const texts: string[] = [];
    for (const pair of path) {
      const [upper, lower] = [symbolText(pair.upper, view), symbolText(pair.lower, view)];
      const both = `${upper || 0}:${lower || 0}`;
      if (upper === lower) texts.push(upper);
      else if (view.dialect !== "hfst") texts.push(isApplying ? `<${both}>` : both);
      else if (upper === "") texts.push(`${texts.pop() ?? ""}:${lower}`);
      else texts.push(lower === "" ? upper : both);
    }
    return joined(texts, view);
  };

export function withWeight(text: string, weight: number, { settings }: View): string {
  if (!settings["print-weight"]) return text;
  return `${text}\t${settings.precision === Infinity ? weight : weight.toFixed(Math.min(settings.precision, 100))}`;
}

/** The distinct texts of the paths whose flags on `side` succeed, shortest path first. It may never end. */
export function* shownPaths(fst: Fst, side: Side, show: Show, view: View): Generator<string> {
  const pairs = pairsOf(fst);
  const flags = new FlagSettings(
    new FlagTable(view.settings["obey-flags"] ? pairs.symbols : pairs.symbols.map(() => "")),
  );
  const { maxSteps } = view.limits;
  const seen = new Set<string>();
  let steps = 0;
  const spend = (count: number): void => {
    steps += count;
    if (steps > maxSteps) throw new LimitError("listing the forms", "maxSteps", maxSteps);
  };
  const obeyFlags = (setting: number, label: number): number => {
    spend(1);
    return flags.after(setting, pairs[side](label));
  };
  for (const labels of labelPaths(fst, obeyFlags)) {
    spend(labels.length);
    const path = labels.map((label) => pairs.label(label));
    const weight = roundWeight(path.reduce((sum, pair) => sum + pair.weight, 0));
    const text = withWeight(show(path, view), weight, view);
    if (seen.has(text) || weight > view.settings["maximum-weight"]) continue;
    seen.add(text);
    steps = 0;
    yield text;
  }
}

/** The first `most` texts, and then `mark` if there are more. */
export function firstOf(texts: Iterable<string>, most: number, mark: readonly string[] = ["+..."]): string[] {
  const found: string[] = [];
  for (const text of texts) {
    if (found.length === most) return [...found, ...mark];
    found.push(text);
  }
  return found;
}
