import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile, type EngineName, type GrammarFile, type Morphology, reduce } from "../../src";
import { open } from "../../src/node";
import { compare, engines, type Measurement, wordsFor } from "../measure";
import { Random, times } from "../random";

function threeEngines(build: (engine: EngineName) => Morphology): Record<EngineName, () => Morphology> {
  return { naive: () => build("naive"), bigmachine: () => build("bigmachine"), compiled: () => build("compiled") };
}

/** The English example, with generated stems added to its nouns and verbs. */
export function* recognition(): Generator<Measurement[]> {
  const read = (name: string): GrammarFile => ({ name, bytes: readFileSync(join("examples/english", name)) });
  for (const size of [1_000, 10_000, 100_000]) {
    const random = new Random();
    const stems = random.stems(size);
    const entries = stems.map((stem) => `${stem} Noun ; ${stem} Verb ;`).join("\n");
    const files = [
      read("english.lexc"),
      { name: "more.lexc", text: `LEXICON Nouns\n${entries}` },
      read("spelling.twol"),
    ];
    const all = threeEngines((engine) => compile(files, { engine }));
    const analyses = random
      .shuffled(stems)
      .slice(0, 20_000)
      .flatMap((stem) => ["+N+Pl", "+V+Past", "+V+Prog"].map((tags) => stem + tags));
    const words = random.shuffled(wordsFor(all.compiled(), analyses));
    yield compare(
      { suite: "Two-level recognition", sizeUnit: "stems", itemUnit: "words" },
      size,
      engines(all, "analyze", words),
    );
  }
}

/** `folder` holds Englex, and beside it `analyze.tsv` with a word at the start of each line. */
export function* englex(folder: string): Generator<Measurement[]> {
  const sources = [join(folder, "english.rul"), join(folder, "english.lex")];
  const words = [...new Set(readFileSync(join(folder, "analyze.tsv"), "utf8").match(/^[^\t\n]+/gm))];
  const all = threeEngines((engine) => open(sources, { engine }));
  yield compare(
    { suite: "Englex recognition", sizeUnit: "words", itemUnit: "words" },
    words.length,
    engines(all, "analyze", words),
  );
}

/**
 * Each variable is first left free, and only then do the last clauses decide: they demand that all be true, and in the
 * unsatisfiable formula also that one be false. So search cannot prune early, whatever machine it steps.
 * The formulas differ in the order of their clauses.
 */
export function* satisfiability(): Generator<Measurement[]> {
  for (const kind of ["satisfiable", "unsatisfiable"]) {
    for (const size of [4, 7, 10]) {
      const random = new Random();
      const variables = times(size, (index) => index + 1);
      const reductions = times(100, () => {
        const free = random.shuffled(variables).map((variable) => `${variable} -${variable} 0`);
        const decided = random.shuffled(variables).map((variable) => `${variable} 0`);
        const clauses = [...free, ...decided, ...(kind === "satisfiable" ? [] : ["-1 0"])];
        return reduce("sat", { name: "formula.cnf", text: `p cnf ${size} ${clauses.length}\n${clauses.join("\n")}` });
      });
      // The rules depend only on the number of variables.
      const [rules] = reductions[0];
      const formulas = [...new Set(reductions.map(([, input]) => input.text.trim()))];
      const all = threeEngines((engine) => compile([rules], { engine }));
      yield compare(
        { suite: `SAT, ${kind}`, sizeUnit: "variables", itemUnit: "formulas" },
        size,
        engines(all, "generate", formulas),
      );
    }
  }
}
