import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Lookup } from "../../../fsa";
import { regex } from "../../../src";
import { folderWith, morphata } from "../../support/command";
import { errorsOf, grammar, outputs, warningsOf } from "../../support/grammars";

test.each([
  ["a:b c* | d", "acc", "bcc"],
  ["{ab}:c .x. d", "ab", "d"],
  ["~a* & ?^2", "ab", "ab"],
  ["$.a - $?b", "abb", "abb"],
  ["[a b c] ./. x", "axbc", "axbc"],
  ["[a b c] ./. x", "xabc", ""],
  ["[a b] <> c:d", "acb", "adb"],
  ["[a:x | b:y] .P. [b:z | c:w]", "b", "y"],
  ["[a:x] .p. [b:x | b:y]", "b", "y"],
  ["[a:x | a:y] .O. x", "a", "x"],
  ["[a:x | a:y] .O. z", "a", "x y"],
  ["[a < b] & [b > c]", "cab", "cab"],
  ["[a:b c:d].r.i", "db", "ca"],
  ["`[a b, a, x y]", "xb", "xb"],
  ['"+N" %0 "\\t"', "+N0\t", "+N0\t"],
  ["a => b _ , _ .#.", "baa", "baa"],
  ["a => b _ , _ .#.", "aa", ""],
  ["a -> b || a _", "aaa", "abb"],
  ["a -> b // a _", "aaa", "aba"],
  ["a -> b \\\\ _ a", "aaa", "aba"],
  ["a -> b \\/ b _", "baa", "bbb"],
  ["a (->) b", "aж", "aж bж"],
  ["a+ -> x", "aa", "x xx"],
  ["a+ @-> x", "aaa", "x"],
  ["a+ @> x", "aaa", "xxx"],
  ["{ab} | {bc} @-> x", "abc", "xc"],
  ["{ab} | {bc} ->@ x", "abc", "ax"],
  ["a a+ >@ x", "aaa", "ax"],
  ["a <- b", "a", "a b"],
  ["a <-> b", "ab", ""],
  ["a <-> b || _ c", "acb", "bcb"],
  ["[..] -> x || a _", "aa", "axax"],
  ["[. a* .] -> x", "a", "xxx"],
  ["a+ @-> %< ... %>", "baab", "b<aa>b"],
  ["a -> b, b -> a", "ab", "ba"],
  ["a -> b || _ b ,, b -> c || a _", "ab", "bc"],
  ["a:b -> || _ c", "aac", "abc"],
  ["? -> x || .#. _", "жж", "xж"],
])("%s maps %j to %j", (expression, input, expected) => {
  expect(outputs(new Lookup(regex(expression), "upper").apply(input)).join(" ")).toBe(expected);
});

test("weights and definitions reach an expression", () => {
  const fst = regex("V::1.5 [a -> b::2]", { definitions: { V: regex("e | i") } });
  expect(new Lookup(fst, "upper").apply("eaa")).toEqual([{ output: "ebb", weight: 5.5 }]);
});

const formsOf = (script, files = {}) =>
  [...grammar({ "s.xfst": script, ...files }).paradigm()]
    .map(({ analysis, word }) => `${analysis}/${word}`)
    .sort()
    .join(" ");

test.each([
  ["define Twice(X) X X;\nregex Twice(a:b) (c);", "aa/bb aac/bbc"],
  ["regex a;\nregex b;\nconcatenate net", "ba/ba"],
  ["regex b:c;\nregex a:b;\ncompose", "a/c"],
  ["regex a; regex b; turn stack\ncrossproduct net", "a/b"],
  ["regex a:b;\ndefine X\nregex X.i;", "b/a"],
  ["regex a b:a;\nsubstitute symbol x for a", "xb/xx"],
  ["regex a b:c;\nsubstitute label x:y for b:c", "ax/ay"],
  ["define D {de};\nregex a x;\nsubstitute defined D for x", "ade/ade"],
  ['regex ["@P.F.a@" a | b] "@R.F@";\neliminate flag F\nregex a;\nintersect net', "a/a"],
  ['regex a "@P.F.a@" b;\ndefine L;\nset flag-is-epsilon ON\nregex L .o. [b -> c || a _];', "ab/ac"],
  ['regex 0:"^[" 0:%{ {ab} 0:%} x:%^ 0:2 0:"^]";\ncompile-replace lower', "abx/abab"],
  ["regex a;\nquit\nregex b;", "a/a"],
])("the script %j", (script, forms) => {
  expect(formsOf(script)).toBe(forms);
});

