import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { open } from "../../src/node";
import { findGrammars } from "../grammar-folders";
import { publishRaces, RESULTS_FOLDER } from "../publish";
import { rankingReport } from "../ranking";
import { peerLabel } from "../results";
import { subsetsAgainstFoma, subsetsAgainstOpenFst, wordListAgainstFoma } from "./automata";
import { editorTimes } from "./editor";
import {
  compileAgainstFoma,
  compileAgainstHfst,
  compileAgainstLexd,
  type RacedGrammar,
  startAgainstNode,
} from "./grammars";
import { lookupRaces } from "./lookup";
import { type Race, type Repetition, race } from "./race";
import { type Cost, outputOf, run, scratch } from "./shell";
import { spellerRaces } from "./speller";
import { suggestRaces } from "./suggest";
import { textRaces } from "./text";
import { tokenizerRaces } from "./tokenizer";
import { watchRaces } from "./watch";
import { weightedAgainstOpenFst } from "./weighted";

const KINDS = [
  "automata",
  "compile",
  "editor",
  "lookup",
  "speller",
  "start",
  "suggest",
  "text",
  "tokenizer",
  "watch",
  "weighted",
];
/** The races that need no grammar. */
const GENERAL = ["automata", "speller", "tokenizer", "weighted"];
/** A start takes a tenth of a second, and its noise is near the difference that is measured. */
const START_REPETITION: Repetition = { rounds: 21, seconds: 10 };

function refuse(problem: string): never {
  console.error(`${problem}
usage: npm run bench:peers -- FOLDER... [--only ${KINDS.join(",")}] [--grammars NAME,...]
         [--keep FOLDER] [--rounds N] [--seconds N] [--watch NAME] [--memory NAME] [--suggest NAME]
         [--tokenizer SCRIPT] [--speller ARCHIVE] [--text FILE]`);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  options: {
    only: { type: "string" },
    grammars: { type: "string" },
    keep: { type: "string" },
    rounds: { type: "string", default: "3" },
    seconds: { type: "string", default: "30" },
    watch: { type: "string", default: "kazakh" },
    suggest: { type: "string", default: "kazakh" },
    tokenizer: { type: "string" },
    speller: { type: "string" },
    text: { type: "string" },
    memory: { type: "string", default: "faroese" },
  },
  allowPositionals: true,
});
const repetition: Repetition = { rounds: Number(values.rounds), seconds: Number(values.seconds) };
if (!(repetition.rounds >= 1 && repetition.seconds >= 0)) refuse("--rounds must be 1 or more, and --seconds 0 or more");

function chosen(list: string | undefined, known: readonly string[]): Set<string> {
  const names = list?.split(",") ?? known;
  for (const name of names) if (!known.includes(name)) refuse(`"${name}" is not one of ${known.join(", ")}`);
  return new Set(names);
}

const machines = resolve(values.keep ?? scratch("."));
const found = positionals
  .flatMap((folder) => findGrammars(resolve(folder)))
  .map((grammar) => ({ ...grammar, theirs: join(machines, `${grammar.name}.fst`) }));
const kinds = chosen(
  values.only,
  values.grammars === undefined ? KINDS : KINDS.filter((kind) => !GENERAL.includes(kind)),
);
if (positionals.length === 0 && [...kinds].some((kind) => !GENERAL.includes(kind))) refuse("name a folder of grammars");
for (const kind of ["tokenizer", "speller"] as const)
  if ((values.only === kind || values[kind] !== undefined) && !(values[kind] && values.text))
    refuse(`the ${kind} race needs --${kind} and --text`);
const names = chosen(
  values.grammars,
  found.map(({ name }) => name),
);
const grammars = found.filter(({ name }) => names.has(name));
const looksUp = kinds.has("lookup") || kinds.has("start");
for (const { name, lexicon, theirs } of grammars) {
  if (looksUp && !kinds.has("compile") && lexicon !== undefined && !existsSync(theirs))
    refuse(`HFST's machine for ${name} is missing: run the compile race first, with the same --keep FOLDER`);
}

const versions = outputOf(
  `dpkg-query -W hfst foma ${GENERAL.some((kind) => kinds.has(kind)) ? "libfst-tools wamerican-huge" : ""}`,
)
  .trim()
  .replaceAll("\t", " ")
  .split("\n");

function costText({ seconds, megabytes }: Cost): string {
  return `${seconds.toFixed(3)} s${megabytes === undefined ? "" : `, ${Math.round(megabytes)} MB`}`;
}

function record(...races: Race[]): void {
  for (const { work, input, ours, peer, sameAnswers } of races) {
    const ratio = peer === undefined ? "" : (peer.seconds / ours.seconds).toFixed(2);
    const against = peer === undefined ? "" : `; ${peerLabel(peer)} ${costText(peer)}; ratio ${ratio}`;
    console.log(`${work}, ${input}: ${costText(ours)}${against}${sameAnswers ? "" : "; OTHER ANSWERS"}`);
  }
  publishRaces(versions, races);
}

async function raceGrammar(grammar: RacedGrammar): Promise<void> {
  const { name, lexicon, rules, script, patterns } = grammar;
  if (patterns !== undefined && kinds.has("compile"))
    record(await race(compileAgainstLexd(grammar, patterns), repetition));
  if (script !== undefined) {
    if (kinds.has("compile")) record(await race(compileAgainstFoma(grammar, script), repetition));
  } else if (lexicon !== undefined && rules !== undefined) {
    const compiling = compileAgainstHfst(grammar, lexicon, rules);
    const suggests = kinds.has("suggest") && name === values.suggest;
    const corpus = join(grammar.path, "../../texts", `${name}.txt`);
    const readsText = kinds.has("text") && existsSync(corpus);
    if (kinds.has("compile")) record(await race(compiling, repetition));
    else if (looksUp || suggests || readsText) run(compiling.ours);
    if (readsText) for await (const one of textRaces(name, corpus, repetition)) record(one);
    if (suggests) record(...(await suggestRaces(grammar, repetition)));
    if (suggests && existsSync(corpus))
      console.log(`${name}, ${rankingReport(open(scratch(`${name}.mfst`)), readFileSync(corpus, "utf8"))}`);
    if (kinds.has("lookup"))
      for await (const races of lookupRaces(grammar, repetition, name === values.memory)) record(...races);
    if (kinds.has("start")) record(await race(startAgainstNode(grammar), START_REPETITION));
    if (kinds.has("editor") && name === values.watch) record(...(await editorTimes(name, [lexicon, rules])));
    if (kinds.has("watch") && name === values.watch)
      for await (const one of watchRaces(grammar, [lexicon, rules], repetition.rounds)) record(one);
  }
}

// Leaving by `exit` stops the recipes that are running, which a signal to this process does not reach.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
mkdirSync(machines, { recursive: true });
if (kinds.has("automata")) {
  for (const entry of [subsetsAgainstFoma, subsetsAgainstOpenFst, wordListAgainstFoma])
    record(await race(entry(), repetition));
}
if (kinds.has("weighted")) for (const entry of weightedAgainstOpenFst()) record(await race(entry, repetition));
if (kinds.has("tokenizer") && values.tokenizer !== undefined && values.text !== undefined)
  for await (const one of tokenizerRaces(resolve(values.tokenizer), resolve(values.text), repetition)) record(one);
if (kinds.has("speller") && values.speller !== undefined && values.text !== undefined)
  for await (const one of spellerRaces(resolve(values.speller), resolve(values.text), repetition)) record(one);
for (const grammar of grammars) await raceGrammar(grammar);
console.log(`the report is in ${RESULTS_FOLDER}`);
