import { basename, resolve } from "node:path";
import { type Context, createContext, type Dialect } from "../../compile/source/context";
import { Files } from "../../compile/source/files";
import type { Position, Source } from "../../compile/source/source";
import { readIfThere } from "../node/files";
import { reportDiagnostics } from "../node/report-diagnostics";
import { inputPath, machineCache, readInputBytes, STAND_IN_LIMITS } from "./machines";
import type { Call } from "./tool";

/** HFST and foma find a file from the working folder, wherever the source that names it lies. */
class WorkingFolderFiles extends Files {
  override read(path: string, at: Position): ReturnType<Files["read"]> {
    return super.read(resolve(path).replaceAll("\\", "/"), at);
  }

  /** Only a script's inline blocks are kept in memory, and they are read back by their bare names. */
  override write(name: string, content: () => string | Uint8Array): void {
    super.write(resolve(basename(name)).replaceAll("\\", "/"), content);
  }
}

export const toolContext = (dialect: Dialect, Finder: typeof Files = WorkingFolderFiles): Context =>
  createContext(new Finder(readIfThere, STAND_IN_LIMITS.maxLineLength), STAND_IN_LIMITS, {
    dialect,
    machineCache,
  });

const sourceAt = (path: string | undefined, { files }: Context): Source =>
  files.toSource(path === undefined || path === "-" ? "standard input" : path, readInputBytes(path));

export const inputSource = (call: Call, context: Context): Source => sourceAt(inputPath(call), context);

const isQuiet = (call: Call): boolean => call.has("quiet") || call.has("q");

export function reportWarnings(call: Call, { diagnostics }: Context): void {
  const warnings = diagnostics.takeWarnings();
  // Builds run quietly, and must still learn that the real tool would give another machine.
  reportDiagnostics(warnings.filter(({ code }) => code === "differs-from-hfst" || !isQuiet(call)));
}

/** Compiles the files at `paths` in HFST's dialect, and reports the warnings unless the call is quiet. */
export function compileSources<V>(
  call: Call,
  paths: readonly string[],
  compile: (sources: readonly Source[], context: Context) => V,
  Finder?: typeof Files,
): V {
  const context = { ...toolContext("hfst", Finder), resolveLeftConflicts: call.has("resolve") };
  const sources = paths.map((path) => sourceAt(path, context));
  const compiled = compile(sources, context);
  context.diagnostics.throwIfErrors();
  reportWarnings(call, context);
  return compiled;
}
