import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { load } from "../../src";
import { folderWith, run } from "../support/command";
import { SAMPLE_ANALYSES, SAMPLE_LEXICON, SAMPLE_WORDS } from "../support/format-samples";
import { grammar } from "../support/grammars";

const LEXICONS = {
  weighted: SAMPLE_LEXICON.replace(" < q ? ?:x > # ;", ""),
  unweighted: SAMPLE_LEXICON.replace(" < q ? ?:x > # ;", "").replace(/"weight.*?"/g, ""),
};

function shell(script, cwd, inputs = []) {
  const { stdout, stderr, status } = run("bash", ["--norc", "-o", "pipefail", "-c", script], {
    cwd,
    input: inputs.map((input) => `${input}\n`).join(""),
  });
  expect(status, stderr).toBe(0);
  return stdout;
}

/** Lines of input, output and perhaps weight, in order. */
function theirs(stdout, withWeights) {
  const rows = stdout
    .split("\n")
    .filter((line) => line !== "" && !line.includes("+?"))
    .map((line) => line.split("\t"));
  return rows
    .map(([input, output, weight]) => [input, output, withWeights ? Math.round((weight ?? 0) * 100) : ""].join(" "))
    .sort();
}

const ours = (morphology, direction, inputs, withWeights) =>
  inputs
    .flatMap((input) =>
      morphology[direction](input).map(({ output, weight }) =>
        [input, output, withWeights ? Math.round(weight * 100) : ""].join(" "),
      ),
    )
    .sort();

describe.each(Object.entries(LEXICONS))("a %s machine", (_kind, lexicon) => {
  const source = grammar({ "a.lexc": lexicon });

  test.each([
    ["hfstol", false, "hfst-lookup -q a.hfstol", "analyze", true],
    ["hfstol", true, "hfst-lookup -q a.hfstol", "generate", true],
    ["hfstol", false, "hfst-optimized-lookup -w a.hfstol", "analyze", true],
    ["hfstol", false, "hfst-fst2fst -t a.hfstol -o b.hfst </dev/null && hfst-lookup -q b.hfst", "analyze", true],
    ["att", false, "hfst-txt2fst a.att -o a.hfst </dev/null && hfst-lookup -q a.hfst", "generate", true],
    ["fst", false, "flookup a.fst", "analyze", false],
    ["fst", false, "flookup -i a.fst", "generate", false],
    [
      "fst",
      false,
      `foma -q -e 'regex @"a.fst" | z;' -e 'save stack b.fst' -s >/dev/null </dev/null && flookup b.fst`,
      "analyze",
      false,
    ],
  ])("that we write as %s (inverted: %s) answers in: %s", (format, invert, script, direction, withWeights) => {
    const inputs = direction === "analyze" ? SAMPLE_WORDS : SAMPLE_ANALYSES;
    const cwd = folderWith({ [`a.${format}`]: source.save({ format, invert }) });
    expect(theirs(shell(script, cwd, inputs), withWeights)).toEqual(ours(source, direction, inputs, withWeights));
  });

  test.each([
    ["hfst-lexc -q a.lexc | hfst-invert | hfst-fst2fst -w -o out", false, true],
    ["hfst-lexc -q a.lexc | hfst-fst2fst -w -o out", true, true],
    ["hfst-lexc -q a.lexc | hfst-invert | hfst-fst2fst -O -o out", false, false],
    ["hfst-lexc -q a.lexc | hfst-invert | hfst-fst2fst -w -b -o out", false, true],
    ["hfst-lexc -q a.lexc | hfst-fst2txt -o out", false, true],
    ["foma -q -e 'read lexc a.lexc' -e 'save stack out' -s", false, false],
    ["foma -q -e 'read lexc a.lexc' -e 'write att > out' -s", false, false],
  ])("from: %s answers here", (script, invert, withWeights) => {
    const cwd = folderWith({ "a.lexc": `${lexicon.replaceAll("; ", ";\n")}\n` });
    shell(script, cwd);
    const loaded = load(readFileSync(join(cwd, "out")), { invert });
    expect(ours(loaded, "analyze", SAMPLE_WORDS, withWeights)).toEqual(
      ours(source, "analyze", SAMPLE_WORDS, withWeights),
    );
    expect(ours(loaded, "generate", SAMPLE_ANALYSES, withWeights)).toEqual(
      ours(source, "generate", SAMPLE_ANALYSES, withWeights),
    );
  });
});

test("unknown symbols survive in both directions", () => {
  const source = grammar({ "s.xfst": "regex a -> b || _ \\c;" });
  const words = ["aж", "ac", "aab", "жa"];
  const cwd = folderWith({
    "a.hfstol": source.save({ format: "hfstol", invert: true }),
    "a.fst": source.save({ format: "fst" }),
  });
  for (const script of ["hfst-lookup -q a.hfstol", "flookup -i a.fst"])
    expect(theirs(shell(script, cwd, words), false)).toEqual(ours(source, "generate", words, false));
  shell("echo 'a -> b || _ \\c' | hfst-regexp2fst | hfst-fst2fst -w -o b.hfstol", cwd);
  expect(ours(load(readFileSync(join(cwd, "b.hfstol")), { invert: true }), "generate", words, false)).toEqual(
    ours(source, "generate", words, false),
  );
});
