import { type Example, newWorkspace, type Workspace, workspaceOf } from "./workspace";

/** The build puts in the folder of examples. */
declare const EXAMPLES: Readonly<Record<string, Example>>;
export const examples: ReadonlyMap<string, Example> = new Map(Object.entries(EXAMPLES));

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
  return [...new Set([...examples.keys(), ...stored.sort(), ...unstored.keys()])];
}

/** `name`, with a number if it is taken. */
export function freeName(name: string): string {
  const taken = new Set(workspaceNames());
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name} ${number}`;
  return free;
}

export function lastName(): string {
  const name = withStorage((storage) => storage.getItem(LAST_NAME));
  return name && workspaceNames().includes(name) ? name : "english";
}

export function readWorkspace(name: string): Workspace {
  const stored = withStorage((storage) => workspaceOf(JSON.parse(storage.getItem(PREFIX + name) ?? "null")));
  withStorage((storage) => storage.setItem(LAST_NAME, name));
  return { ...(unstored.get(name) ?? stored ?? examples.get(name)?.workspace ?? newWorkspace({})) };
}

/** Whether it will outlast a reload. */
export function storeWorkspace(name: string, workspace: Workspace): boolean {
  unstored.set(name, workspace);
  withStorage((storage) => {
    storage.setItem(PREFIX + name, JSON.stringify(workspace));
    storage.setItem(LAST_NAME, name);
    unstored.delete(name);
  });
  return !unstored.has(name);
}

export function discardWorkspace(name: string): void {
  unstored.delete(name);
  withStorage((storage) => storage.removeItem(PREFIX + name));
}

export const hasUnstored = (): boolean => unstored.size > 0;

/** Tells of each workspace that another tab changes. */
export function onStoredElsewhere(tell: (name: string) => void): void {
  addEventListener("storage", ({ key, newValue }) => {
    if (key?.startsWith(PREFIX) && newValue !== null) tell(key.slice(PREFIX.length));
  });
}
