import { compilePmatch } from "../../../compile/pmatch/compile";
import { CompileError } from "../../../compile/source/diagnostics";
import { pmhfstParts } from "../../../fsa/formats/pmhfst";
import type { Ruleset } from "../../../fsa/match/ruleset";
import { compileSources } from "../context";
import { COMMON_FLAGS, inputPath, writeOutput } from "../machines";
import { type Call, type Tool, Unsupported } from "../tool";

function compiled(call: Call): Ruleset {
  const options = { isFlat: call.has("flatten"), allowsLongSymbols: true };
  try {
    return compileSources(call, [inputPath(call) ?? "-"], ([source], context) =>
      compilePmatch(source, context, options),
    );
  } catch (error) {
    const refused = error instanceof CompileError && error.diagnostics.find(({ code }) => code === "unsupported");
    throw refused ? new Unsupported(`${refused.file}:${refused.line}, where ${refused.message}`) : error;
  }
}

export const pmatch2fstTool: Tool = {
  flags: [...COMMON_FLAGS, "-i, --input=FILE", "--flatten"],
  run: (call) => writeOutput(call, pmhfstParts(compiled(call))),
};
