import { parseArgs } from "node:util";
import { reportText } from "../src/report/text";
import type { Measurement } from "./measure";
import { publish } from "./publish";
import { analogy } from "./suites/analogy";
import { blowup, operations } from "./suites/core";
import { distributed } from "./suites/distributed";
import { longWords, manyMappings, oneWord, unknownNames } from "./suites/growth";
import { library } from "./suites/library";
import { prosodic } from "./suites/prosodic";
import { relational } from "./suites/relational";
import { englex, intersection, recognition, satisfiability } from "./suites/two-level";
import { summary } from "./summary";

const { values, positionals } = parseArgs({
  options: { englex: { type: "string" }, grammars: { type: "string" }, beside: { type: "string" } },
  allowPositionals: true,
});

const { grammars, beside } = values;
if (beside !== undefined && grammars === undefined) throw new Error("--beside needs --grammars FOLDER");

const SUITES: Record<string, () => Iterable<Measurement[]> | AsyncIterable<Measurement[]>> = {
  operations,
  blowup,
  unknownNames,
  longWords,
  manyMappings,
  oneWord,
  recognition,
  satisfiability,
  intersection,
  distributed,
  prosodic,
  relational,
  analogy,
  ...(values.englex === undefined ? {} : { englex: () => englex(values.englex as string) }),
  ...(grammars === undefined ? {} : { library: () => library(grammars, beside) }),
};

const measurements: Measurement[] = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  if (!(name in SUITES)) throw new Error(`there is no suite ${name}, only ${Object.keys(SUITES).join(", ")}`);
  for await (const batch of SUITES[name]()) {
    const rates = batch.map(({ contender, perSecond }) => `${contender} ${perSecond.toLocaleString("en-US")}`);
    console.error(`${batch[0].suite}, ${batch[0].size} ${batch[0].sizeUnit}: ${rates.join("; ")}`);
    measurements.push(...batch);
  }
}
console.log(reportText({ title: "At the largest sizes", blocks: [summary(measurements)] }));
publish({ suites: { measurements } });
