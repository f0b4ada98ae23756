import { readFileSync } from "node:fs";
import { compile, type Morphology } from "../../src";
import { compare, construction, engines, type Measurement, type Series } from "../measure";
import { Random, times } from "../random";

/** The Hebrew example with generated roots in place of its own. */
function hebrewWith(rootCount: number): string {
  const random = new Random();
  const roots = new Set<string>();
  while (roots.size < rootCount) roots.add(times(3, () => random.pick("bcdfghklmnprstvxz")).join("."));
  const entries = [...roots].map((root, index) => `:- root('${root}', b1 ; b${2 + random.below(6)}, 'M${index}').`);
  return readFileSync("examples/hebrew/verbs.cuf", "utf8").replace(/^:- root\(.*/gm, "") + entries.join("\n");
}

export function* prosodic(): Generator<Measurement[]> {
  for (const size of [100, 1_000]) {
    const text = hebrewWith(size);
    const build = (extra: string, engine?: "naive"): Morphology =>
      compile([{ name: "hebrew.cuf", text: text + extra }], { engine });
    const variants = { compiled: "", "tree in oracle": "\n:- root_tree_in_oracle." };
    const all = {
      naive: () => build("", "naive"),
      compiled: () => build(""),
      "tree in oracle": () => build(variants["tree in oracle"]),
    };
    const forms = new Random().shuffled([...build("").paradigm()]).slice(0, 10_000);
    const series = (suite: string, itemUnit: string): Series => ({ suite, sizeUnit: "roots", itemUnit });
    yield compare(
      series("Hebrew generation", "words"),
      size,
      engines(all, "generate", [...new Set(forms.map(({ analysis }) => analysis))]),
    );
    yield compare(
      series("Hebrew parsing", "words"),
      size,
      engines(all, "analyze", [...new Set(forms.map(({ word }) => word))]),
    );
    const compilers = Object.entries(variants).map(([name, extra]) =>
      construction(
        name,
        () => build(extra),
        (built) => built.info().states,
      ),
    );
    yield compare({ ...series("Hebrew oracle compiling", "grammars"), workUnit: "states" }, size, compilers);
  }
}
