import { compile } from "../compile";
import { formatOf, type SaveOptions } from "../formats";
import type { Morphology } from "../morphology";
import type { CompileOptions } from "../options";
import { FileError, readBytes, readIfThere, writeWhole } from "./files";
import { sourcesAt, withProjectOptions } from "./project";
import { RuleThreads } from "./threads/rule-threads";
import { NODE_UNPACKER } from "./unpacker";

export { FileError };

/** Loads a machine file, or compiles source files, or a folder of them. A folder's `morphata.json` holds where `options` is silent. */
export function open(paths: string | readonly string[], options: CompileOptions = {}): Morphology {
  const all = [paths].flat();
  const files = all.flatMap(sourcesAt).map((name) => ({ name, bytes: readBytes(name) }));
  // What a cache holds must have been compiled in this thread, for the next edit to build on.
  const helpers = options.cache === undefined && !options.isChecking ? new RuleThreads() : undefined;
  try {
    return compile(files, {
      readFile: readIfThere,
      unpacker: NODE_UNPACKER,
      helpers,
      ...withProjectOptions(all, options),
    });
  } finally {
    helpers?.stop();
  }
}

/** Writes a machine file in the format that its extension names. If that fails, any old file stays whole. */
export function save(morphology: Morphology, path: string, options: SaveOptions = {}): void {
  writeWhole(path, morphology.save({ ...options, format: options.format ?? formatOf(path) }));
}
