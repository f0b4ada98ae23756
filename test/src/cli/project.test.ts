import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { open } from "../../../src/node";
import { readProject, sourcesAt } from "../../../src/node/project";
import { CLI, folderWith, morphata } from "../../support/command";

const projectWith = (json: string): string =>
  folderWith({
    "morphata.json": json,
    "main.lexc": "LEXICON Root\nN ;\nMissing ;\n",
    "stems/b.lexc": "LEXICON N\ncat # ;\n",
    "stems/old/a.lexc": "dog # ;\n",
    "stems/notes.txt": "no source",
    "cases.tsv": "cat\tcat\nfox\tfox\n",
  });

test("sources come in order, and each once", () => {
  const folder = projectWith('{ "sources": ["main.lexc", "stems/**", "**/*.lexc"] }');
  const names = sourcesAt(join(folder, "morphata.json")).map((path) => relative(folder, path));
  expect(names).toEqual(["main.lexc", "stems/b.lexc", "stems/old/a.lexc"]);
});

test("a project's settings hold unless they are overridden", () => {
  const folder = projectWith('{ "sources": ["**/*.lexc"], "dialect": "foma", "silence": ["undefined-lexicon"] }');
  expect(open(folder).analyze("")).toHaveLength(1);
  expect(open(folder, { dialect: "hfst" }).analyze("")).toHaveLength(0);
  expect(open(folder, { dialect: "hfst" }).warnings).toEqual([]);
});

test.each([
  ['{ "sources": ["main.lexc",] }', ":1:27: error: expected a value"],
  ['{\n "source": [] }', ':2:2: error: there is no key "source"; did you mean sources?'],
  ['{ "cases": "a.tsv" }', ':1:12: error: "cases" must be a list'],
  ['{ "sources": ["*.twol"] }', ':1:15: error: no file matches "*.twol"'],
  ['{ "silence": ["undefined-lexicn"] }', ':1:15: error: no warning has the code "undefined-lexicn"; did you'],
  ['{ "dialect": "xerox" }', ':1:14: error: there is no dialect "xerox"'],
])("%s is an error at its place", (json, message) => {
  expect(() => readProject(projectWith(json))).toThrow(`morphata.json${message}`);
});

test("test --watch runs a project's cases, and again when a pattern gains a file", async () => {
  const folder = projectWith('{ "sources": ["**/*.lexc"], "cases": ["*.tsv"] }');
  const child = spawn(process.execPath, [CLI, "test", folder, "--watch"]);
  onTestFinished(() => void child.kill());
  const totals: string[] = [];
  for await (const line of createInterface({ input: child.stdout })) {
    if (!line.includes(" passed, ")) continue;
    if (totals.push(line) === 2) break;
    writeFileSync(join(folder, "stems/c.lexc"), "fox # ;\n");
  }
  expect(totals).toEqual(["2 passed, 2 failed", "4 passed, 0 failed"]);
});

test("a word in a grammar's place is told its flag", () => {
  const { stderr, status } = morphata(["analyze", "examples/english", "cats"]);
  expect([stderr, status]).toEqual([expect.stringContaining("write -w cats"), 1]);
});

test("blowup does not take relational sources for a compiled transducer", () => {
  expect(() => open("examples/english-relational/plurals.rel").blowup()).toThrow(
    /this kind of grammar: blowup measures/,
  );
});
