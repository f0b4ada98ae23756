/** The weighted constructions against OpenFst's tools. Each side is one process, from files in its own binary format to another. */
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  Builder,
  compose,
  determinizeWeighted,
  type Fst,
  Lookup,
  mapLabels,
  minimizeWeighted,
  type Pair,
  PairAlphabet,
  readMachine,
  shortestDistance,
  writeMachine,
} from "../../fsa";
import { START } from "../../fsa/core/automaton";
import { writeOpenFst } from "../../fsa/formats/openfst/write";
import { remembered } from "../../fsa/tables/collections";
import { Random } from "../../fsa/tables/random";
import { WORD_LIST } from "./automata";
import type { Entry } from "./race";
import { NODE, run, scratch } from "./shell";

/** OpenFst's weights have 32 bits, and it merges those within 1/1024 of each other. */
const TOLERANCE = 0.02;
const PROBES = 2000;
/** The letters before the next one that the model of spelling looks at. */
const HISTORY = 3;
const CONFUSED = ["aeiouy", "ckq", "sz", "mn", "bp", "dt", "fv", "gj", "lr"];

const PROGRAM = `
import { readFileSync, writeFileSync } from "node:fs";
import * as fsa from ${JSON.stringify(pathToFileURL(resolve("dist/fsa.js")).href)};
const [operation, ...paths] = process.argv.slice(2);
const machines = paths.map((path) => fsa.readMachine(readFileSync(path)));
const asMachine = ([{ labels, weight }]) => fsa.fromSymbols([[labels.map(({ upper }) => upper), labels.map(({ lower }) => lower), weight]]);
const result = operation === "shortestPaths" ? asMachine(fsa.shortestPaths(machines[0], 1)) : fsa[operation](...machines);
writeFileSync("ours.mfst", fsa.writeMachine(result, "mfst"));
`;

const copying = (letter: string, weight: number): Pair => ({ upper: letter, lower: letter, weight });
const fourDecimals = (weight: number): number => Number(weight.toFixed(4));

/** A path for each word, which starts with its weight: that of Zipf's law, for a seeded rank. */
function wordPaths(words: readonly string[], alphabet: PairAlphabet): Fst {
  const builder = new Builder(alphabet);
  new Random().shuffled(words).forEach((word, rank) => {
    let state = START;
    for (const letter of word) {
      const next = builder.addState();
      builder.addArc(state, copying(letter, state === START ? fourDecimals(Math.log(13 * (rank + 1))) : 0), next);
      state = next;
    }
    builder.setFinal(state);
  });
  return builder.build();
}

/** The probability of each letter after the letters before it, as the words have it. */
function spellingModel(words: readonly string[], alphabet: PairAlphabet): Fst {
  const counts = new Map<string, Map<string, number>>();
  for (const word of words) {
    [...word, ""].forEach((letter, at) => {
      const after = remembered(counts, word.slice(Math.max(0, at - HISTORY), at), () => new Map());
      after.set(letter, (after.get(letter) ?? 0) + 1);
    });
  }
  const builder = new Builder(alphabet);
  const states = new Map(
    Array.from(counts.keys(), (history) => [history, history === "" ? START : builder.addState()]),
  );
  const end = builder.addState(true);
  for (const [history, after] of counts) {
    const total = [...after.values()].reduce((sum, count) => sum + count);
    for (const [letter, count] of after) {
      const target = letter === "" ? end : states.get((history + letter).slice(-HISTORY));
      builder.addArc(
        states.get(history) as number,
        copying(letter, fourDecimals(Math.log(total / count))),
        target as number,
      );
    }
  }
  return builder.build();
}

/** Copies a word, or makes one slip in it: it drops a letter, or writes another of the same group. */
function errorModel(alphabet: PairAlphabet): Fst {
  const builder = new Builder(alphabet);
  const slipped = builder.addState(true);
  builder.setFinal(START);
  for (const upper of alphabet.sigma) {
    for (const state of [START, slipped]) builder.addArc(state, copying(upper, 0), state);
    const group = CONFUSED.find((letters) => letters.includes(upper)) ?? "";
    for (const lower of ["", ...group.replace(upper, "")])
      builder.addArc(START, { upper, lower, weight: lower === "" ? 7 : 5 }, slipped);
  }
  return builder.build();
}

function save(name: string, fst: Fst): void {
  writeFileSync(scratch(`${name}.mfst`), writeMachine(fst, "mfst"));
  writeFileSync(scratch("unsorted.ofst"), writeOpenFst(fst));
  run(`fstarcsort unsorted.ofst ${name}.ofst`);
}

const results = (): Fst[] => ["ours.mfst", "theirs.ofst"].map((name) => readMachine(readFileSync(scratch(name))));
const areClose = ([left, right]: readonly number[]): boolean => left === right || Math.abs(left - right) < TOLERANCE;

export function weightedAgainstOpenFst(): Entry[] {
  const words = readFileSync(WORD_LIST, "utf8").trimEnd().split("\n");
  const alphabet = new PairAlphabet(new Set(words.join("")));
  const paths = wordPaths(words, alphabet);
  const tree = determinizeWeighted(paths);
  const lexicon = minimizeWeighted(tree);
  const model = spellingModel(words, alphabet);
  const machines = {
    paths,
    tree,
    lexicon,
    model,
    errors: errorModel(alphabet),
    coarse: mapLabels(lexicon, new PairAlphabet(), (pair) => ({ ...pair, weight: Number(pair.weight.toFixed(1)) })),
    scored: compose(lexicon, model),
  };
  for (const [name, fst] of Object.entries(machines)) save(name, fst);
  writeFileSync(scratch("operate.mjs"), PROGRAM);

  // Each word without its first letter brings in strings that must be refused.
  const probes = new Random(1)
    .shuffled(words)
    .slice(0, PROBES)
    .flatMap((word) => [word, word.slice(1)]);
  const weighWordsAlike = (): boolean => {
    const lookups = results().map((fst) => new Lookup(fst, "upper"));
    return probes.every((word) => areClose(lookups.map((lookup) => lookup.apply(word)[0]?.weight ?? Infinity)));
  };
  const entry = (
    input: string,
    operation: string,
    tool: string,
    names: (keyof typeof machines)[],
    sameAnswers: () => boolean = weighWordsAlike,
  ): Entry => ({
    work: "Weighted constructions",
    input: `${input}, ${machines[names[0]].arcCount.toLocaleString("en-US")} arcs`,
    ours: `${NODE} operate.mjs ${operation} ${names.map((name) => `${name}.mfst`).join(" ")}`,
    peer: { name: tool.split(" ")[0], command: `${tool} ${names.map((name) => `${name}.ofst`).join(" ")} theirs.ofst` },
    sameAnswers,
  });
  return [
    entry("composition with an error model, weights of one decimal", "compose", "fstcompose --connect=false", [
      "coarse",
      "errors",
    ]),
    entry("composition with an error model", "compose", "fstcompose --connect=false", ["lexicon", "errors"]),
    entry("composition with a model of spelling", "compose", "fstcompose --connect=false", ["lexicon", "model"]),
    entry("determinization", "determinizeWeighted", "fstdeterminize", ["paths"]),
    entry("minimization", "minimizeWeighted", "fstminimize", ["tree"]),
    entry("shortest path", "shortestPaths", "fstshortestpath", ["scored"], () =>
      areClose(results().map((fst) => shortestDistance(fst))),
    ),
  ];
}
