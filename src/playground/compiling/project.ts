import * as json from "jsonc-parser";
import picomatch from "picomatch/posix";
import { isFolderSource, notationOf } from "../../../compile/formalisms";
import { errorAt } from "../../../compile/source/diagnostics";
import { byFolderOrder, findInAnyCase } from "../../../compile/source/files";
import type { Source } from "../../../compile/source/source";
import { treeOf } from "../../file-tree";
import { GrammarResolver } from "../../grammar-resolver";
import type { CompileOptions } from "../../options";
import { isCaseFile, PROJECT_FILE, type ProjectSettings } from "../../project-settings";
import { type GrammarText, inFolderOrder, isTable, topmost, type Workspace } from "../workspace";

/** The part that each file plays. The others are there to be included, or for people. */
export interface PageProject {
  readonly sources: readonly Source[];
  readonly cases: readonly Source[];
  readonly tables: readonly Source[];
  readonly options: CompileOptions;
  /** The files that play no part, as no source has included them so far. Those that are plainly for people are left out. */
  readonly unread: ReadonlySet<string>;
}

const isNameable = (name: string): boolean => notationOf(name) !== undefined || /\.(att|prolog)$/i.test(name);

const isForPeople = (name: string): boolean => /\.md$|(^|\/)(README|LICEN[SC]E|COPYING|AUTHORS)[^/]*$/i.test(name);

/** Throws a `CompileError` at the first letter that was lost when the file was opened. */
export function intact(source: GrammarText): GrammarText {
  const offset = source.isGarbled ? source.text.indexOf("\uFFFD") : -1;
  if (offset < 0) return source;
  const advice = 'save the file as UTF-8, or put "encoding": "windows-1252" or the like in morphata.json';
  const message = `this letter was not valid UTF-8: type it again, or ${advice}, and open the folder again`;
  throw errorAt({ source, offset }, message, "encoding");
}

const folderOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf("/")));

/** The folder that the command would be given: the topmost one with a `morphata.json`, unless sources lie above that. */
function projectFileOf(files: readonly Source[]): Source | undefined {
  const isProjectFile = (name: string): boolean => name.split("/").at(-1) === PROJECT_FILE;
  return topmost(files, (name) => isProjectFile(name) || isFolderSource(name)).find(({ name }) => isProjectFile(name));
}

/** Reads the files as the command line reads a folder, by its `morphata.json` if it has one. */
export function projectOf({ files: given, isFolder }: Pick<Workspace, "files" | "isFolder">): PageProject {
  const files = inFolderOrder(given);
  const resolver = new GrammarResolver(treeOf(files), { json: () => json, matcher: () => picomatch });
  const file = projectFileOf(files);
  const { sources, cases, dialect, resolve, silence }: Partial<ProjectSettings> =
    (file && resolver.settingsIn(folderOf(file.name))) ?? {};
  const named = (paths: readonly string[]): Source[] =>
    paths.flatMap((path) => files.filter(({ name }) => name === path));
  const folders = new Set(topmost(files, isFolderSource).map(({ name }) => folderOf(name)));
  const inFolders = isFolder ? [...folders].flatMap((folder) => resolver.sourcesIn(folder)).sort(byFolderOrder) : [];
  // AT&T text may have any name.
  const isNamed = (name: string): boolean =>
    isNameable(name) || (!isFolder && files.length === 1 && !isCaseFile(name) && !isTable(files[0]));
  const chosen = sources || inFolders.length > 0 ? named(sources ?? inFolders) : topmost(files, isNamed);
  const tables = files.filter((other) => isTable(other) && !cases?.includes(other.name));
  const caseFiles = cases ? named(cases) : files.filter((other) => isCaseFile(other.name) && !isTable(other));
  const used = new Set([file, ...chosen, ...caseFiles, ...tables]);
  const unread = new Set(files.flatMap((other) => (used.has(other) || isForPeople(other.name) ? [] : other.name)));
  const readFile = (wanted: string): string | undefined => {
    const found = findInAnyCase(files, wanted, ({ name }) => name);
    if (found !== undefined) unread.delete(found.name);
    return found && intact(found).text;
  };
  return {
    sources: chosen.map(intact),
    unread,
    cases: caseFiles,
    tables,
    options: { dialect, resolve, silence, readFile },
  };
}
