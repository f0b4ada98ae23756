import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { EXIT, report } from "../node/streams";
import { isStandIn } from "./scripts";

function isRealTool(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile() && !isStandIn(path);
  } catch {
    return false;
  }
}

/** Runs the real tool on a call that the stand-in cannot serve, and ends as it does. */
export function handOver(name: string, words: readonly string[], unknown: string): void {
  const real = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(isRealTool);
  if (real === undefined) {
    report(`${name}: error: Morphata's stand-in does not know ${unknown}, and the real ${name} is not on PATH`);
    process.exitCode = EXIT.badInput;
    return;
  }
  report(`${name}: Morphata's stand-in does not know ${unknown}, so ${real} takes this call`);
  const { status, signal } = spawnSync(real, words, { stdio: "inherit" });
  if (signal !== null) process.kill(process.pid, signal);
  process.exitCode = status ?? EXIT.badInput;
}
