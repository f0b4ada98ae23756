import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { COMMAND_NAMES } from "../../compile/xfst/interpreter";
import { folderWith, run } from "../support/command";
import { forAll } from "../support/machines";
import { outputOf } from "../support/scripts";

const ask = (command) => ({
  foma: run("foma", ["-e", command, "-s"]).stdout,
  hfst: run("hfst-xfst", ["-p"], { input: `${command}\n` }).stdout,
});

test("every command in the two helps is known, with HFST's short forms", () => {
  const names = Object.values(ask("help")).flatMap((help) =>
    help
      .slice(0, help.search(/^variable /m))
      .split("\n")
      .flatMap((line) =>
        /^\s*\(/.test(line)
          ? line.replace(/[()]/g, "").trim().split(", ")
          : line.split(/\s{2}| [<(>X]|\./)[0].trim() || [],
      ),
  );
  expect(names.length).toBeGreaterThan(250);
  // "show variable" is short for "show variables".
  expect(names.filter((name) => !COMMAND_NAMES.includes(name) && name !== "show variable")).toEqual([]);
});

test("every variable of the two tools is known", () => {
  const names = Object.values(ask("show variables")).flatMap((text) => text.match(/(?<=^ *)[a-z][\w-]+(?= *:)/gm));
  expect(names.length).toBeGreaterThan(50);
  expect(outputOf("show variables").match(/^[\w-]+/gm)).toEqual(expect.arrayContaining(names));
});

const linesOf = (text) =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !/^(?:variable|Writing|Substituted|fails)/.test(line));

function agree(dialect, script, cwd = folderWith()) {
  writeFileSync(join(cwd, "s"), `${script}\n`);
  const { stdout } =
    dialect === "foma" ? run("foma", ["-q", "-f", "s"], { cwd }) : run("hfst-xfst", ["-q", "-F", "s"], { cwd });
  expect(linesOf(outputOf(script, { dialect }))).toEqual(linesOf(stdout));
}

const FOUR = "regex a;\nregex b;\nregex c;\nregex d;\n";
const WORD = 'regex a:b "@P.F.x@" c 0:d "+N":0;\n';

test.each([
  `${FOUR}rotate stack\n${"print words\npop stack\n".repeat(4)}`,
  `${FOUR}save stack x\nclear stack\nload stack x\n${"print words\npop stack\n".repeat(4)}`,
  "regex k a t;\nsubstitute symbol 0 for a\nprint words",
  "regex a b;\ncomplete net\ndown ab\ndown ba",
  `${WORD}print words\nset print-space ON\nprint words\ndown ac+N\nset show-flags ON\ndown ac+N`,
])("both tools run %j alike", (script) => {
  agree("foma", script);
  agree("hfst", script);
});

test.each([
  `${WORD}set print-pairs ON\ndown ac+N\nup bcd`,
  "regex abc:de f;\nletter machine\npr words",
  "regex [?-a]|a|b c;\ncompact sigma\nclose sigma\ndown a\ndown b\ndown bc",
  "regex 0:a b|c;\ntseq\nregex 0:a b;\ntseq\nregex a:b|a:c d;\ntseq",
])("foma runs %j alike", (script) => agree("foma", script));

// foma's "test unambiguous" is not compared: it denies a | 0:a 0:a, in which its own "ambiguous upper" finds nothing.
test("ambiguity is as foma finds it", () => {
  const path = fc.array(fc.constantFrom("a", "b", "a:b", "a:0", "0:a", "b:a", "a*"), { minLength: 1, maxLength: 3 });
  const cwd = folderWith();
  const asked = ["a", "b", "aa", "ab", "ba", "aab"].map((word) => `down ${word}`).join("\n");
  forAll(
    [fc.array(path, { minLength: 2, maxLength: 4 })],
    (paths) =>
      agree(
        "foma",
        `regex ${paths.map((each) => each.join(" ")).join(" | ")};\nambiguous upper\ntest null\n${asked}`,
        cwd,
      ),
    60,
  );
});
