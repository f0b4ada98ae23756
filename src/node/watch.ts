import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isFolderSource } from "../../compile/formalisms";
import { CompileCache } from "../../compile/source/cache";
import type { CompileOptions } from "../options";
import { reportFailure } from "./failure";
import { readIfThere } from "./files";
import { report } from "./streams";

/** Polling sees every way in which editors replace a file, on every system. */
const POLL_MILLISECONDS = 50;

/** Changes when a file does, or any source in a folder. */
function stamp(path: string): string {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return `${path} ${stats.ino} ${stats.size} ${stats.mtimeMs}`;
    const sources = readdirSync(path).filter((name) => isFolderSource(name));
    return sources.map((name) => stamp(join(path, name))).join();
  } catch {
    return "missing";
  }
}

/** Builds now, and again whenever a source or an included file changes. An error is reported, and the watch goes on. */
export async function watch(
  paths: readonly string[],
  output: string,
  build: (options: CompileOptions) => Promise<void>,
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
    try {
      await build({ cache, readFile });
      report(`wrote ${output} in ${Math.round(performance.now() - started)} ms; watching for changes`);
    } catch (error) {
      reportFailure(error);
      report(`${output} is unchanged; watching for changes`);
    }
    while ([...stamps].every(([path, seen]) => stamp(path) === seen)) await sleep(POLL_MILLISECONDS);
  }
}
