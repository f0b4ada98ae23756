import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { equivalent, type Fst, readMachine } from "../../fsa";
import { type GrammarFolder, wordsOf } from "../grammar-folders";
import type { Entry } from "./race";
import { distinctLines, MORPHATA, NODE, quoted, run, scratch } from "./shell";

export interface RacedGrammar extends GrammarFolder {
  /** Where the peer's machine is kept, in foma's format. */
  readonly theirs: string;
}

const analyze = (name: string): string => `${MORPHATA} analyze ${quoted(`${name}.mfst`)}`;
const flookup = (machine: string): string => `flookup ${quoted(machine)}`;

function analyzeAlike({ name, words, theirs }: RacedGrammar): boolean {
  return distinctLines(`${analyze(name)} <${quoted(words)}`) === distinctLines(`${flookup(theirs)} <${quoted(words)}`);
}

/** Each leaves `RECIPE.hfst`. The reversed one is GiellaLT's. Either can take many times as long as the other. */
const HFST_RECIPES = {
  plain: [
    "hfst-compose-intersect -q lexicon.hfst rules.hfst -o composed.hfst",
    "hfst-minimize composed.hfst -o plain.hfst",
  ].join(" && "),
  reversed: [
    "hfst-reverse rules.hfst -o reversed-rules.hfst",
    "hfst-reverse lexicon.hfst | hfst-determinize | hfst-minimize -o reversed-lexicon.hfst",
    "hfst-compose-intersect -q reversed-lexicon.hfst reversed-rules.hfst -o reversed-composed.hfst",
    "hfst-reverse reversed-composed.hfst | hfst-minimize -o reversed.hfst",
  ].join(" && "),
};

/** Leaves `NAME.mfst`, and HFST's own machine as `grammar.theirs`. */
export function compileAgainstHfst(grammar: RacedGrammar, lexicon: string, rules: string): Entry {
  const command = `hfst-lexc -q ${quoted(lexicon)} -o lexicon.hfst && hfst-twolc -q ${quoted(rules)} -o rules.hfst`;
  return {
    work: "Compile",
    input: grammar.name,
    ours: `${MORPHATA} compile ${quoted(lexicon)} ${quoted(rules)} -o ${quoted(`${grammar.name}.mfst`)}`,
    peer: { name: "HFST", command, recipes: HFST_RECIPES },
    sameAnswers: (recipe) => {
      run(`hfst-fst2fst --foma --use-backend-format ${recipe}.hfst | gzip -f >${quoted(grammar.theirs)}`);
      return analyzeAlike(grammar);
    },
  };
}

export function compileAgainstFoma(grammar: RacedGrammar, script: string): Entry {
  const save = quoted(`save stack ${grammar.theirs}`);
  return {
    work: "Compile a script",
    input: grammar.name,
    ours: `${MORPHATA} compile ${quoted(script)} -o ${quoted(`${grammar.name}.mfst`)}`,
    peer: {
      name: "foma",
      command: `cd ${quoted(grammar.path)} && foma -q -e ${quoted(`source ${basename(script)}`)} -e ${save} -s`,
    },
    sameAnswers: () => analyzeAlike(grammar),
  };
}

/** Both sides write AT&T text, as in a build. */
export function compileAgainstLexd({ name }: RacedGrammar, patterns: string): Entry {
  const [ours, theirs] = ["ours.att", "theirs.att"];
  const machineIn = (file: string): Fst => readMachine(readFileSync(scratch(file)));
  return {
    work: "Compile lexd",
    input: name,
    ours: `${MORPHATA} with --no-warm lexd ${quoted(patterns)} ${ours}`,
    peer: { name: "lexd", command: `lexd ${quoted(patterns)} ${theirs}` },
    sameAnswers: () => equivalent(machineIn(ours), machineIn(theirs)),
  };
}

export function startAgainstNode(grammar: RacedGrammar): Entry {
  const word = quoted(wordsOf(grammar)[0]);
  return {
    work: "Load and answer one word",
    input: grammar.name,
    ours: `${analyze(grammar.name)} -w ${word} >ours`,
    peer: { name: "node -e 0", command: `${NODE} -e 0` },
    sameAnswers: () =>
      distinctLines("cat ours") === distinctLines(`printf '%s\\n' ${word} | ${flookup(grammar.theirs)}`),
  };
}
