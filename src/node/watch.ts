import { type FSWatcher, statSync, watch as watchFolder } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CompileCache } from "../../compile/source/cache";
import type { CompileOptions } from "../options";
import { reportFailure } from "./failure";
import { readIfThere } from "./files";
import { projectAt, sourcesAt } from "./project";
import { report } from "./streams";

/** Polling sees every way in which editors replace a file, on every system. The system's own notices only cut a wait short. */
const POLL_MILLISECONDS = 50;
/** An editor may empty a file before it writes it. */
const SETTLING_MILLISECONDS = 3;
/** A large tree is polled less often, so that the watch stays idle for this many parts of its time. */
const IDLE_PARTS = 10;

function fileStamp(path: string): string {
  const { ino, size, mtimeMs } = statSync(path);
  return `${path} ${ino} ${size} ${mtimeMs}`;
}

/** Changes with whatever the path stands for: its files, their order, and a project's settings or its fault. */
function stamp(path: string): string {
  try {
    const project = projectAt(path);
    const files =
      project === undefined ? sourcesAt(path) : [...project.sources, ...project.cases, project.confusions ?? []].flat();
    return JSON.stringify([project, files.map(fileStamp)]);
  } catch (error) {
    return String(error);
  }
}

/**
 * Works now, and again whenever one of `paths` or an included file changes. An error is reported, and the watch goes on.
 * `outcome` words the line that ends each round.
 */
export async function watch(
  paths: readonly string[],
  work: (options: CompileOptions) => Promise<void>,
  outcome: (hasFailed: boolean, milliseconds: number) => string,
): Promise<never> {
  const cache = new CompileCache();
  const stamps = new Map<string, string>();
  const readFile = (path: string): Uint8Array | undefined => {
    stamps.set(path, stamp(path));
    return readIfThere(path);
  };
  for (;;) {
    const started = performance.now();
    for (const path of [...paths, ...stamps.keys()]) stamps.set(path, stamp(path));
    let hasFailed = false;
    try {
      await work({ cache, readFile });
    } catch (error) {
      reportFailure(error);
      hasFailed = true;
    }
    report(`${outcome(hasFailed, Math.round(performance.now() - started))}; watching for changes`);
    await nextChange(stamps);
  }
}

/** Tells of any change in a file's folder, where the system can. An editor may replace the file, which would end a watch on that itself. */
function watcherNear(path: string, onChange: () => void): FSWatcher[] {
  try {
    return [watchFolder(statSync(path).isDirectory() ? path : dirname(path), onChange).on("error", () => {})];
  } catch {
    return [];
  }
}

async function nextChange(stamps: ReadonlyMap<string, string>): Promise<void> {
  let wake = (): void => {};
  const watchers = [...stamps.keys()].flatMap((path) => watcherNear(path, () => wake()));
  for (;;) {
    const started = performance.now();
    if ([...stamps].some(([path, seen]) => stamp(path) !== seen)) break;
    const notice = new Promise<void>((resolve) => {
      wake = resolve;
    });
    const idle = sleep((performance.now() - started) * IDLE_PARTS);
    await Promise.all([idle, Promise.race([notice, sleep(POLL_MILLISECONDS)])]);
    await sleep(SETTLING_MILLISECONDS);
  }
  for (const watcher of watchers) watcher.close();
}
