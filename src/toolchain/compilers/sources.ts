import type { Context } from "../../../compile/source/context";
import { Diagnostics, formatDiagnostic } from "../../../compile/source/diagnostics";
import { Files } from "../../../compile/source/files";
import type { Source } from "../../../compile/source/source";
import { readIfThere } from "../../node/files";
import { report } from "../../node/streams";
import { readInputBytes, STAND_IN_LIMITS } from "../machines";
import type { Call } from "../tool";

/** Compiles the files at `paths` in HFST's dialect, and reports the warnings unless the call is quiet. */
export function compileSources<V>(
  call: Call,
  paths: readonly string[],
  compile: (sources: readonly Source[], context: Context) => V,
): V {
  const context: Context = {
    limits: STAND_IN_LIMITS,
    diagnostics: new Diagnostics(),
    files: new Files(readIfThere, STAND_IN_LIMITS.maxLineLength),
    resolveLeftConflicts: call.has("resolve"),
    dialect: "hfst",
    progress: () => {},
  };
  const sources = paths.map((path) => context.files.toSource(path === "-" ? "<stdin>" : path, readInputBytes(path)));
  const compiled = compile(sources, context);
  context.diagnostics.throwIfErrors();
  if (!call.has("quiet")) for (const warning of context.diagnostics.takeWarnings()) report(formatDiagnostic(warning));
  return compiled;
}
