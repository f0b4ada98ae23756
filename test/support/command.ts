import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = resolve(import.meta.dirname, "../..");
export const CLI = join(ROOT, "dist/cli.cjs");
/** For a shell, before the name of a tool. */
export const STAND_IN = `"${process.execPath}" "${join(ROOT, "dist/stand-in.cjs")}"`;

export function run(program, args, { input = "", cwd = ROOT } = {}) {
  const { stdout, stderr, status, error } = spawnSync(program, args, { input, cwd, maxBuffer: 1 << 28 });
  if (error && error.code !== "EPIPE") throw error;
  return { stdout: stdout.toString(), stderr: stderr.toString(), status };
}

/** Runs the built command. */
export const morphata = (args, options = {}) => run(process.execPath, [CLI, ...args], options);

/** A folder with these files, which is removed after the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "morphata-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
