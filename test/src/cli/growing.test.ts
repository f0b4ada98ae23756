import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, morphata, ROOT } from "../../support/command";

const ENGLISH = join(ROOT, "examples/english");

test.each([
  ["analyze", "dogs", ["--weights"], /^dogs\t\S+\t[\d.]+\tguessed$/m],
  ["analyze", "dogs", ["--format", "hfst"], /^dogs\t\S+\t[\d.]+\tguessed$/m],
  ["analyze", "dogs", ["--format", "jsonl"], /"guessed":true/],
  ["analyze", "dogs", ["--format", "tags"], /^dogs\tdog\tN;Pl\tguessed$/m],
  ["analyze", "dogs", ["--format", "gloss"], /\(guessed\)/],
  ["analyze", "dogs", ["--format", "apertium", "--text"], /\/dog\+N\+Pl<guessed>/],
  ["analyze", "dogs", ["--format", "cg", "--text"], /"dog" N Pl <guessed>/],
  ["generate", "dog\tPl;N", ["--format", "tags"], /^dog\tdogs\tPl;N\tguessed$/m],
])("%s %j %j marks a guess", (command, word, flags, mark) => {
  expect(morphata([command, ENGLISH, "--guess", "-w", word, ...flags]).stdout).toMatch(mark);
});

test("induce keeps an edited grammar", () => {
  const cwd = folderWith({ "t.tsv": "cat\tcats\tN;PL\n" });
  const [induce, path] = [
    (...more) => morphata(["induce", "t.tsv", "-o", "g", ...more], { cwd }),
    join(cwd, "g/lexicon.lexc"),
  ];
  induce();
  writeFileSync(path, "mine");
  expect([induce().stderr, readFileSync(path, "utf8")]).toEqual([expect.stringContaining("--force"), "mine"]);
  expect([induce("--force").status, readFileSync(path, "utf8")]).toEqual([0, expect.stringContaining("cat N_cat ;")]);
});

test("a table fails below --min, and --cases hints at --table", () => {
  const cwd = folderWith({ "t.tsv": "cat\tcats\tN;PL\ndog\tdogs\tN;PL\n" });
  const tested = (...flags) => morphata(["test", ENGLISH, ...flags], { cwd });
  const { stdout, status } = tested("--table", "t.tsv", "--json");
  expect([JSON.parse(stdout), status]).toMatchObject([{ forms: 2, right: 1 }, 1]);
  expect(tested("--table", "t.tsv", "--guess").status).toBe(0);
  expect(tested("--cases", "t.tsv").stderr).toContain("which --table scores");
});

test("apertium-regtest's expected output is run as cases", () => {
  const expected = "[a1#0] ^Cats/Cat+N+Pl$ ^zz/*zz$\n[/a1]\n[b-2#0] ^flies/fly+N+Pl$ ^dogs/dog+N+Pl$\n[/b-2]\n";
  const cwd = folderWith({ "e-morph-expected.txt": expected });
  expect(morphata(["test", ENGLISH, "--cases", "e-morph-expected.txt"], { cwd }).stdout).toBe(
    `e-morph-expected.txt:3: FAIL: analyze flies: extra: fly+V+3Sg
e-morph-expected.txt:3: FAIL: analyze dogs: missing: dog+N+Pl
2 passed, 2 failed\n`,
  );
});
