import { spawn } from "node:child_process";
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { CompileCache } from "../../../src";
import { CLI, folderWith, morphata, run } from "../../support/command";
import { grammar, outputs } from "../../support/grammars";

const LEXICON = "LEXICON Root\ncafé # ;\nœuf # ;\n";
const ANSWER = "café\tcafé\n\nœuf\tœuf\n\n";
const WINDOWS_1252 = (text) => Buffer.from(text.replace("œ", "\x9c"), "latin1");

test.each([
  ["a byte-order mark", Buffer.from("\uFEFFcafé\nœuf\n")],
  ["CRLF and no final newline", Buffer.from("café\r\nœuf")],
  ["CR", Buffer.from("café\rœuf\r")],
  ["UTF-16", Buffer.from("\uFEFFcafé\r\nœuf\r\n", "utf16le")],
  ["UTF-16 with no mark", Buffer.from("café\nœuf\n", "utf16le").swap16()],
])("standard input with %s", (_form, input) => {
  expect(morphata(["analyze", "a.lexc"], { cwd: folderWith({ "a.lexc": LEXICON }), input })).toEqual({
    stdout: ANSWER,
    stderr: "",
    status: 0,
  });
});

test("a legacy code page is named with its line, and --encoding then reads it", () => {
  const cwd = folderWith({ "a.lexc": WINDOWS_1252(LEXICON), "b.lexc": LEXICON });
  const input = WINDOWS_1252("café\nœuf\n");
  expect(morphata(["analyze", "a.lexc"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^a.lexc:2:4: error: .*--encoding/),
  });
  expect(morphata(["analyze", "b.lexc"], { cwd, input })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^standard input:1: error: .*--encoding/),
  });
  expect(morphata(["analyze", "a.lexc", "--encoding", "windows-1252"], { cwd, input }).stdout).toBe(ANSWER);
  expect(morphata(["analyze", "a.lexc", "--encoding", "windows-1252"], { cwd, input: "café\nœuf\n" }).stdout).toBe(
    ANSWER,
  );
});

test("a word is looked up as typed, and failing that trimmed and in the other normal form", () => {
  const morphology = grammar({ "a.lexc": `${LEXICON}n\u0303 # ;\nspaced:œuf%  # ;` });
  expect([" cafe\u0301\t", "ñ", "œuf ", "Café"].map((word) => outputs(morphology.analyze(word)))).toEqual([
    ["café"],
    ["n\u0303"],
    ["spaced"],
    [],
  ]);
});

test("folding case adds the lower-case readings", () => {
  const morphology = grammar({ "a.lexc": `${LEXICON}Bill # ; bill # ;` }, { foldCase: true });
  expect(["Bill", "CAFÉ", "bill"].map((word) => outputs(morphology.analyze(word)))).toEqual([
    ["Bill", "bill"],
    ["café"],
    ["bill"],
  ]);
});

test.each([
  [{ "a.xfst": `regex ${"[".repeat(100_000)}a${"]".repeat(100_000)};` }, [], "--max-nesting"],
  [{ "a.twol": `Alphabet a ; Rules "r" a => ${"[".repeat(100_000)}` }, [], "--max-nesting"],
  [{ "a.cuf": `a := ${"(".repeat(100_000)}` }, [], "--max-nesting"],
  [{ "a.rel": `${"[".repeat(100_000)}.` }, [], "--max-nesting"],
  [{ "a.dm": `input ${"(".repeat(100_000)}` }, [], "--max-nesting"],
  [{ "a.lexc": LEXICON }, ["--max-line-length", "8"], "line 1 of a.lexc .*--max-line-length"],
  [{ "a.lexc": LEXICON }, ["--max-line-length", "15"], "line 2 of standard input .*--max-line-length"],
  [{ "a.lexc": "LEXICON Root\nx:a Root ; y:a Root ; # ;" }, ["--max-results", "5"], "--max-results"],
  [{ "a.lexc": "LEXICON Root\na Root ; # ;" }, ["--max-steps", "5"], "--max-steps"],
])("past limit %#, the exit status is 3 and the message tells how to raise it", (files, args, hint) => {
  const { status, stderr } = morphata(["analyze", Object.keys(files)[0], ...args], {
    cwd: folderWith(files),
    input: `a\n${"a".repeat(20)}\n`,
  });
  expect([status, stderr]).toEqual([3, expect.stringMatching(hint)]);
});

test("a closed pipe ends the run quietly", () => {
  const { stdout, stderr } = run("bash", [
    "--norc",
    "-c",
    `yes flies | "${process.execPath}" "${CLI}" analyze examples/english | head -1`,
  ]);
  expect([stdout, stderr]).toEqual(["flies\tfly+N+Pl\n", ""]);
});

test("a write that fails halfway leaves the old output whole", () => {
  const cwd = folderWith({ "a.mfst": "old" });
  const { status, stderr } = run("bash", [
    "--norc",
    "-c",
    `trap '' XFSZ; ulimit -f 1; "${process.execPath}" "${CLI}" compile examples/english -o "${cwd}/a.mfst"`,
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("cannot write")]);
  expect([readdirSync(cwd), readFileSync(join(cwd, "a.mfst"), "utf8")]).toEqual([["a.mfst"], "old"]);
});

test("a cache compiles again only what changed, and repeats its warnings", () => {
  const cache = new CompileCache();
  const lexiconOf = (files) => grammar(files, { cache }).transducer();
  const files = { "a.lexc": `${LEXICON}x Lost ;` };
  const pairs = lexiconOf(files).alphabet.sigma;
  expect(grammar(files, { cache }).warnings).toHaveLength(1);
  expect(pairs).not.toContain("z");
  expect(lexiconOf({ "a.lexc": `${LEXICON}z # ;` }).alphabet.sigma).toContain("z");
  const steps = [];
  for (const entry of ["a", "a", "b"]) {
    const script = { "s.xfst": "read lexc l.lexc", "l.lexc": `LEXICON Root\n${entry} # ;` };
    expect(outputs(grammar(script, { cache, onProgress: (step) => steps.push(step) }).analyze(entry))).toEqual([entry]);
  }
  expect(steps.filter((step) => step === "reading l.lexc")).toHaveLength(2);
});

test("--watch follows edits, and outlives an error", async () => {
  const cwd = folderWith({ "a.lexc": LEXICON });
  const child = spawn(process.execPath, [CLI, "compile", ".", "-o", "a.mfst", "--watch"], { cwd });
  onTestFinished(() => child.kill());
  const edits = ["LEXICON Root\nbroken", `${LEXICON}new # ;\n`];
  const reports = [];
  for await (const line of createInterface({ input: child.stderr })) {
    if (!line.endsWith("watching for changes")) continue;
    if (reports.push(line.split(" ")[0]) === 3) break;
    writeFileSync(join(cwd, "edit.tmp"), edits.shift());
    renameSync(join(cwd, "edit.tmp"), join(cwd, "a.lexc"));
  }
  expect(reports).toEqual(["wrote", "a.mfst", "wrote"]);
  expect(morphata(["analyze", "a.mfst", "-w", "new"], { cwd }).stdout).toBe("new\tnew\n\n");
});
