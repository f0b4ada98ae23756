import { lexdStage } from "../../../compile/lexd/compile";
import { parseLexd } from "../../../compile/lexd/parse";
import { isAnonymous, type LexdSyntax } from "../../../compile/lexd/syntax";
import { UsageError } from "../../../compile/source/diagnostics";
import { withinBudget } from "../../../fsa/core/limits";
import type { Fst } from "../../../fsa/core/pairs";
import { writeAttAsLexd } from "../../../fsa/formats/att/write";
import { toDictionary } from "../../../fsa/formats/lttoolbox/sections";
import { writeLttoolbox } from "../../../fsa/formats/lttoolbox/write";
import { invert } from "../../../fsa/ops/invert";
import { report } from "../../node/streams";
import { compileSources } from "../context";
import { STAND_IN_LIMITS, writeTo } from "../machines";
import { type Call, type Tool, Unsupported } from "../tool";

/** These let the real tool keep its machine small with flag diacritics. The words are the same without. */
const FLAGGING = ["flags", "minimize", "tags"];

function statistics({ lexicons, patterns }: LexdSyntax): string {
  const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);
  const sizes = Array.from(lexicons, ([name, { entries }]) => ({ name, size: entries.length }));
  return [
    `Lexicons: ${lexicons.size}`,
    `Lexicon entries: ${sum(sizes.map(({ size }) => size))}`,
    `Patterns: ${patterns.size}`,
    `Pattern entries: ${sum(Array.from(patterns.values(), ({ lines }) => lines.length))}`,
    "",
    "Counts for individual lexicons:",
    ...sizes.filter(({ name }) => !isAnonymous(name)).map(({ name, size }) => `${name}: ${size}`),
    `All anonymous lexicons: ${sizes.filter(({ name }) => isAnonymous(name)).length}`,
  ].join("\n");
}

function compiled(call: Call, input: string): Fst {
  const alignment = call.has("compress") ? "closest" : call.has("align") ? "equal" : undefined;
  return compileSources(call, [input], (sources, context) => {
    const syntax = parseLexd(sources, context, { splitsLetters: call.has("no-combine") });
    const build = (): Fst =>
      lexdStage(sources[0], syntax, call.has("verbose") ? { ...context, progress: report } : context, alignment).fst;
    const fst = FLAGGING.some((flag) => call.has(flag)) ? withinBudget(build) : build();
    if (fst === undefined) throw new Unsupported("flag diacritics, and without them this machine is too large");
    if (call.has("statistics")) report(statistics(syntax));
    return fst;
  });
}

export const lexdTool: Tool = {
  flags: [
    "-a, --align",
    "-b, --bin",
    "-c, --compress",
    "-f, --flags",
    "-m, --minimize",
    "-t, --tags",
    "-v, --verbose",
    "-U, --no-combine",
    "-x, --statistics",
  ],
  run(call: Call): void {
    const [input = "-", output, extra] = call.operands;
    if (extra !== undefined) throw new UsageError(`there is one file too many: ${extra}`);
    const fst = compiled(call, input);
    const warn = (message: string): void => report(`${call.tool}: warning: ${message}`);
    writeTo(
      output,
      call.has("bin") ? writeLttoolbox(toDictionary(invert(fst), true, STAND_IN_LIMITS, warn)) : writeAttAsLexd(fst),
    );
  },
};
