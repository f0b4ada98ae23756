import { readFileSync } from "node:fs";
import { compile, type Morphology } from "../../src";
import { compare, engines, type Measurement, wordsFor } from "../measure";
import { Random } from "../random";

/** The English example, with generated nouns added. */
export function* relational(): Generator<Measurement[]> {
  for (const size of [1_000, 10_000]) {
    const random = new Random();
    const roots = random.stems(size);
    const entries = roots.map((root) => `lexicon::{cat=noun, root=${root}}.\n`).join("");
    const text = readFileSync("examples/english-relational/plurals.rel", "utf8") + entries;
    const build = (engine?: "naive"): Morphology => compile([{ name: "plurals.rel", text }], { engine });
    const all = { naive: () => build("naive"), compiled: () => build() };
    const words = random.shuffled(
      wordsFor(
        build(),
        roots.flatMap((root) => [root, `${root}+s`]),
      ),
    );
    yield compare(
      { suite: "Relational analysis", sizeUnit: "roots", itemUnit: "words" },
      size,
      engines(all, "analyze", words),
    );
  }
}
