import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem, type } from "node:os";
import { reportPage } from "../src/report/page";
import { headlinePlot } from "./headline";
import type { Race } from "./peers/race";
import { benchmarkReport } from "./report";
import { type Conditions, type Parts, type Results, withRaces } from "./results";

export const RESULTS_FOLDER = "bench/results";
const JSON_FILE = `${RESULTS_FOLDER}/report.json`;
const PAGE_FILE = `${RESULTS_FOLDER}/report.html`;

function conditions(): Conditions {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const hardware = `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}`;
  return { date: new Date().toISOString(), machine: `${hardware}, Node ${process.version}, Morphata ${version}` };
}

const lastResults = (): Results => (existsSync(JSON_FILE) ? JSON.parse(readFileSync(JSON_FILE, "utf8")) : {});

function write(results: Results): void {
  mkdirSync(RESULTS_FOLDER, { recursive: true });
  writeFileSync(JSON_FILE, `${JSON.stringify(results, null, 1)}\n`);
  writeFileSync(PAGE_FILE, reportPage(benchmarkReport(results)));
  if (results.peers !== undefined) writeFileSync(`${RESULTS_FOLDER}/speed.svg`, headlinePlot(results.peers.races));
}

/** Replaces the suites in the report, and keeps the races. */
export function publish({ suites }: Pick<Parts, "suites">): void {
  write({ ...lastResults(), suites: { ...conditions(), ...suites } });
  console.log(`wrote ${JSON_FILE} and ${PAGE_FILE}`);
}

/** Replaces these races in the report, and keeps the last run of all else. */
export function publishRaces(versions: readonly string[], races: readonly Race[]): void {
  const last = lastResults();
  const packageOf = (version: string): string => version.split(" ")[0];
  const known = new Map([...(last.peers?.versions ?? []), ...versions].map((one) => [packageOf(one), one]));
  write({
    ...last,
    peers: { ...conditions(), versions: [...known.values()], races: withRaces(last.peers?.races ?? [], races) },
  });
}
