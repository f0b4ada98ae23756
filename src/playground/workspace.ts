import { looksLikeTable } from "../../compile/grammar/cases/tsv";
import { byFolderOrder } from "../../compile/source/files";
import { normalizeSource, type Source } from "../../compile/source/source";

export const VIEWS = ["Words", "Paradigm", "Text", "Tests", "Rule", "Machine", "Blow-up"] as const;
export type View = (typeof VIEWS)[number];

/** What is typed or chosen in the views. Each is the id of its control. */
export const FIELDS = ["analyze", "generate", "expected", "prefix", "text", "rule", "shape", "drawn"] as const;
export type Field = (typeof FIELDS)[number];

/** One of a grammar's files. */
export interface GrammarText extends Source {
  /** Set if it was opened from bytes that are not Unicode, so that each U+FFFD in it stands for a lost letter. */
  readonly isGarbled?: true;
}

/** A grammar's files, and all that is tried on it. */
export interface Workspace extends Record<Field, string> {
  files: readonly GrammarText[];
  /** The file in the editor. */
  file: string;
  view: View;
  /** Whether the files are read as a folder is, or as if each were named on the command line. */
  isFolder: boolean;
}

const isSource = (file: Partial<Source> | null): boolean =>
  typeof file?.name === "string" && typeof file.text === "string";

/** Fills in what `data` leaves out. It may come from a link or an earlier version, and is undefined if it is no workspace. */
export function workspaceOf(data: unknown): Workspace | undefined {
  const given: Partial<Workspace> = Object(data);
  if (!Array.isArray(given.files) || !given.files.every(isSource)) return undefined;
  const files = given.files.map((file) => ({
    ...normalizeSource(file),
    ...(file.isGarbled && { isGarbled: true as const }),
  }));
  const names = files.map(({ name }) => name);
  if (new Set(names).size < names.length) return undefined;
  const fields = FIELDS.map((field) => [field, typeof given[field] === "string" ? given[field] : ""]);
  return {
    ...(Object.fromEntries(fields) as Record<Field, string>),
    files,
    file: names.find((name) => name === given.file) ?? names[0] ?? "",
    view: VIEWS.find((view) => view === given.view) ?? "Words",
    isFolder: given.isFolder === true,
  };
}

export const newWorkspace = (parts: Partial<Workspace>): Workspace =>
  workspaceOf({ files: [], isFolder: true, ...parts }) as Workspace;

const isSameText = (left: GrammarText, right: GrammarText): boolean =>
  left.name === right.name && left.text === right.text;

/** The parts of `after` that are not as in `before`. */
export function differences(before: Workspace, after: Workspace): Partial<Workspace> {
  const hasSameFiles =
    before.files.length === after.files.length &&
    before.files.every((file, index) => isSameText(file, after.files[index]));
  const isSame = (part: keyof Workspace): boolean => (part === "files" ? hasSameFiles : before[part] === after[part]);
  return Object.fromEntries(Object.entries(after).filter(([part]) => !isSame(part as keyof Workspace)));
}

export const inFolderOrder = (files: readonly GrammarText[]): GrammarText[] =>
  files.toSorted((left, right) => byFolderOrder(left.name, right.name));

export interface Example {
  readonly group: string;
  /** What it shows, in a sentence. */
  readonly about: string;
  readonly workspace: Workspace;
}

/** Those of the wanted files that lie least deep. */
export function topmost<F extends { readonly name: string }>(
  files: readonly F[],
  isWanted: (name: string) => boolean,
): F[] {
  const depthOf = ({ name }: F): number => name.split("/").length;
  const wanted = files.filter(({ name }) => isWanted(name));
  const least = Math.min(...wanted.map(depthOf));
  return wanted.filter((file) => depthOf(file) === least);
}

/** A table of forms, as opposed to a file of cases. */
export const isTable = (file: GrammarText): boolean =>
  /\.csv$/i.test(file.name) || (/\.tsv$/i.test(file.name) && looksLikeTable(file));
