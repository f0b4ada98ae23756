import { compilePmatch } from "../../../compile/pmatch/compile";
import { CompileError } from "../../../compile/source/diagnostics";
import { Files } from "../../../compile/source/files";
import { pmhfstParts } from "../../../fsa/formats/pmhfst";
import type { Ruleset } from "../../../fsa/match/ruleset";
import { compileSources } from "../context";
import { COMMON_FLAGS, inputPath, writeOutput } from "../machines";
import { type Call, type Tool, Unsupported } from "../tool";

function compiled(call: Call): Ruleset {
  const options = { isFlat: call.has("flatten"), allowsLongSymbols: true };
  try {
    // Unlike HFST's other compilers, this one finds a file from the script that names it.
    return compileSources(
      call,
      [inputPath(call) ?? "-"],
      ([source], context) => compilePmatch(source, context, options),
      Files,
    );
  } catch (error) {
    const refused = error instanceof CompileError && error.diagnostics.find(({ code }) => code === "unsupported");
    throw refused ? new Unsupported(`line ${refused.line} of ${refused.file} (${refused.message})`) : error;
  }
}

export const pmatch2fstTool: Tool = {
  flags: [...COMMON_FLAGS, "-i, --input=FILE", "--flatten"],
  run: (call) => writeOutput(call, pmhfstParts(compiled(call))),
};
