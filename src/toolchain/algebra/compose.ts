import { compose } from "../../../fsa/compose";
import { isFlag } from "../../../fsa/flags";
import { type Fst, pairsOf, type Side } from "../../../fsa/pairs";
import { relabel } from "../../../fsa/relabel";
import { trim } from "../../../fsa/trim";
import { STAND_IN_LIMITS } from "../machines";
import { type Tool, Unsupported } from "../tool";
import { shielded, withOwnFeatures } from "./harmonize";
import { type Operands, pairwiseTool } from "./pairwise";
import { choiceOf } from "./values";

const SWITCH: Record<"on" | "off", string[]> = { on: ["on", "true", "yes"], off: ["off", "false", "no"] };

export const composeTool: Tool = pairwiseTool(["-x, --xerox-composition=VALUE", "-X, --xfst=VARIABLE"], (call) => {
  const isXerox = choiceOf(call, "xerox-composition", SWITCH, "off") === "on";
  for (const variable of call.values("xfst"))
    if (variable !== "flag-is-epsilon") throw new Unsupported(`--xfst=${variable}`);
  const flagsAreEpsilon = call.has("xfst") || call.has("harmonize-flags");
  return (given, isFoma) => {
    const operands: Operands = call.has("xfst")
      ? [withoutLoneFlags(given[0], "lower"), withoutLoneFlags(given[1], "upper")]
      : given;
    // In machines of foma's type, `?` matches flags even without xerox-composition.
    const [first, second] = shielded(call, withOwnFeatures(call, operands), isXerox || isFoma);
    return trim(compose(first, second, { maxStates: STAND_IN_LIMITS.maxStates, flagsAreEpsilon }));
  };
});

/** Erases the flags that stand on `side` of an arc and not on its other side. */
function withoutLoneFlags(fst: Fst, side: Side): Fst {
  const pairs = pairsOf(fst);
  return relabel(fst, pairs, (label) => {
    const pair = pairs.label(label);
    return [pair.upper !== pair.lower && isFlag(pair[side]) ? pairs.intern({ ...pair, [side]: "" }) : label];
  });
}
