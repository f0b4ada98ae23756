import { UsageError } from "../../../compile/source/diagnostics";
import type { Way } from "../../../fsa/match/match";
import { Matcher } from "../../../fsa/match/matcher";
import { type CohortOptions, distinctWays } from "../../node/answers/giella-cohorts";
import { COMMON_FLAGS, STAND_IN_LIMITS } from "../machines";
import type { Call, Tool } from "../tool";
import { integerOf, numberOf } from "../values";
import { rulesetOf, runMatcher } from "./matching";
import { TOKEN_FORMATS } from "./token-formats";
import { type Cutter, plainUnits, streamUnits, vislUnits } from "./units";

/** `--giella-cg` shows this many weights. */
const GIELLA_CLASSES = 2;

const lastOf = (call: Call, flags: readonly string[]): string | undefined =>
  call.given.findLast(({ name }) => flags.includes(name))?.name;

/** `--giella-cg` and `--visl` change other settings too, and those stay if a later flag picks another format. */
function optionsOf(call: Call): CohortOptions {
  const beam = numberOf(call, "beam", Infinity);
  const classes = integerOf(call, "weight-classes") ?? (call.has("giella-cg") ? GIELLA_CLASSES : Infinity);
  if (classes < 1) throw new UsageError("--weight-classes must be at least 1");
  if (beam < 0) throw new UsageError("--beam must be at least 0");
  const weighing = lastOf(call, ["print-weight", "no-weights", "giella-cg", "visl"]);
  return {
    showsWeights: weighing === "print-weight" || weighing === "giella-cg",
    select(ways: readonly Way[]): readonly Way[] {
      if (ways.length < 2) return ways;
      const distinct = distinctWays(ways);
      // An empty reading only says that a word is unknown, and opens no class.
      const weights = [
        ...new Set(distinct.filter(({ printed }) => printed !== "").map(({ weight }) => Math.fround(weight))),
      ];
      const [most, tooHeavy] = [Math.fround(ways[0].weight) + beam, weights[classes] ?? Infinity];
      return distinct.filter(({ weight }) => Math.fround(weight) <= most && Math.fround(weight) < tooHeavy);
    },
  };
}

function unitsOf(call: Call, format: string): Cutter {
  if (format === "visl") return vislUnits();
  if (format === "giella-cg" || call.has("superblanks")) return streamUnits(call.has("superblanks"));
  return plainUnits(!call.has("newline"));
}

export const tokenizeTool: Tool = {
  flags: [
    ...COMMON_FLAGS.slice(0, 2),
    "-n, --newline",
    "-a, --print-all",
    "-w, --print-weight, --print-weights",
    "-W, --no-weights",
    "-m, --tokenize-multichar",
    "-b, --beam=B",
    "-l, --weight-classes=N",
    "-u, --unique",
    "-z, --segment",
    "-i, --space-separated",
    "-x, --xerox",
    "-c, --cg",
    "-S, --superblanks",
    "-g, --giella-cg, --gtd",
    "-C, --conllu",
    "-f, --finnpos",
    "-L, --visl",
  ],
  run(call) {
    const name = lastOf(call, Object.keys(TOKEN_FORMATS)) ?? "segment";
    const options = optionsOf(call);
    const matcher = new Matcher(rulesetOf(call), STAND_IN_LIMITS, { readsLongSymbols: call.has("tokenize-multichar") });
    const format = TOKEN_FORMATS[name](options, matcher);
    const printsAll = lastOf(call, ["print-all", "giella-cg", "visl"]) !== undefined;
    runMatcher(call, matcher, unitsOf(call, name), {
      ...format,
      between: (text) => (printsAll ? format.between(text) : ""),
      aside: format.between,
      endOfUnit(isEmpty) {
        format.restart?.();
        return (isEmpty && printsAll ? format.between("") : "") + format.unitEnd;
      },
    });
  },
};
