import type { Context } from "../../../compile/source/context";
import { formatDiagnostic } from "../../../compile/source/diagnostics";
import type { Source } from "../../../compile/source/source";
import { readIfThere } from "../../node/files";
import { report } from "../../node/streams";
import { contextFor } from "../../options";
import { readInputBytes, STAND_IN_LIMITS } from "../machines";
import type { Call } from "../tool";

/** Compiles the files at `paths` in HFST's dialect, and reports the warnings unless the call is quiet. */
export function compileSources<V>(
  call: Call,
  paths: readonly string[],
  compile: (sources: readonly Source[], context: Context) => V,
): V {
  const resolve = call.has("resolve");
  const context = contextFor([], { ...STAND_IN_LIMITS, dialect: "hfst", resolve, readFile: readIfThere });
  const sources = paths.map((path) => context.files.toSource(path === "-" ? "<stdin>" : path, readInputBytes(path)));
  const compiled = compile(sources, context);
  context.diagnostics.throwIfErrors();
  if (!call.has("quiet")) for (const warning of context.diagnostics.takeWarnings()) report(formatDiagnostic(warning));
  return compiled;
}
