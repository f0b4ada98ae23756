import { expect, test } from "vitest";
import { CLI, folderWith, morphata, ROOT, run } from "../support/command";

const WORDS = ["flies", "foxes", "cats", "naïve", "", "two words"];

test.each(["text", "jsonl"])("GNU parallel gives the bytes of one process, as %s", (format) => {
  const lines = Array.from({ length: 6000 }, (_, index) => (index % 7 === 6 ? `x${index}` : WORDS[index % 7]));
  const input = `${lines.join("\n")}\n`;
  const cwd = folderWith({ "words.txt": input });
  expect(morphata(["compile", `${ROOT}/examples/english`, "-o", "english.mfst"], { cwd }).status).toBe(0);
  const args = ["analyze", "english.mfst", "--format", format];
  const whole = morphata(args, { cwd, input });
  const splitting = ["--pipepart", "-a", "words.txt", "--block", "12k", "-k", "-j", "2", "--joblog", "jobs", "-q"];
  const split = run("parallel", [...splitting, process.execPath, CLI, ...args], { cwd });

  expect(split.status, split.stderr).toBe(0);
  expect(Number.parseInt(run("wc", ["-l", "jobs"], { cwd }).stdout, 10)).toBeGreaterThan(3);
  expect(whole.stdout).toContain("fly+N+Pl");
  expect(split.stdout).toBe(whole.stdout);
});
