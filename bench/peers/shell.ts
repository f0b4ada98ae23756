import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export interface Cost {
  readonly seconds: number;
  /** The peak resident memory of the largest process, where it was taken. */
  readonly megabytes?: number;
}

export const CLI = resolve("dist/cli.cjs");
export const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
export const NODE = quoted(process.execPath);
export const MORPHATA = `${NODE} ${quoted(CLI)}`;
/** What an installed stand-in runs, before the name of its tool. */
export const STAND_IN = `${NODE} ${quoted(join(dirname(CLI), "stand-in.cjs"))}`;

// Few users set this, and with it Node parses the certificates on every start.
delete process.env.NODE_EXTRA_CA_CERTS;

const SCRATCH = mkdtempSync(join(tmpdir(), "morphata-race-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));
export const scratch = (name: string): string => join(SCRATCH, name);
export const startOptions = { cwd: SCRATCH, stdio: "ignore" } as const;

/** The arguments of GNU time that run a command and leave `LOG.peak` and `LOG.errors`. */
export function timed(command: string, log: string): string[] {
  return ["-f", "%M", "-o", `${log}.peak`, "sh", "-c", `(${command}) 2>${log}.errors`];
}

export function costOf(seconds: number, log: string): Required<Cost> {
  return { seconds, megabytes: Number(readFileSync(scratch(`${log}.peak`), "utf8")) / 1024 };
}

/** Runs a command to its end, in the scratch folder. */
export function run(command: string): Required<Cost> {
  const started = performance.now();
  const { status, error } = spawnSync("time", timed(command, "run"), startOptions);
  const seconds = (performance.now() - started) / 1000;
  if (error !== undefined) throw new Error("the races need GNU time (Debian's `time`)", { cause: error });
  if (status !== 0) throw new Error(`${command} failed:\n${readFileSync(scratch("run.errors"), "utf8").slice(-2000)}`);
  return costOf(seconds, "run");
}

export function outputOf(command: string): string {
  run(`(${command}) >output`);
  return readFileSync(scratch("output"), "utf8");
}

/** The distinct lines in order, since tools repeat and order results differently. */
export const distinctLines = (command: string): string => outputOf(`(${command}) >lines && LC_ALL=C sort -u lines`);
