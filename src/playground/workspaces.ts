export interface SourceFile {
  readonly name: string;
  readonly text: string;
}

/** A grammar's files, and the inputs that are tried on it. */
export interface Workspace {
  files: readonly SourceFile[];
  analyze: string;
  generate: string;
}

/** The build puts in the folder of examples. */
declare const EXAMPLES: Readonly<Record<string, Workspace>>;
const examples = new Map(Object.entries(EXAMPLES));

const PREFIX = "morphata workspace: ";
const LAST_NAME = "morphata last workspace";

/** Holds what the browser has refused to store, as long as the page lives. */
const unstored = new Map<string, Workspace>();

/** A browser may forbid storage, or have it full. */
function withStorage<V>(use: (storage: Storage) => V): V | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function workspaceNames(): string[] {
  const stored = (withStorage(Object.keys) ?? [])
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => key.slice(PREFIX.length));
  return [...new Set([...examples.keys(), ...stored, ...unstored.keys()])];
}

export function lastName(): string {
  const name = withStorage((storage) => storage.getItem(LAST_NAME));
  return name && workspaceNames().includes(name) ? name : "english";
}

export function readWorkspace(name: string): Workspace {
  const stored = withStorage((storage) => JSON.parse(storage.getItem(PREFIX + name) ?? "null"));
  withStorage((storage) => storage.setItem(LAST_NAME, name));
  return { ...(unstored.get(name) ?? stored ?? (examples.get(name) as Workspace)) };
}

/** Whether it will outlast a reload. */
export function storeWorkspace(name: string, workspace: Workspace): boolean {
  unstored.set(name, workspace);
  withStorage((storage) => {
    storage.setItem(PREFIX + name, JSON.stringify(workspace));
    unstored.delete(name);
  });
  return !unstored.has(name);
}

export function discardWorkspace(name: string): void {
  unstored.delete(name);
  withStorage((storage) => storage.removeItem(PREFIX + name));
}

async function readSource(file: File): Promise<SourceFile> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return { name: file.name, text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    throw new Error(`${file.name} is not Unicode text: open a grammar's sources, saved as UTF-8`);
  }
}

/** In the order of a folder on the command line: `root.lexc`, then by name. */
export async function readSources(files: readonly File[]): Promise<SourceFile[]> {
  const key = ({ name }: File): string => (name.toLowerCase() === "root.lexc" ? "" : name);
  return Promise.all(files.toSorted((first, second) => (key(first) < key(second) ? -1 : 1)).map(readSource));
}
