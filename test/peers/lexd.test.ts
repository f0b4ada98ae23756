import fc from "fast-check";
import { expect, test } from "vitest";
import { accepts, counterexample, difference, isEmpty, readMachine } from "../../fsa";
import { folderWith, run, STAND_IN } from "../support/command";
import { grammar } from "../support/grammars";
import { lexdGrammars } from "../support/random-lexd";

const machineOf = (text) => readMachine(new TextEncoder().encode(text || "0\t1\t@0@\t@0@\n"));
const standIn = (command, options) => run("sh", ["-c", command.replaceAll("%", `${STAND_IN} `)], options);

/** Our machine and lexd's for each seeded grammar that lexd compiles. */
function* bothMachines(numRuns, nestsLoops) {
  let count = 0;
  for (const text of fc.sample(lexdGrammars({ hasRegexes: true, nestsLoops }), { seed: 33, numRuns })) {
    const real = run("timeout", ["2", "lexd"], { input: text });
    // lexd refuses filters that contradict each other across patterns, and some collations. Here they have a meaning.
    if (real.status === 124 || /Incompatible tag filters|free variation/.test(real.stderr)) continue;
    expect(real.status, text + real.stderr).toBe(0);
    yield [grammar({ "g.lexd": text }).transducer(), machineOf(real.stdout), text];
    count++;
  }
  expect(count).toBeGreaterThan(numRuns / 2);
}

test("random grammars have the same pairs as in lexd", () => {
  for (const [ours, real, text] of bothMachines(400, false)) expect(counterexample(ours, real), text).toBeUndefined();
}, 300_000);

test("where loops are nested, lexd at times has more words, and never fewer", () => {
  for (const [ours, real, text] of bothMachines(150, true)) expect(isEmpty(difference(ours, real)), text).toBe(true);
  const text = "PATTERNS\n([a] [b]+)?\n";
  const machines = [grammar({ "g.lexd": text }).transducer(), machineOf(run("lexd", [], { input: text }).stdout)];
  expect(machines.map((fst) => accepts(fst, "b"))).toEqual([false, true]);
}, 300_000);

const side = fc
  .array(fc.constantFrom("a", "b", "c", "e\u0301", "<t>"), { maxLength: 5 })
  .map((symbols) => symbols.join(""));
const ENTRIES = fc.sample(fc.tuple(side, side), { seed: 33, numRuns: 300 }).map((sides) => sides.join(":"));
const SIGNS =
  String.raw`a\:b a\ b a\#b <a  b> {a<b>}c a>b} \<a> 0 @0@ a/b \/a a|b(c)? ε /[<x>a-c-e]/ /c[ab]:[de]f/ /(ab):c/ /a  b/ /[+--]/ /[]:a/`.split(
    /(?<![\\ ]) (?! )/,
  );
const LETTERS = ["किक्ष", "\u1100\u1161", "\u2764\ufe0f\u200d\u2764", "\u0301a", "a:\u0301", "a\u00a0b", "กำ"];
const FILES = {
  "words.lexd": `PATTERNS\nWord\nLEXICON Word\n${[...ENTRIES, ...SIGNS, ...LETTERS].join("\n")}\n`,
  "tied.lexd": "PATTERNS\n:A B[x] A: [c]?\nLEXICON A\n<p>:p\n<q>:q\nLEXICON B\nb[x]\nd\n",
};

test.each(["", "-a", "-c", "-U", "--compress --no-combine"])(
  "the stand-in aligns and splits as lexd %s does",
  (flags) => {
    const cwd = folderWith(FILES);
    const [real, ours] = ["", "%"].map((prefix) =>
      machineOf(standIn(`${prefix}lexd ${flags} words.lexd`, { cwd }).stdout),
    );
    expect(real.arcCount).toBeGreaterThan(300);
    expect(counterexample(ours, real)).toBeUndefined();
  },
);

test.each([
  "lexd <tied.lexd | hfst-txt2fst | hfst-fst2strings | sort",
  "lexd tied.lexd out.att && lt-comp rl out.att out.bin >log && echo pbc | lt-proc out.bin",
  ...["-f", "-t", "-m"].map(
    (flag) => `lexd ${flag} tied.lexd | hfst-txt2fst | hfst-fst2strings -X obey-flags | sort -u`,
  ),
  "lexd -x tied.lexd 2>&1 >out.att | grep -v ^Lexicons | sort",
  "lexd -V | head -1",
])("%s", (command) => {
  const [real, ours] = ["", "%"].map((prefix) => standIn(prefix + command, { cwd: folderWith(FILES) }).stdout);
  expect(real).not.toBe("");
  expect(ours).toBe(real);
});

test("with -b the stand-in writes a generator for lt-proc", () => {
  expect(
    standIn("%lexd -b tied.lexd out.bin && echo '^b<q>$' | lt-proc -g out.bin", { cwd: folderWith(FILES) }).stdout,
  ).toBe("qb\n");
});
