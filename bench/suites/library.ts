import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { load } from "../../src";
import { open } from "../../src/node";
import { drawInputs } from "../draw";
import { findGrammars, wordsOf } from "../grammar-folders";
import { compare, engines, type Measurement } from "../measure";

const WORDS = 100_000;

/** `analyze` on each grammar under `folder`. `beside` is the `index.js` of another build, which loads the same machine. */
export async function* library(folder: string, beside?: string): AsyncGenerator<Measurement[]> {
  const other: { load: typeof load } | undefined =
    beside === undefined ? undefined : await import(pathToFileURL(resolve(beside)).href);
  for (const grammar of findGrammars(resolve(folder))) {
    const { name, script, lexicon, rules } = grammar;
    const machine = open(script ?? [lexicon, rules].filter((path) => path !== undefined)).save();
    const words = drawInputs(machine, "analyze", WORDS, wordsOf(grammar));
    const builds = { ...(other && { "other build": () => other.load(machine) }), compiled: () => load(machine) };
    yield compare(
      { suite: `Library analysis, ${name}`, sizeUnit: "words", itemUnit: "words" },
      words.length,
      engines(builds, "analyze", words, Number.POSITIVE_INFINITY),
    );
  }
}
