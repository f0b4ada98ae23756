import { isFolderSource, notationOf } from "../../compile/formalisms";
import { errorAt } from "../../compile/source/diagnostics";
import { resolveName } from "../../compile/source/files";
import type { Source } from "../../compile/source/source";
import type { CompileOptions } from "../options";
import { inFolderOrder, type Workspace } from "./workspace";

/** The part that each file plays. The others are there to be included, or for people. */
export interface Project {
  readonly sources: readonly Source[];
  readonly cases: readonly Source[];
  readonly options: CompileOptions;
  /** The grammar files that lie too deep to be sources, and that no source has included so far. */
  readonly unread: ReadonlySet<string>;
}

interface Settings extends Pick<CompileOptions, "dialect" | "resolve" | "silence"> {
  readonly sources?: readonly string[];
  readonly cases?: readonly string[];
}

const isText = (value: unknown): boolean => typeof value === "string";
const isList = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const KEYS = new Map(
  Object.entries({
    sources: isList,
    cases: isList,
    silence: isList,
    dialect: isText,
    encoding: isText,
    resolve: (value: unknown): boolean => typeof value === "boolean",
  }),
);

const isCaseFile = (name: string): boolean => /\.(ya?ml|tsv)$/i.test(name);
const isNameable = (name: string): boolean => notationOf(name) !== undefined || /\.(att|prolog)$/i.test(name);
const faultIn = (source: Source, text: string, message: string): Error =>
  errorAt({ source, offset: Math.max(source.text.indexOf(JSON.stringify(text)), 0) }, message);

function settingsIn(source: Source): Settings {
  let settings: Settings;
  try {
    settings = Object(JSON.parse(source.text));
  } catch (error) {
    const { message } = error as SyntaxError;
    throw errorAt({ source, offset: Number(/position (\d+)/.exec(message)?.[1] ?? 0) }, `this is not JSON: ${message}`);
  }
  for (const [key, value] of Object.entries(settings)) {
    if (!KEYS.has(key))
      throw faultIn(source, key, `there is no key "${key}"; the choices are ${[...KEYS.keys()].join(", ")}`);
    if (!KEYS.get(key)?.(value)) throw faultIn(source, key, `"${key}" cannot be ${JSON.stringify(value)}`);
  }
  return settings;
}

const WILDCARDS: Readonly<Record<string, string>> = { "**/": "(.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };

/** Where a pattern leaves the kind of file open, as a folder or a final star does, `isWanted` decides. */
function matches(files: readonly Source[], pattern: string, isWanted: (name: string) => boolean): Source[] {
  const path = resolveName(pattern);
  const spelled = path
    .replace(/\*\*\/?|[*?.+^$()|]/g, (sign) => WILDCARDS[sign] ?? `\\${sign}`)
    .replace(/\{([^{}]*)\}/g, (_all, choices) => `(${choices.replaceAll(",", "|")})`);
  const glob = new RegExp(`^${spelled}$`);
  return files.filter(({ name }) =>
    glob.test(name) ? !path.endsWith("*") || isWanted(name) : resolveName(".", name) === path && isWanted(name),
  );
}

/** Those of the wanted files that lie least deep. */
function topmost(files: readonly Source[], isWanted: (name: string) => boolean): Source[] {
  const depthOf = ({ name }: Source): number => name.split("/").length;
  const wanted = files.filter(({ name }) => isWanted(name));
  const least = Math.min(...wanted.map(depthOf));
  return wanted.filter((file) => depthOf(file) === least);
}

/** Reads the files as the command line reads a folder, by its `morphata.json` if it has one. */
export function projectOf({ files: given, isFolder }: Pick<Workspace, "files" | "isFolder">): Project {
  const files = inFolderOrder(given);
  const file = files.find(({ name }) => name === "morphata.json");
  const { sources, cases, dialect, resolve, silence } = file === undefined ? ({} as Settings) : settingsIn(file);
  const expand = (patterns: readonly string[], isWanted: (name: string) => boolean): Source[] => {
    const listed = new Set<Source>();
    for (const pattern of patterns) {
      const found = matches(files, pattern.replace(/^!/, ""), isWanted);
      if (found.length === 0) throw faultIn(file as Source, pattern, `no file matches "${pattern}"`);
      for (const source of found) pattern.startsWith("!") ? listed.delete(source) : listed.add(source);
    }
    return [...listed];
  };
  const byFolder = isFolder && files.some(({ name }) => isFolderSource(name));
  // AT&T text may have any name.
  const isNamed = (name: string): boolean => isNameable(name) || (!isFolder && files.length === 1 && !isCaseFile(name));
  const chosen = sources ? expand(sources, isFolderSource) : topmost(files, byFolder ? isFolderSource : isNamed);
  const passedOver = sources ? [] : files.filter((source) => isFolderSource(source.name) && !chosen.includes(source));
  const unread = new Set(passedOver.map(({ name }) => name));
  const readFile = (wanted: string): string | undefined => {
    const found =
      files.find(({ name }) => name === wanted) ??
      files.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (found !== undefined) unread.delete(found.name);
    return found?.text;
  };
  return {
    sources: chosen,
    unread,
    cases: cases ? expand(cases, isCaseFile) : files.filter(({ name }) => isCaseFile(name)),
    options: { dialect, resolve, silence, readFile },
  };
}
