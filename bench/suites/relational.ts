import { readFileSync } from "node:fs";
import { compile, type Morphology } from "../../src";
import { compare, engines, type Measurement } from "../measure";
import { Random, times } from "../random";

/** The English example, with generated nouns added. */
export async function* relational(): AsyncGenerator<Measurement[]> {
  for (const size of [100, 1_000, 10_000]) {
    const random = new Random();
    const roots = random.stems(size);
    const entries = roots.map((root) => `lexicon::{cat=noun, root=${root}}.\n`).join("");
    const text = readFileSync("examples/english-relational/plurals.rel", "utf8") + entries;
    const build = (engine?: "naive"): Morphology => compile([{ name: "plurals.rel", text }], { engine });
    const all = { naive: build("naive"), compiled: build() };
    const words = times(300, () => all.compiled.generate(`${random.pick(roots)}+s`)[0].output);
    yield compare(
      { suite: "Relational analysis", sizeUnit: "roots", itemUnit: "words" },
      size,
      engines(all, "analyze", words),
    );
  }
}
