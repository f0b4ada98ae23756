import { expect, test } from "vitest";
import { folderWith, morphata } from "../../support/command";

test("an intersection takes several files, and warns of another problem's grammar in its folder", () => {
  const cwd = folderWith({ "a.att": "0 1 a\n1 1 b\n1\n", "b.att": "0 1 a\n1 2 b\n2\n", "out/sat.rul": "" });
  const { status, stderr } = morphata(["reduce", "intersection", "a.att", "b.att", "-o", "out"], { cwd });
  expect([status, stderr]).toEqual([0, expect.stringContaining("out also holds sat.rul")]);
  expect(morphata(["generate", "out/intersection.rul"], { cwd, input: "[]\n" }).stdout).toContain("[]\t[ab]\n");
});
