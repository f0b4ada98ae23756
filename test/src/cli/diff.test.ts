import { expect, test } from "vitest";
import { folderWith, morphata } from "../../support/command";

const FILES = {
  "old/words.lexc": "LEXICON Root\ncat # ;\ngoose:geese # ;\n",
  "new.lexc": "LEXICON Root\ncat # ;\ngoose:gooses # ;\n",
  "heavy.att": "0\t1\ta\ta\t2\n1\n",
  "light.att": "0\t1\ta\ta\n1\n",
  "early.xfst": "regex [a:0]* [0:b]*;",
  "late.xfst": "regex [0:b]* [a:0]*;",
};
const diff = (...args: string[]): ReturnType<typeof morphata> =>
  morphata(["diff", ...args], { cwd: folderWith(FILES) });

test("prints losses and gains, and says when the list is cut off", () => {
  expect(diff("old", "new.lexc")).toEqual({ stdout: "-\tgoose\tgeese\n+\tgoose\tgooses\n", stderr: "", status: 1 });
  expect(diff("old", "new.lexc", "--limit", "1")).toEqual({
    stdout: "-\tgoose\tgeese\n",
    stderr: "cut off: there are more changes than these 1; raise it with --limit\n",
    status: 1,
  });
});

test("exits with 0 for the same forms, and says that weights are left aside", () => {
  expect(diff("heavy.att", "light.att", "--json")).toEqual({
    stdout: '{"verdict":"same","changes":[]}\n',
    stderr: "the forms are the same; their weights were not compared\n",
    status: 0,
  });
});

test("exits with 3 when it has neither a change nor a proof", () => {
  const { stdout, stderr, status } = diff("early.xfst", "late.xfst", "--max-steps", "5000");
  expect([stdout, status]).toEqual(["", 3]);
  expect(stderr).toMatch(/not proved the same.*--max-steps/);
});

test("a file that cannot be read is not taken for a difference", () => {
  expect(diff("old", "missing.mfst")).toMatchObject({
    stdout: "",
    stderr: expect.stringContaining("missing.mfst"),
    status: 2,
  });
});

test("swapped sides get a hint", () => {
  const cwd = folderWith({ "old.regex": "a:b;", "new.regex": "b:a;" });
  expect(morphata(["diff", "old.regex", "new.regex"], { cwd }).stderr).toContain("sides swapped");
});
