import { spawn } from "node:child_process";
import { closeSync, ftruncateSync, openSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { open } from "../../src/node";
import { median } from "../../src/timing";
import { times } from "../generated";
import { type GrammarFolder, wordsOf } from "../grammar-folders";
import type { Race } from "./race";
import { CLI, MORPHATA, outputOf, run, scratch } from "./shell";

interface Edit {
  readonly what: string;
  readonly file: string;
  readonly change: (text: string, round: number) => string;
}

const CASES = 100;

/** Each round makes a source that the watcher has not seen. */
const EDITS: readonly Edit[] = [
  {
    what: "a new stem",
    file: "watched.lexc",
    // The entry in the middle of the file gets a twin with one more letter.
    change(text) {
      const entry = /^(\p{L})(\p{L}*):(\p{L}.*;.*)$/gmu;
      entry.lastIndex = text.length >> 1;
      const { 1: initial, 2: upper, 3: rest, index } = entry.exec(text) as RegExpExecArray;
      return `${text.slice(0, index)}${initial}${initial}${upper}:${initial}${rest}\n${text.slice(index)}`;
    },
  },
  {
    what: "an edited rule",
    file: "watched.twol",
    // A two-way rule gets one more context. Each round takes another rule.
    change(text, round) {
      const { 0: head, index } = [...text.matchAll(/^[^!\n"]*<=>/gm)][round * 3];
      return `${text.slice(0, index)}${head} .#. _ .#. ;${text.slice(index + head.length)}`;
    },
  },
];

/** A command under `--watch`, and what the same gives when it is run afresh. */
interface Watched {
  readonly what: string;
  readonly words: readonly string[];
  /** What starts the line that ends a round. */
  readonly success: string;
  isAsFresh(lastOutput: string): boolean;
}

const SOURCES = ["watched.lexc", "watched.twol"];
const COLD_COMPILE = `${MORPHATA} compile ${SOURCES.join(" ")} -o fresh.mfst`;
const TEST = ["test", ...SOURCES, "--cases", "watched.tsv"];

const WATCHED: readonly Watched[] = [
  {
    what: `The verdict on ${CASES} cases`,
    words: TEST,
    success: "tested in ",
    isAsFresh: (output) => output === outputOf(`${MORPHATA} ${TEST.join(" ")} || true`),
  },
  {
    what: "The new machine",
    words: ["compile", ...SOURCES, "-o", "watched.mfst"],
    success: "wrote ",
    isAsFresh: () => readFileSync(scratch("fresh.mfst")).equals(readFileSync(scratch("watched.mfst"))),
  },
];

/** From saving an edit to the end of the watcher's round, against a cold `compile` of the same sources. */
async function* racesOf(
  { what, words, success, isAsFresh }: Watched,
  input: string,
  rounds: number,
): AsyncGenerator<Race> {
  const output = openSync(scratch("watched.out"), "a");
  const watcher = spawn(process.execPath, [CLI, ...words, "--watch"], {
    cwd: scratch("."),
    stdio: ["ignore", output, "pipe"],
  });
  const lines = createInterface(watcher.stderr as Readable)[Symbol.asyncIterator]();
  const ended = async (): Promise<void> => {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (line.value.startsWith(success)) return;
      if (line.value.endsWith("watching for changes")) break;
    }
    throw new Error("the watched grammar did not compile");
  };
  try {
    await ended();
    for (const edit of EDITS) {
      const [seconds, cold]: number[][] = [[], []];
      let sameAnswers = true;
      for (let round = 0; round < rounds; round++) {
        writeFileSync(scratch("edited"), edit.change(readFileSync(scratch(edit.file), "utf8"), round));
        ftruncateSync(output);
        const started = performance.now();
        renameSync(scratch("edited"), scratch(edit.file));
        await ended();
        seconds.push((performance.now() - started) / 1000);
        cold.push(run(COLD_COMPILE).seconds);
        sameAnswers &&= isAsFresh(readFileSync(scratch("watched.out"), "utf8"));
      }
      const peer = { name: "a cold compile", rounds, seconds: median(cold) };
      const work = `${what}, after ${edit.what}`;
      yield {
        work,
        input,
        date: new Date().toISOString(),
        rounds,
        ours: { seconds: median(seconds) },
        peer,
        sameAnswers,
      };
    }
  } finally {
    watcher.kill();
    closeSync(output);
  }
}

/** The cases are spread over the grammar's words. */
export async function* watchRaces(
  grammar: GrammarFolder,
  sources: readonly string[],
  rounds: number,
): AsyncGenerator<Race> {
  const morphology = open(sources);
  const words = wordsOf(grammar);
  const cases = times(CASES, (index) => words[Math.floor((index * words.length) / CASES)]).map(
    (word) => `${morphology.analyze(word)[0].output}\t${word}\n`,
  );
  writeFileSync(scratch("watched.tsv"), cases.join(""));
  for (const watched of WATCHED) {
    for (const [index, source] of sources.entries()) writeFileSync(scratch(SOURCES[index]), readFileSync(source));
    yield* racesOf(watched, grammar.name, rounds);
  }
}
