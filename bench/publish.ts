import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem, type } from "node:os";
import { reportPage } from "../src/report/page";
import { benchmarkReport } from "./report";
import type { Conditions, Parts } from "./results";

const FOLDER = "bench/results";

function conditions(): Conditions {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const hardware = `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}`;
  return { date: new Date().toISOString(), machine: `${hardware}, Node ${process.version}, Morphata ${version}` };
}

/** Replaces these parts of the report, and keeps the last run of the others. */
export function publish(parts: Partial<Parts>): void {
  const json = `${FOLDER}/report.json`;
  const results = existsSync(json) ? JSON.parse(readFileSync(json, "utf8")) : {};
  for (const [name, part] of Object.entries(parts)) results[name] = { ...conditions(), ...part };
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(json, `${JSON.stringify(results, null, 1)}\n`);
  writeFileSync(`${FOLDER}/report.html`, reportPage(benchmarkReport(results)));
  console.log(`wrote ${json} and ${FOLDER}/report.html`);
}
