import { readFileSync, writeFileSync } from "node:fs";
import { type Entry, type Race, type Repetition, race } from "./race";
import { MORPHATA, quoted, run, scratch } from "./shell";

const WORDS = 500_000;
/** The two sides differ on purpose in what they take for a letter. */
const LEAST_AGREEMENT = 0.995;
const UNIT_OR_ESCAPE = /\\.|\^((?:\\.|[^\\$])*)\$/gs;
const RESERVED = /[\\^$/[\]{}@<>]/g;

/** How often each token stands in a stream, with its readings in any order. */
function unitsIn(file: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [, unit] of readFileSync(scratch(file), "utf8").matchAll(UNIT_OR_ESCAPE)) {
    if (unit === undefined) continue;
    const [word, ...readings] = unit.split(/(?<!\\)\//);
    const key = [word, ...new Set(readings.sort())].join("/");
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

function agreement(): number {
  const ours = unitsIn("ours");
  let [same, all] = [0, 0];
  for (const [unit, count] of unitsIn("theirs")) {
    same += Math.min(count, ours.get(unit) ?? 0);
    all += count;
  }
  console.log(`${same} of hfst-proc's ${all} tokens are the same`);
  return same / all;
}

/** Runs on `NAME.mfst`, and on the same machine in HFST's optimized format. Our side caches results, and hfst-proc does not. */
export async function* textRaces(name: string, corpus: string, repetition: Repetition): AsyncGenerator<Race> {
  const machine = quoted(`${name}.mfst`);
  const text = readFileSync(corpus, "utf8");
  const words = text.split(/\s+/).length;
  run(`${MORPHATA} compile ${machine} -o text.hfst && hfst-invert text.hfst | hfst-fst2fst -O -o text.hfstol`);
  for (const copies of [1, Math.ceil(WORDS / words)]) {
    writeFileSync(scratch("text"), text.repeat(copies));
    writeFileSync(scratch("escaped"), text.replace(RESERVED, "\\$&").repeat(copies));
    const entry: Entry = {
      work: copies === 1 ? "Analyze a text" : `Analyze a text, repeated to ${WORDS.toLocaleString("en-US")} words`,
      input: name,
      ours: `${MORPHATA} analyze ${machine} --text --format apertium <text >ours`,
      peer: { name: "hfst-proc", command: "hfst-proc -w text.hfstol <escaped >theirs 2>/dev/null" },
      sameAnswers: () => agreement() >= LEAST_AGREEMENT,
    };
    yield await race(entry, repetition);
  }
}
