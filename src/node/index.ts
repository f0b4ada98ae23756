import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { isFolderSource, sourceExtensions } from "../../compile/formalisms";
import { isBinaryMachine } from "../../fsa/formats/machine-files";
import { byCodePoint } from "../../fsa/tables/sort";
import { compile } from "../compile";
import { formatOf, type SaveOptions } from "../formats";
import type { Morphology } from "../morphology";
import type { CompileOptions, GrammarFile } from "../options";
import { FileError, onFile, readBytes, readIfThere, writeWhole } from "./files";

export { FileError };

/** Loads a machine file, or compiles source files, or a folder of them. */
export function open(paths: string | readonly string[], options: CompileOptions = {}): Morphology {
  const files = [paths].flat().flatMap(filesAt);
  return compile(files, { readFile: readIfThere, ...options });
}

/** Writes a machine file in the format that its extension names. If that fails, any old file stays whole. */
export function save(morphology: Morphology, path: string, options: SaveOptions = {}): void {
  writeWhole(path, morphology.save({ ...options, format: options.format ?? formatOf(path) }));
}

const fileAt = (name: string): { name: string; bytes: Uint8Array } => ({ name, bytes: readBytes(name) });

/** The file itself, or the sources in that folder: `root.lexc` first, then by name. */
function filesAt(path: string): GrammarFile[] {
  if (!onFile("read", path, () => statSync(path).isDirectory())) return [fileAt(path)];
  const rank = (name: string): number => (basename(name).toLowerCase() === "root.lexc" ? 0 : 1);
  const names = onFile("read", path, () => readdirSync(path))
    .filter((name) => !name.startsWith(".") && isFolderSource(name))
    .sort((left, right) => rank(left) - rank(right) || byCodePoint(left, right));
  const files = names.map((name) => fileAt(join(path, name))).filter(({ bytes }) => !isBinaryMachine(bytes));
  if (files.length > 0) return files;
  throw new FileError(
    `the folder ${path} holds no grammar: no source ends in ${sourceExtensions().filter(isFolderSource).join(" ")}`,
  );
}
