import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Entry } from "./race";
import { distinctLines, MORPHATA, NODE, quoted, run, scratch } from "./shell";

const LOOKED_UP_WORDS = 500_000;

/** A folder with `words.txt` and either a lexicon with two-level rules, or a script. */
export interface GrammarFolder {
  readonly name: string;
  readonly path: string;
  readonly words: string;
  /** Where the peer's machine is kept, in foma's format. */
  readonly theirs: string;
  readonly lexicon?: string;
  readonly rules?: string;
  readonly script?: string;
}

export function findGrammars(path: string, machines: string): GrammarFolder[] {
  const names = readdirSync(path).sort();
  if (!names.includes("words.txt")) {
    const folders = names.map((name) => join(path, name));
    return folders.filter((folder) => existsSync(`${folder}/.`)).flatMap((folder) => findGrammars(folder, machines));
  }
  const file = (pattern: RegExp): string | undefined => {
    const name = names.find((name) => pattern.test(name));
    return name === undefined ? undefined : join(path, name);
  };
  const sources = { lexicon: file(/\.lexc$/), rules: file(/\.twolc?$/), script: file(/\.(xfst|foma)$/) };
  const name = basename(path);
  return [{ name, path, words: join(path, "words.txt"), theirs: join(machines, `${name}.fst`), ...sources }];
}

const analyze = (name: string): string => `${MORPHATA} analyze ${quoted(`${name}.mfst`)}`;
const flookup = (machine: string): string => `flookup ${quoted(machine)}`;

function analyzeAlike({ name, words, theirs }: GrammarFolder): boolean {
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
export function compileAgainstHfst(grammar: GrammarFolder, lexicon: string, rules: string): Entry {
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

export function compileAgainstFoma(grammar: GrammarFolder, script: string): Entry {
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

const wordsOf = ({ words }: GrammarFolder): string[] => readFileSync(words, "utf8").trimEnd().split("\n");

/** Runs on the machines that the compiling race left. Neither side keeps a cache of results. */
export function lookupAgainstFlookup(grammar: GrammarFolder): Entry {
  const words = wordsOf(grammar);
  const line = (_none: unknown, index: number): string => `${words[index % words.length]}\n`;
  writeFileSync(scratch("words"), Array.from({ length: LOOKED_UP_WORDS }, line).join(""));
  return {
    work: `Analyze ${LOOKED_UP_WORDS.toLocaleString("en-US")} words`,
    input: grammar.name,
    ours: `${analyze(grammar.name)} <words >ours`,
    peer: { name: "flookup", command: `${flookup(grammar.theirs)} <words >theirs` },
    sameAnswers: () => distinctLines("cat ours") === distinctLines("cat theirs"),
  };
}

export function startAgainstNode(grammar: GrammarFolder): Entry {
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
