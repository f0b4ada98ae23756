import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { open } from "../../src/node";
import { folderWith, run, STAND_IN } from "../support/command";
import { grammar, outputs } from "../support/grammars";

const LETTERS = "[a|c|d|g|o|s|t|u|ch]";
const FILES = {
  lexicon:
    '{cat}::1.5 | {cot} | {cut}::0.25 | {cats}::-1 | ch a t | "@P.A.B@" d [o "@R.A.B@" | u "@R.A.C@"] g | {go}:{GO}::2\n',
  model: `[${LETTERS}* [[${LETTERS}:${LETTERS}]::2 | [0:${LETTERS}]::3 | [?:0]::4 | [c:ch]::0.5]]^{1,2} ${LETTERS}*\n`,
  words: "cat\ncet\nca€t\n\ndug\nchat\ngo\nga\nqqqqqq\nct",
  "index.xml": `<hfstspeller dtdversion="1.0" hfstversion="3">
<info><locale>en</locale><title>T</title><description>D</description></info>
</hfstspeller>`,
};
const [ACCEPTOR, MODEL] = ["acceptor.default.hfst", "errmodel.default.hfst"];
const PREPARE = `hfst-regexp2fst lexicon | hfst-fst2fst -w -o ${ACCEPTOR}; hfst-regexp2fst model | hfst-minimize | hfst-fst2fst -w -o ${MODEL}
zip -q9 en.zhfst index.xml *.hfst; zip -q0 stored.zhfst index.xml *.hfst; zip -q - index.xml *.hfst | cat >piped.zhfst
zip -q words.zhfst index.xml ${ACCEPTOR}`;

const shell = (script, cwd, input) => run("timeout", ["20", "bash", "--norc", "-c", script], { cwd, input });

test.each([
  "en.zhfst",
  "-S en.zhfst",
  "-S stored.zhfst",
  "-S piped.zhfst",
  "-S words.zhfst",
  "-S -X en.zhfst",
  "-X -a en.zhfst",
  "-S -n 0 -b -1 -t 5 en.zhfst",
  `--suggest -m ${MODEL} -l ${ACCEPTOR}`,
])("hfst-ospell %s", (flags) => {
  const cwd = folderWith(FILES);
  shell(PREPARE, cwd);
  const [real, ours] = ["", STAND_IN].map((prefix) => shell(`${prefix} hfst-ospell ${flags} <words`, cwd));
  expect(real.stdout).toContain("is in the lexicon");
  expect(ours).toEqual(real);
});

/** For each word, its corrections with their weights, in an order of their own. */
const correctionsIn = (output) =>
  output
    .split(/^(?=")/m)
    .map((block) =>
      Array.from(block.matchAll(/^(.+) {4}(\S+)$/gm), ([, word, weight]) => [Number(weight), word]).sort(
        (a, b) => a[0] - b[0] || (a[1] < b[1] ? -1 : 1),
      ),
    );

test.each([
  ["-n 2", (all) => all.slice(0, 2)],
  ["-w 4", (all) => all.filter(([weight]) => weight <= 4)],
  ["-b 1.5", (all) => all.filter(([weight]) => weight <= all[0][0] + 1.5)],
])("%s gives the start of the real tool's full list", (flags, narrow) => {
  const cwd = folderWith(FILES);
  shell(PREPARE, cwd);
  const all = correctionsIn(shell("hfst-ospell -S en.zhfst <words", cwd).stdout);
  expect(all.map(narrow)).not.toEqual(all);
  expect(correctionsIn(shell(`${STAND_IN} hfst-ospell -S ${flags} en.zhfst <words`, cwd).stdout)).toEqual(
    all.map(narrow),
  );
});

test.each([
  ["english", () => open("examples/english"), ["hopeing", "Flys", "CTAS", "fóx", "c€t"]],
  [
    "flags and long symbols",
    () => grammar({ "g.xfst": 'regex "@P.A.B@" ch [á "@R.A.B@" | o "@R.A.C@"] "+N":0 | {a b} ;' }),
    ["cha", "cho", "hcá", "ab"],
  ],
])("the real tool suggests by our archive of %s as suggest does", (_name, make, words) => {
  const [morphology, cwd] = [make(), folderWith()];
  const metadata = { locale: "en", title: "A & <B>", version: "2", producer: "P", email: "a@example.org" };
  writeFileSync(join(cwd, "en.zhfst"), morphology.save({ format: "zhfst", metadata }));
  const expected = words.map((word) =>
    morphology.suggest(word, { limit: 999 }).map(({ output, weight }) => [weight, output]),
  );
  expect(correctionsIn(shell("hfst-ospell -S en.zhfst", cwd, words.join("\n")).stdout)).toEqual(expected);
  expect(shell("hfst-ospell -v en.zhfst", cwd).stdout).toMatch(/locale: en\n.*title \[en\]: A &/s);
});

test("an acceptor that the stand-ins unite has final weights, and no empty arcs to its end", () => {
  const script = `for w in a b; do echo "[$w c*]::1" | ${STAND_IN} hfst-regexp2fst -o $w; done
${STAND_IN} hfst-disjunct a b | ${STAND_IN} hfst-fst2fst -w | hfst-fst2txt`;
  const lines = shell(script, folderWith()).stdout.split("\n");
  expect(lines.filter((line) => line.includes("@0@")).map((line) => line.split("\t")[0])).toEqual(["0", "0"]);
});

test("their archive opens as a grammar", () => {
  const cwd = folderWith(FILES);
  shell(PREPARE, cwd);
  expect(outputs(open(join(cwd, "en.zhfst")).suggest("cet", { limit: 2 }))).toEqual(["cot", "cut"]);
});
