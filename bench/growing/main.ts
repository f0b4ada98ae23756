/** Measures guessing. docs/performance.md tells the method. */

import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { readTable } from "../../src";
import { lostStems } from "./lost-stems";
import { unseenLemmas } from "./unseen-lemmas";

const { values, positionals } = parseArgs({
  options: { seed: { type: "string", default: "1" }, misses: { type: "boolean" } },
  allowPositionals: true,
});
const [first, text] = positionals;
if (first === undefined || positionals.length > 2)
  throw new Error("usage: npm run bench:guess -- TABLE | GRAMMAR TEXT [--seed N] [--misses]");

const seed = Number(values.seed);
const { summary, misses } =
  text === undefined
    ? unseenLemmas(readTable({ name: first, bytes: readFileSync(first) }).forms, seed)
    : lostStems(first, readFileSync(text, "utf8"), seed);
console.log([...(values.misses ? misses : []), summary].join("\n"));
