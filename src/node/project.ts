import { existsSync, readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, isAbsolute, join, normalize } from "node:path";
import type * as Glob from "tinyglobby";
import { isFolderSource, sourceExtensions } from "../../compile/formalisms";
import { isWarningCode, WARNING_CODES } from "../../compile/source/codes";
import { decoderFor, decodeSource } from "../../compile/source/decode";
import { errorAt, UsageError } from "../../compile/source/diagnostics";
import { DIALECTS, type Dialect } from "../../compile/source/dialects";
import { suggestion } from "../../compile/source/nearest-name";
import { isBinaryMachine } from "../../fsa/formats/machine-files";
import { byCodePoint } from "../../fsa/tables/sort";
import type { CompileOptions } from "../options";
import { FileError, onFile, readBytes } from "./files";
import { hintAmong, ProjectFile, type Text } from "./project-file";

export const PROJECT_FILE = "morphata.json";
const KEYS = ["sources", "dialect", "cases", "silence", "resolve", "encoding"] as const;

/** What a folder's `morphata.json` says. Its patterns are spelled out, as paths that start with the folder's. */
export interface Project {
  readonly sources: readonly string[];
  readonly cases: readonly string[];
  readonly silence: readonly string[];
  readonly dialect?: Dialect;
  readonly resolve?: boolean;
  readonly encoding?: string;
}

const isFolder = (path: string): boolean => onFile("read", path, () => statSync(path).isDirectory());

/** Undefined if the folder has no `morphata.json`. Throws a `CompileError` for a faulty one. */
export function readProject(folder: string): Project | undefined {
  const path = join(folder, PROJECT_FILE);
  if (!existsSync(path)) return undefined;
  const file = new ProjectFile(decodeSource(path, readBytes(path)), KEYS);
  const settings = {
    dialect: checkedDialect(file.text("dialect")),
    resolve: file.flag("resolve"),
    encoding: checkedEncoding(file.text("encoding")),
    silence: (file.list("silence")?.items ?? []).map(checkedCode),
  };
  const listed = file.list("sources");
  const sources = listed === undefined ? folderSources(folder) : expand(folder, listed.items, isFolderSource);
  if (listed !== undefined && sources.length === 0) throw errorAt(listed.at, "this list leaves no source");
  const isCaseFile = (name: string): boolean => /\.(?:ya?ml|tsv)$/i.test(name);
  return { ...settings, sources, cases: expand(folder, file.list("cases")?.items ?? [], isCaseFile) };
}

/** The project of a folder, or of a `morphata.json` that is named itself. */
export function projectAt(path: string): Project | undefined {
  if (isFolder(path)) return readProject(path);
  return basename(path) === PROJECT_FILE ? readProject(dirname(path)) : undefined;
}

/** The files that a path stands for, in order: a project's sources, those in a folder, or the file itself. */
export function sourcesAt(path: string): string[] {
  return [...(projectAt(path)?.sources ?? (isFolder(path) ? folderSources(path) : [path]))];
}

/** Fills in what the projects at `paths` set and `options` does not. Silenced codes add up. */
export function withProjectOptions<O extends CompileOptions>(paths: readonly string[], options: O): O {
  const projects = paths.flatMap((path) => projectAt(path) ?? []);
  const setting = <K extends "dialect" | "resolve" | "encoding">(key: K): Project[K] => {
    const values = new Set(projects.map((project) => project[key]).filter((value) => value !== undefined));
    if (values.size > 1) throw new UsageError(`the projects differ in "${key}": choose with --${key}`);
    return [...values][0];
  };
  return {
    ...options,
    dialect: options.dialect ?? setting("dialect"),
    resolve: options.resolve ?? setting("resolve"),
    encoding: options.encoding ?? setting("encoding"),
    silence: [...projects, options].flatMap(({ silence = [] }) => silence),
  };
}

function checkedDialect(given: Text | undefined): Dialect | undefined {
  const dialect = DIALECTS.find((name) => name === given?.text);
  if (given === undefined || dialect !== undefined) return dialect;
  throw errorAt(given.at, `there is no dialect "${given.text}"${hintAmong(given.text, DIALECTS)}`);
}

function checkedEncoding(given: Text | undefined): string | undefined {
  if (given === undefined) return undefined;
  try {
    decoderFor(given.text);
    return given.text;
  } catch (error) {
    throw errorAt(given.at, (error as UsageError).message);
  }
}

function checkedCode({ text, at }: Text): string {
  if (isWarningCode(text)) return text;
  throw errorAt(at, `no warning has the code "${text}"${suggestion(text, WARNING_CODES)}`);
}

/** `root.lexc` first, then by name. */
function inOrder(paths: string[]): string[] {
  const rank = (path: string): number => (basename(path).toLowerCase() === "root.lexc" ? 0 : 1);
  return paths.sort((left, right) => rank(left) - rank(right) || byCodePoint(left, right));
}

function filesIn(folder: string, isWanted: (name: string) => boolean): string[] {
  const names = onFile("read", folder, () => readdirSync(folder));
  const paths = names.filter((name) => !name.startsWith(".") && isWanted(name)).map((name) => join(folder, name));
  return inOrder(paths.filter((path) => !isBinaryMachine(readBytes(path))));
}

function folderSources(folder: string): string[] {
  const sources = filesIn(folder, isFolderSource);
  if (sources.length > 0) return sources;
  throw new FileError(
    `the folder ${folder} holds no grammar: no source ends in ${sourceExtensions().filter(isFolderSource).join(" ")}`,
  );
}

/** A file counts once, at its first place. A pattern after `!` takes files out again. */
function expand(folder: string, patterns: readonly Text[], isWanted: (name: string) => boolean): string[] {
  const paths = new Set<string>();
  for (const { text, at } of patterns) {
    const found = matches(folder, text.replace(/^!/, ""), isWanted);
    if (found.length === 0) throw errorAt(at, `no file matches "${text}"`);
    for (const path of found) text.startsWith("!") ? paths.delete(path) : paths.add(path);
  }
  return [...paths];
}

/** Where a pattern leaves the kind of file open, as a folder or a final star does, `isWanted` decides. */
function matches(folder: string, pattern: string, isWanted: (name: string) => boolean): string[] {
  if (pattern === "") return [];
  const within = (path: string): string => (isAbsolute(path) ? normalize(path) : join(folder, path));
  const literal = within(pattern);
  if (existsSync(literal)) return isFolder(literal) ? filesIn(literal, isWanted) : [literal];
  const require = createRequire(import.meta.url);
  const { globSync }: typeof Glob = require("tinyglobby");
  const found = globSync(pattern, { cwd: folder, expandDirectories: false, absolute: isAbsolute(pattern) });
  return inOrder(found.filter((name) => !pattern.endsWith("*") || isWanted(name)).map(within));
}
