import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith, morphata } from "../../support/command";

const FILES = {
  "en/words.lexc": 'LEXICON Root\nphone # ;\nbone # ;\ncone # ;\nx:bone # "weight: 2" ;',
  "en/usual.txt": "f ph 0.5\n",
  "en/morphata.json": '{ "confusions": "usual.txt", "speller": { "locale": "en-GB", "title": "Tiny" } }',
  "model.xfst": "regex [f:b::3 | f:c::2] ?* ;",
  "corpus.txt": "A cone, a cone.",
};

function inProject(more = {}) {
  const cwd = folderWith({ ...FILES, ...more });
  return Object.assign((line, input) => morphata(line.split(" "), { cwd, input }), { cwd });
}

test("a project's confusions and metadata go into its archive, with the weights of a corpus", () => {
  const run = inProject();
  expect(run("compile en --frequencies corpus.txt -o en.zhfst")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("2 of the 4 counted words are unknown"),
  });
  expect(run("suggest en.zhfst -w fone").stdout).toBe("fone\tphone\nfone\tcone\nfone\tbone\n\n");
  expect(run("suggest en -w fone --weights --limit 1").stdout).toBe("fone\tphone\t0.5\n\n");
  expect(run("info en.zhfst").stdout).toMatch(/locale: en-GB\ntitle: Tiny/);
});

test("--errors takes a source, an optimized file or an archive, in place of the project's confusions", () => {
  const run = inProject();
  run("compile model.xfst --invert -o model.hfstol");
  run("compile en --errors model.xfst -o model.zhfst");
  for (const model of ["model.xfst", "model.hfstol", "model.zhfst"])
    expect(run(`suggest en --errors ${model} -w fone --weights`).stdout, model).toBe(
      "fone\tcone\t2\nfone\tbone\t3\n\n",
    );
  expect(run("suggest en --errors model.xfst --confusions en/usual.txt -w fone").status).toBe(2);
});

test("suggest --text tells by its status whether a word is unknown", () => {
  const run = inProject();
  expect(run("suggest en --text", "Bone, cone.\n")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(run("suggest en --text --limit 2", "bone\n Fone")).toMatchObject({
    status: 1,
    stdout: "2:2\tFone\tPhone\tBone\n",
  });
  expect(JSON.parse(run("suggest en --text --limit 1 --format jsonl", "fone").stdout)).toEqual({
    line: 1,
    column: 1,
    input: "fone",
    results: [{ output: "phone", weight: 0.5 }],
    complete: true,
  });
});

test("--best and --beam hold for words, for text and across threads, and are no cut-off", () => {
  const run = inProject();
  expect(run("analyze en -w bone --best 1")).toEqual({ status: 0, stdout: "bone\tbone\n\n", stderr: "" });
  expect(run("analyze en --text --beam 1.5 --format apertium", "Bone").stdout).toBe("^Bone/bone$");
  expect(run("analyze en --beam 2 -w bone").stdout).toContain("\tx\n");
  expect(run("analyze en --best 1", "bone\n".repeat(300_000)).stdout === "bone\tbone\n\n".repeat(300_000)).toBe(true);
});

test.each([
  ['{ "speller": { "tittle": "x" } }', /1:16: error: there is no key "tittle"; did you mean title/],
  ['{ "speller": { "locale": "in English" } }', /1:26: error: the locale must be/],
  ['{ "speller": "en" }', /1:14: error: "speller" must be an object/],
  ['{ "confusions": "none.txt" }', /1:17: error: no file matches/],
])("%s is refused at its place", (text, message) => {
  expect(inProject({ "en/morphata.json": text })("compile en -o en.zhfst").stderr).toMatch(message);
});

test("a corpus that cannot be decoded leaves the old machine", () => {
  const run = inProject({ "latin.txt": Buffer.from("cone 3\ncaf\xe9 100\n", "latin1"), "en.mfst": "old" });
  expect(run("compile en --frequencies latin.txt -o en.mfst").status).toBe(1);
  expect(readFileSync(`${run.cwd}/en.mfst`, "utf8")).toBe("old");
  expect(run("compile en --frequencies latin.txt --encoding latin1 -o en.mfst").status).toBe(0);
});

test("an archive has the same bytes each time", () => {
  const run = inProject();
  const [first, second] = ["a", "b"].map(
    (name) => run(`compile en -o ${name}.zhfst`) && readFileSync(`${run.cwd}/${name}.zhfst`),
  );
  expect(first.equals(second)).toBe(true);
});
