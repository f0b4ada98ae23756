import { expect, test } from "vitest";
import { CLI, folderWith, morphata, run } from "../../support/command";

const OLD_FAULTS = ["Alpha", "Beta", "Gamma", "Delta"].map((name) => `a ${name} ;\n`).join("");
const LEXICON = `LEXICON Root\n${OLD_FAULTS}b Nouns ;\nc Nuons ;\nLEXICON Nouns\n# ;\n`;

test("a fresh slip is among the few warnings of its kind that are shown, and check lists all", () => {
  const cwd = folderWith({ "g.lexc": LEXICON });
  const { stderr } = morphata(["info", "g.lexc"], { cwd });
  expect(stderr).toMatch(/^g.lexc:7:3: warning: .*did you mean Nouns\? \[undefined-lexicon\]\nc Nuons ;\n {2}\^{5}\n/);
  expect(stderr).toContain("and 2 more [undefined-lexicon]");
  const checked = morphata(["check", "g.lexc"], { cwd });
  expect(checked.stdout.match(/warning:/g)).toHaveLength(5);
  expect(checked).toMatchObject({ stdout: expect.stringMatching(/\nno errors, 5 warnings\n$/), stderr: "", status: 0 });
  expect(morphata(["check", "g.lexc", "--strict"], { cwd }).status).toBe(1);
  expect(morphata(["check", "g.lexc", "--json", "--silence", "undefined-lexicon"], { cwd }).stdout).toBe("[]\n");
});

test("check gives errors as data too", () => {
  const { stdout, status } = morphata(["check", "g.regex", "--json"], { cwd: folderWith({ "g.regex": "a | ];" }) });
  expect(JSON.parse(stdout)).toMatchObject([
    { file: "g.regex", line: 1, column: 5, severity: "error", code: "syntax" },
  ]);
  expect(status).toBe(1);
});

test("colours are ours alone, and NO_COLOR turns them off", () => {
  const cwd = folderWith({ "g.lexc": "LEXICON Root\n\x1b[5m X ;\n" });
  const shown = (...variables) => run("env", [...variables, process.execPath, CLI, "info", "g.lexc"], { cwd }).stderr;
  expect(shown("NO_COLOR=", "FORCE_COLOR=1")).toContain("\x1b[1;33mwarning:");
  expect(shown("NO_COLOR=", "FORCE_COLOR=1")).not.toContain("\x1b[5m");
  expect(shown("NO_COLOR=1", "FORCE_COLOR=1")).not.toContain("\x1b");
});
