import { expect, test } from "vitest";
import { folderWith, morphata } from "../../support/command";

test("suggest prints as analyze does, nearest first", () => {
  expect(morphata(["suggest", "examples/english", "--limit", "2", "--weights"], { input: "Citys\nqqqqqq\n" })).toEqual({
    stdout: "Citys\tcity\t1.25\n\nqqqqqq\t+?\n\n",
    stderr: "",
    status: 0,
  });
});

test("a cut-off search is marked", () => {
  const { stdout, stderr, status } = morphata(["suggest", "examples/english", "-w", "citys", "--max-steps", "20"]);
  expect([stdout, status]).toEqual(["citys\t+...\n\n", 3]);
  expect(stderr).toContain("--max-steps");
});

test("paradigm says when nothing has the prefix", () => {
  const cwd = folderWith({ "a.lexc": "LEXICON Root\na Root ; b # ;" });
  expect(morphata(["paradigm", "a.lexc", "--prefix", "aab"], { cwd }).stdout).toBe("aab\taab\n");
  expect(morphata(["paradigm", "a.lexc", "--prefix", "c"], { cwd })).toEqual({
    stdout: "",
    stderr: 'no analysis starts with "c"\n',
    status: 0,
  });
});
