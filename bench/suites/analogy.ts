import { readFileSync } from "node:fs";
import { type CompileOptions, compile, type Morphology } from "../../src";
import { compare, engines, type Measurement } from "../measure";
import { Random, times } from "../random";

/** English plurals with generated nouns. Forward search must end, so the prefix that repeats is left out. */
export async function* analogy(): AsyncGenerator<Measurement[]> {
  const plurals = readFileSync("examples/english-analogy/plurals.ana", "utf8").replace(/^analogy "great".*/m, "");
  for (const size of [100, 1_000, 10_000]) {
    const random = new Random();
    const nouns = random.stems(size);
    const text = plurals + nouns.map((noun) => `lexicon "${noun}" [cat:n, number:sing, kin:no].\n`).join("");
    const build = (options: CompileOptions): Morphology => compile([{ name: "plurals.ana", text }], options);
    // With room for one form there is no transducer, and the default engine derives backward.
    const all = { naive: build({ engine: "naive" }), backward: build({ maxForms: 1 }), compiled: build({}) };
    const words = times(
      4,
      () => all.compiled.generate(`${random.pick(nouns)} [cat:n, number:plur, kin:no]`)[0]?.output ?? "none",
    );
    yield compare(
      { suite: "Analogical analysis", sizeUnit: "lexical forms", itemUnit: "words" },
      size,
      engines(all, "analyze", words),
    );
  }
}
