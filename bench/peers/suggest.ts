import { readFileSync, writeFileSync } from "node:fs";
import { START } from "../../fsa/core/automaton";
import { Builder } from "../../fsa/core/builder";
import { isFlag } from "../../fsa/core/flags";
import { type Fst, PairAlphabet, pairsOf } from "../../fsa/core/pairs";
import { unweighted } from "../../fsa/core/relabel";
import { pruneSigma } from "../../fsa/core/sigma";
import { writeMachine } from "../../fsa/formats/machine-files";
import { minimize } from "../../fsa/ops/minimize";
import { project } from "../../fsa/ops/project";
import { EDIT, letterOf, substitutionCost } from "../../fsa/suggest/letters";
import { DEFAULT_SUGGEST_OPTIONS } from "../../fsa/suggest/suggester";
import { TripleTable } from "../../fsa/tables/triple-table";
import { load } from "../../src";
import { wordsOf } from "../grammar-folders";
import { misspellings } from "../misspellings";
import type { RacedGrammar } from "./grammars";
import { type Race, type Repetition, race } from "./race";
import { MORPHATA, quoted, run, scratch } from "./shell";

const { limit, distance } = DEFAULT_SUGGEST_OPTIONS;

/** Our costs as a transducer from typed letters to meant ones. */
function errorModel(typed: readonly string[], meant: readonly string[]): Fst {
  const model = new Builder(new PairAlphabet());
  const cost = (lower: string, upper: string): number => substitutionCost(letterOf(lower), letterOf(upper)) / EDIT;
  const near = typed.flatMap((upper) =>
    meant.map((lower) => ({ upper, lower, weight: cost(lower, upper) })).filter(({ weight }) => weight < 1),
  );
  model.setFinal(START);
  for (const lower of meant) model.addArc(START, { upper: "", lower, weight: 1 }, START);
  for (const upper of typed) {
    model.addArc(START, { upper, lower: "", weight: 1 }, START);
    for (const lower of meant) {
      model.addArc(START, { upper, lower, weight: cost(lower, upper) }, START);
      const seconds = near.filter((pair) => pair.lower === lower);
      if (seconds.length === 0 || cost(lower, upper) < 1) continue;
      const halfSwapped = model.addState();
      model.addArc(START, { upper, lower, weight: 1 }, halfSwapped);
      for (const first of near.filter((pair) => pair.upper === upper))
        for (const second of seconds)
          model.addArc(
            halfSwapped,
            { upper: second.upper, lower: first.lower, weight: first.weight + second.weight },
            START,
          );
    }
  }
  return model.build();
}

/** The paths of a model that cost at most `distance`. `hfst-ospell` does not end in useful time on a model with no bound. */
function bounded(model: Fst): Fst {
  const builder = new Builder(new PairAlphabet());
  const states = new TripleTable();
  states.intern(START, 0, 0);
  for (let state = 0; state < states.size; state++) {
    builder.setFinal(state, model.isFinal(states.first(state)));
    for (const { label, target } of model.arcs(states.first(state))) {
      const spent = states.second(state) + (label?.weight ?? 0) * EDIT;
      if (spent > distance * EDIT) continue;
      const next = states.intern(target, spent, 0);
      if (next === builder.stateCount) builder.addState();
      builder.addArc(state, label, next);
    }
  }
  return builder.build();
}

function writeForOspell(name: string, fst: Fst): void {
  writeFileSync(scratch(`${name}.hfst`), writeMachine(fst, "hfst"));
  run(`hfst-fst2fst -w ${name}.hfst -o ${name}.hfstol`);
}

/** For each word, the distances of its suggestions. The tools break ties differently, so the words may differ. */
function distances(file: string, answers: RegExp): string {
  const blocks = readFileSync(scratch(file), "utf8").match(answers) ?? [];
  const of = (block: string): number[] => [...block.matchAll(/\s(\d[\d.]*)$/gm)].map(([, weight]) => Number(weight));
  return JSON.stringify(blocks.map((block) => of(block).slice(0, limit)));
}

/** The time within which 95% of the words are answered, in one process that starts with nothing prepared. */
function slowWord(machine: Uint8Array, words: readonly string[]): number {
  const morphology = load(machine);
  const seconds = words.map((word) => {
    const started = performance.now();
    morphology.suggest(word);
    return (performance.now() - started) / 1000;
  });
  return seconds.sort((first, second) => first - second)[Math.ceil(words.length * 0.95) - 1];
}

/** `hfst-ospell` gets the minimal automaton of the words, built outside its time. We get the analyzer as it is. */
export async function suggestRaces(grammar: RacedGrammar, repetition: Repetition): Promise<Race[]> {
  const machine = readFileSync(scratch(`${grammar.name}.mfst`));
  const morphology = load(machine);
  const words = [...misspellings(morphology, wordsOf(grammar)).keys()];
  writeFileSync(scratch("inputs"), `${words.join("\n")}\n`);
  const surface = pruneSigma(minimize(unweighted(project(morphology.transducer(), "lower"))));
  const meant = pairsOf(surface).sigma.filter((symbol) => !isFlag(symbol));
  writeForOspell("words", surface);
  writeForOspell("errors", bounded(errorModel([...new Set(words.join(""))], meant)));
  const ospell = "hfst-ospell -S -m errors.hfstol -l words.hfstol";
  const command = `${ospell} -n ${limit} <inputs >theirs`;
  // With its limit it is faster, but often lists fewer words than that. So ours are held against its full lists.
  run(`${ospell} <inputs >all`);
  const whole = await race(
    {
      work: `Suggest for ${words.length} misspelled words`,
      input: grammar.name,
      ours: `${MORPHATA} suggest ${quoted(`${grammar.name}.mfst`)} --weights <inputs >ours`,
      peer: { name: "hfst-ospell", command },
      sameAnswers: () =>
        distances("ours", /(.+\n)+/g) === distances("all", /^(Corrections for|Unable to).*\n(.+\n)*/gm),
    },
    repetition,
  );
  const ours = { seconds: slowWord(machine, words) };
  return [whole, { ...whole, work: "Suggest for one word, 95th percentile", rounds: 1, ours, peer: undefined }];
}
