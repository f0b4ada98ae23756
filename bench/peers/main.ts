import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { publish } from "../publish";
import { subsetsAgainstFoma, subsetsAgainstOpenFst, wordListAgainstFoma } from "./automata";
import {
  compileAgainstFoma,
  compileAgainstHfst,
  findGrammars,
  lookupAgainstFlookup,
  startAgainstNode,
} from "./grammars";
import { outputOf, type Race, type Repetition, race } from "./race";
import { watchTimes } from "./watch";

const { values, positionals } = parseArgs({
  options: {
    rounds: { type: "string", default: "3" },
    seconds: { type: "string", default: "30" },
    watch: { type: "string", default: "kazakh" },
  },
  allowPositionals: true,
});
const repetition: Repetition = { rounds: Number(values.rounds), seconds: Number(values.seconds) };
if (positionals.length !== 1 || !(repetition.rounds >= 1 && repetition.seconds >= 0)) {
  console.error("usage: npm run bench:peers -- FOLDER [--rounds N] [--seconds N] [--watch NAME]");
  process.exit(2);
}
/** A start takes a tenth of a second, and its noise is near the difference that is measured. */
const START_REPETITION: Repetition = { rounds: 21, seconds: 10 };

const versions = outputOf("dpkg-query -W hfst foma libfst-tools wamerican-huge")
  .trim()
  .replaceAll("\t", " ")
  .split("\n");
const races: Race[] = [];
function record(...finished: Race[]): void {
  for (const { work, input, ours, peer, sameAnswers } of finished) {
    const against = peer === undefined ? "" : `, ${peer.name} ${peer.seconds.toFixed(3)} s`;
    console.log(`${work}, ${input}: ${ours.seconds.toFixed(3)} s${against}${sameAnswers ? "" : "; OTHER ANSWERS"}`);
  }
  races.push(...finished);
}

for (const entry of [subsetsAgainstFoma, subsetsAgainstOpenFst, wordListAgainstFoma]) record(race(entry(), repetition));
for (const grammar of findGrammars(resolve(positionals[0]))) {
  const { name, lexicon, rules, script } = grammar;
  if (script !== undefined) record(race(compileAgainstFoma(grammar, script), repetition));
  else if (lexicon !== undefined && rules !== undefined) {
    record(race(compileAgainstHfst(grammar, lexicon, rules), repetition));
    record(race(lookupAgainstFlookup(grammar), repetition));
    record(race(startAgainstNode(grammar), START_REPETITION));
    if (name === values.watch) record(...(await watchTimes(name, lexicon, rules, repetition.rounds)));
  }
}
publish({ peers: { versions, races } });
