import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { median } from "./median";

export interface Cost {
  readonly seconds: number;
  /** The peak resident memory of the largest process, where it was taken. */
  readonly megabytes?: number;
}

export interface Race {
  readonly work: string;
  readonly input: string;
  readonly rounds: number;
  readonly ours: Cost;
  readonly peer?: Cost & { readonly name: string };
  /** A race with other answers on the two sides is shown, and is not counted. */
  readonly sameAnswers: boolean;
}

/** A race is repeated up to `rounds` times, but starts no new round after `seconds`. */
export interface Repetition {
  readonly rounds: number;
  readonly seconds: number;
}

/** Shell commands, which run in the scratch folder. */
export interface Entry {
  readonly work: string;
  readonly input: string;
  readonly ours: string;
  readonly peer: { readonly name: string; readonly command: string };
  readonly sameAnswers: () => boolean;
}

export const CLI = resolve("dist/cli.cjs");
export const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
export const NODE = quoted(process.execPath);
export const MORPHATA = `${NODE} ${quoted(CLI)}`;

const SCRATCH = mkdtempSync(join(tmpdir(), "morphata-race-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));
export const scratch = (name: string): string => join(SCRATCH, name);

/** Runs a command to its end under GNU time. */
export function run(command: string): Required<Cost> {
  const started = performance.now();
  const { status, error } = spawnSync("time", ["-f", "%M", "-o", "peak", "sh", "-c", `(${command}) 2>errors`], {
    cwd: SCRATCH,
    stdio: "ignore",
  });
  const seconds = (performance.now() - started) / 1000;
  if (error !== undefined) throw new Error("the races need GNU time (Debian's `time`)", { cause: error });
  if (status !== 0) throw new Error(`${command} failed:\n${readFileSync(scratch("errors"), "utf8").slice(-2000)}`);
  return { seconds, megabytes: Number(readFileSync(scratch("peak"), "utf8")) / 1024 };
}

export function outputOf(command: string): string {
  run(`(${command}) >output`);
  return readFileSync(scratch("output"), "utf8");
}

/** The distinct lines in order, since tools repeat and order results differently. */
export const distinctLines = (command: string): string => outputOf(`(${command}) >lines && LC_ALL=C sort -u lines`);

function typical(costs: readonly Required<Cost>[]): Cost {
  return {
    seconds: median(costs.map(({ seconds }) => seconds)),
    megabytes: Math.max(...costs.map(({ megabytes }) => megabytes)),
  };
}

/** The two sides run in turn, so that a drift in the machine's speed falls on both. */
export function race({ work, input, ours, peer, sameAnswers }: Entry, { rounds, seconds }: Repetition): Race {
  const deadline = performance.now() + seconds * 1000;
  const ourCosts: Required<Cost>[] = [];
  const peerCosts: Required<Cost>[] = [];
  do {
    peerCosts.push(run(peer.command));
    ourCosts.push(run(ours));
  } while (ourCosts.length < rounds && performance.now() < deadline);
  return {
    work,
    input,
    rounds: ourCosts.length,
    ours: typical(ourCosts),
    peer: { name: peer.name, ...typical(peerCosts) },
    sameAnswers: sameAnswers(),
  };
}