test("a script reads other files, which are then no sources of their own", () => {
  const files = {
    "l.lexc": "LEXICON Root\na # ;",
    "more.xfst": "define More b;",
    "w.txt": "cd\ne\n",
    "m.att": "0\t1\tf\tg\n1\n",
  };
  const script =
    'read lexc l.lexc\nsource more.xfst\nread text w.txt\nread att m.att\nregex More | @"m.att".i;\nunion net';
  const { "m.att": att, ...sources } = files;
  const forms = [
    ...grammar(
      { "s.xfst": script, ...sources },
      { readFile: (name) => (name === "m.att" ? att : undefined) },
    ).paradigm(),
  ];
  expect(forms.map(({ word }) => word).sort()).toEqual(["a", "b", "cd", "e", "f", "g"]);
});

test("a script after a lexicon is a stage of the cascade", () => {
  expect(formsOf("regex a -> b || c _;", { "l.lexc": "Multichar_Symbols @P.F.V@\nLEXICON Root\nc@P.F.V@a # ;" })).toBe(
    "ca/cb",
  );
});

test("run prints and writes, and a grammar does neither", () => {
  const script =
    "echo hi there\nregex a:b | c;\ndown a\nup x\nprint words\ntest functional\ntest identity\nsave stack out.mfst\nclear\nload out.mfst\nwrite att\n";
  const cwd = folderWith({ "s.xfst": script.replace("clear\nload out.mfst\n", "") });
  expect(morphata(["analyze", "s.xfst", "-w", "b"], { cwd }).stdout).toBe("b\ta\n\n");
  expect(readdirSync(cwd)).toEqual(["s.xfst"]);
  expect(morphata(["run"], { cwd, input: script }).stdout).toBe(
    "hi there\nb\n???\na:b\nc\n1 (1 = TRUE, 0 = FALSE)\n0 (1 = TRUE, 0 = FALSE)\n0\t1\ta\tb\n0\t1\tc\tc\n1\n",
  );
  expect(readFileSync(join(cwd, "out.mfst")).length).toBeGreaterThan(0);
});

test.each([
  ["regex a -> ;", 's.xfst:1:12: expected an expression, but found ";"'],
  ["regex [a;", 's.xfst:1:9: expected an operator or "]", but found ";"'],
  ["system rm -rf x", 's.xfst:1:1: "system" is refused: a grammar never runs a program'],
  ["regex a;\napply left x", 's.xfst:2:1: the command "apply left" is not supported'],
  ["regex a;\nminus net", "s.xfst:2:1: this needs 2 machines on the stack, which has 1"],
  ["define F(x) x;\nregex F(a, b);", "s.xfst:2:7: F takes 1 argument, and not 2"],
  ["source s.xfst", "s.xfst:1:8: the files include each other in a circle: s.xfst, s.xfst"],
  ["define A a;", 's.xfst:1:12: the script leaves no machine on the stack: end it with "regex ...;"'],
])("%j is an error at its place", (script, error) => {
  expect(errorsOf({ "s.xfst": script })).toEqual([error]);
});

test("an error in a sourced file has its own place", () => {
  expect(errorsOf({ "s.xfst": "source t.xfst\nregex a;", "t.xfst": "\ndefine A |;" })).toEqual([
    't.xfst:2:10: expected an expression, but found "|;"; for the character |, write %|',
  ]);
});

test("a name that looks like a misspelled definition gets a warning", () => {
  expect(warningsOf({ "s.xfst": "define Vowel a;\nregex Vowle ch;" })).toEqual([
    "s.xfst:2:7: Vowle is not defined, so it is taken as one symbol; did you mean Vowel?",
  ]);
});

test("a blow-up ends at the state budget", () => {
  const { status, stderr } = morphata(["run", "--max-states", "5000"], { input: "regex [a|b]* a [a|b]^40;" });
  expect([status, stderr]).toEqual([3, expect.stringContaining("determinization passed the limit maxStates = 5000")]);
});
