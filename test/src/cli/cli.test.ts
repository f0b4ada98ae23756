import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, morphata } from "../../support/command";

test("analyze prints what flookup prints", () => {
  expect(morphata(["analyze", "examples/english"], { input: "flies\nxyz\n" })).toEqual({
    stdout: "flies\tfly+N+Pl\nflies\tfly+V+3Sg\n\nxyz\t+?\n\n",
    stderr: "",
    status: 0,
  });
});

test("a compiled machine generates, with weights and as JSON", () => {
  const cwd = folderWith({ "a.lexc": 'LEXICON Root\na:b # "weight: 1.5" ;' });
  expect(morphata(["compile", "a.lexc", "-o", "a.mfst"], { cwd }).status).toBe(0);
  expect(morphata(["generate", "a.mfst", "-w", "a", "-w", "b", "--weights"], { cwd }).stdout).toBe(
    "a\tb\t1.5\n\nb\t+?\n\n",
  );
  expect(JSON.parse(morphata(["generate", "a.mfst", "-w", "a", "--format", "jsonl"], { cwd }).stdout)).toEqual({
    input: "a",
    results: [{ output: "b", weight: 1.5 }],
    complete: true,
  });
  expect(JSON.parse(morphata(["info", "a.mfst", "--json"], { cwd }).stdout)).toMatchObject({ states: 3, arcs: 2 });
});

test("a folder's lexicons are read with root.lexc first", () => {
  const cwd = folderWith({ "a.lexc": "b # ;", "root.lexc": "LEXICON Root\na # ;", "notes.txt": "" });
  expect(morphata(["paradigm", "."], { cwd }).stdout).toBe("a\ta\nb\tb\n");
});

test("a cut-off answer is marked, and the next input still runs", () => {
  const cwd = folderWith({ "a.lexc": "LEXICON Root\nb Loop ; c # ;\nLEXICON Loop\na:0 Loop ; # ;" });
  const { stdout, stderr, status } = morphata(["analyze", "a.lexc", "--max-results", "2"], { cwd, input: "b\nc\n" });
  expect(stdout).toBe("b\tb\nb\tba\nb\t+...\n\nc\tc\n\n");
  expect(stderr).toContain("infinitely many");
  expect(status).toBe(3);
});

test("paradigm says when there is more", () => {
  const { stdout, stderr } = morphata(["paradigm", "examples/english", "--limit", "3"]);
  expect(stdout.trimEnd().split("\n")).toHaveLength(3);
  expect(stderr).toContain("more than these 3");
});

test("a syntax error shows its place and leaves the old output alone", () => {
  const cwd = folderWith({ "a.lexc": "LEXICON Root\ncat N x ;\n", "a.mfst": "old" });
  const { stderr, status } = morphata(["compile", "a.lexc", "-o", "a.mfst"], { cwd });
  expect(stderr).toBe(
    'a.lexc:2:7: error: expected ";" after the continuation class, but found "x"\ncat N x ;\n      ^\n',
  );
  expect(status).toBe(1);
  expect(readFileSync(join(cwd, "a.mfst"), "utf8")).toBe("old");
  expect(readdirSync(cwd)).toEqual(["a.lexc", "a.mfst"]);
});

test.each([
  [["analyze", "nowhere.lexc"], 1, "cannot read nowhere.lexc: no such file"],
  [["analyze", "package.json"], 1, "package.json: "],
  [["compile", "examples/english", "-o", "/nowhere/a.mfst"], 1, "cannot write /nowhere/a.mfst"],
  [["compile", "examples/english", "-o", "a.txt"], 2, "the extension must tell the format"],
  [["analyze"], 2, "missing required argument"],
  [["analyse", "x"], 2, "unknown command"],
  [["info", "examples/english", "--max-states", "20"], 3, "raise it with --max-states"],
])("%j exits with %d and a message", (args, status, message) => {
  const result = morphata(args);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});
