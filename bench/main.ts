import { parseArgs } from "node:util";
import type { Measurement } from "./measure";
import { publish } from "./publish";
import { analogy } from "./suites/analogy";
import { blowup, operations } from "./suites/core";
import { distributed } from "./suites/distributed";
import { prosodic } from "./suites/prosodic";
import { relational } from "./suites/relational";
import { englex, recognition, satisfiability } from "./suites/two-level";

const { values, positionals } = parseArgs({ options: { englex: { type: "string" } }, allowPositionals: true });

const SUITES: Record<string, () => AsyncGenerator<Measurement[]>> = {
  operations,
  blowup,
  recognition,
  satisfiability,
  distributed,
  prosodic,
  relational,
  analogy,
  ...(values.englex === undefined ? {} : { englex: () => englex(values.englex as string) }),
};

const measurements: Measurement[] = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  if (!(name in SUITES)) throw new Error(`there is no suite ${name}, only ${Object.keys(SUITES).join(", ")}`);
  for await (const batch of SUITES[name]()) measurements.push(...batch);
}
publish({ suites: { measurements } });
