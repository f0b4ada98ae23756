import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { open } from "../../src/node";
import { misspellings, wordsIn } from "../misspellings";
import { type Race, type Repetition, race } from "./race";
import { quoted, run, STAND_IN, scratch } from "./shell";

/** hfst-ospell adds weights as 32-bit floats, which keep about seven digits. */
const PRECISION = 1e-6;

/** For each word, its corrections with their weights. */
function correctionsIn(file: string): Map<string, number>[] {
  const blocks = readFileSync(scratch(file), "utf8").split(/^(?=".*" is )/m);
  return blocks.map(
    (block) =>
      new Map(Array.from(block.matchAll(/^(.+) {4}(-?[\d.]+)$/gm), ([, word, weight]) => [word, Number(weight)])),
  );
}

/** With a limit, hfst-ospell often lists fewer words than that. So ours are always held against the start of its full lists. */
function agree(limit: number): boolean {
  const [ours, theirs] = [correctionsIn("ours"), correctionsIn("all")];
  const isNear = (left: number, right: number | undefined): boolean =>
    right !== undefined && Math.abs(left - right) <= PRECISION * Math.max(1, Math.abs(left));
  const isSame = (all: Map<string, number>, index: number): boolean => {
    const weights = [...all.values()];
    const fits = ([word, weight]: [string, number], place: number): boolean =>
      isNear(weight, all.get(word)) && isNear(weight, weights[place]);
    return ours[index]?.size === Math.min(limit, all.size) && [...ours[index]].every(fits);
  };
  return theirs.every(isSame);
}

/** The stand-in against the real tool, on one archive and on misspellings of a text's words. */
export async function* spellerRaces(archive: string, text: string, repetition: Repetition): AsyncGenerator<Race> {
  const words = [...misspellings(open(archive), wordsIn(readFileSync(text, "utf8"))).keys()];
  writeFileSync(scratch("inputs"), `${words.join("\n")}\n`);
  run(`hfst-ospell -S ${quoted(archive)} <inputs >all`);
  for (const limit of [Infinity, 5]) {
    const flags = limit === Infinity ? "-S" : `-S -n ${limit}`;
    const command = `hfst-ospell ${flags} ${quoted(archive)} <inputs`;
    yield await race(
      {
        work: `Correct ${words.length} words by an archive, ${flags}`,
        input: basename(archive, ".zhfst"),
        ours: `${STAND_IN} ${command} >ours`,
        peer: { name: "hfst-ospell", command: `${command} >theirs` },
        sameAnswers: () => agree(limit),
      },
      repetition,
    );
  }
}
