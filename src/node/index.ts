import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { notationOf, sourceExtensions } from "../../compile/formalisms";
import { byCodePoint } from "../../fsa/tables/sort";
import { compile } from "../compile";
import { formatOf, type SaveOptions } from "../formats";
import type { Morphology } from "../morphology";
import type { CompileOptions } from "../options";
import { FileError, onFile, readBytes, readIfThere, writeWhole } from "./files";

export { FileError };

/** Loads a machine file, or compiles source files, or a folder of them. */
export function open(paths: string | readonly string[], options: CompileOptions = {}): Morphology {
  const files = [paths]
    .flat()
    .flatMap(sourcePaths)
    .map((name) => ({ name, bytes: readBytes(name) }));
  return compile(files, { readFile: readIfThere, ...options });
}

/** Writes a machine file in the format that its extension names. If that fails, any old file stays whole. */
export function save(morphology: Morphology, path: string, options: SaveOptions = {}): void {
  writeWhole(path, morphology.save({ ...options, format: options.format ?? formatOf(path) }));
}

/** The path itself, or the sources in that folder: `root.lexc` first, then by name. */
function sourcePaths(path: string): string[] {
  if (!onFile("read", path, () => statSync(path).isDirectory())) return [path];
  const rank = (name: string): number => (basename(name).toLowerCase() === "root.lexc" ? 0 : 1);
  const names = onFile("read", path, () => readdirSync(path))
    .filter((name) => !name.startsWith(".") && notationOf(name) !== undefined)
    .sort((left, right) => rank(left) - rank(right) || byCodePoint(left, right));
  if (names.length === 0)
    throw new FileError(`the folder ${path} holds no grammar: no file ends in ${sourceExtensions().join(" ")}`);
  return names.map((name) => join(path, name));
}
