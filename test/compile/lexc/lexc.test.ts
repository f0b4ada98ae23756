import { expect, test } from "vitest";
import { errorsOf, grammar, outputs, warningsOf } from "../../support/grammars";

const formsOf = (files) => [...grammar(files).paradigm()].map(({ analysis, word }) => `${analysis}/${word}`).sort();

test.each([
  ["pairs with an empty side", "LEXICON Root\na: # ; :b # ; : # ; c : d # ;", ["/", "/b", "a/", "c/d"]],
  ["zeros and escapes", "LEXICON Root\na0b:%00 # ; %;%!%%%  # ;", [";!% /;!% ", "ab/0"]],
  [
    "a zero inside a multichar symbol",
    "Multichar_Symbols A0 B%0\nLEXICON Root\nA0:B0 # ; A%00 # ;",
    ["A0/A0", "A0/B0"],
  ],
  ["comments and glosses", 'LEXICON Root ! x # ;\na # "a ; gloss" ;', ["a/a"]],
  ["END", "LEXICON Root\na # ;\nEND\nb c d e", ["a/a"]],
  ["the first lexicon, where there is no Root", "LEXICON A\na B ;\nLEXICON B\nb # ;", ["ab/ab"]],
  ["Root, wherever it stands", "LEXICON B\nb # ;\nLEXICON Root\na B ;", ["ab/ab"]],
  [
    "definitions",
    "Definitions V = a | e ; W=V V:0;\nLEXICON Root\n<k W> # ;",
    ["kaa/ka", "kae/ka", "kea/ke", "kee/ke"],
  ],
  ["expressions", 'LEXICON Root\n< {ab}:0 "+N":%+ (c) > # ; <x^<2> # ;', ["/", "ab+N/+", "ab+Nc/+c", "x/x"]],
  [
    "entries that look like headings",
    "LEXICON Root\nLexicon # ;\nDefinitions # ;",
    ["Definitions/Definitions", "Lexicon/Lexicon"],
  ],
])("reads %s", (_what, text, forms) => {
  expect(formsOf({ "a.lexc": text })).toEqual(forms);
});

test("several files are one text", () => {
  const files = { "a.lexc": "Multichar_Symbols +N\nLEXICON Root\na N ;", "b.lexc": "b N ;\nLEXICON N\n+N:0 # ;" };
  expect(formsOf(files)).toEqual(["a+N/a", "b+N/b"]);
});

test("weights add along a path", () => {
  const text = 'LEXICON Root\na N "weight: 0.1" ;\nLEXICON N\n<b::0.2> # "x weight: 3" ;';
  expect(grammar({ "a.lexc": text }).analyze("ab")).toEqual([{ output: "ab", weight: 3.3 }]);
});

test("any symbol includes those of other entries", () => {
  const morphology = grammar({ "a.lexc": "LEXICON Root\n<?:x> # ;\nlate # ;" });
  expect(["l", "ж"].map((input) => outputs(morphology.generate(input)))).toEqual([["x"], ["x"]]);
});

test("an undefined continuation class is a warning", () => {
  const files = { "a.lexc": "LEXICON Root\na # ;\nb  Missing ;" };
  expect(warningsOf(files)).toEqual([expect.stringMatching(/^a.lexc:3:4: the lexicon Missing is not defined/)]);
  expect(formsOf(files)).toEqual(["a/a"]);
});

test.each([
  ["LEXICON Root\ncat #\ndog # ;", 'a.lexc:2:6: expected ";" after the continuation class'],
  ["LEXICON Root\n𐐀 b c ;", 'a.lexc:2:5: expected ";" after the continuation class, but found "c"'],
  ["LEXICON Root\n< (a ] > # ;", `a.lexc:2:6: expected an operator or ")", but found "]"`],
  ["cat # ;", 'a.lexc:1:1: expected Multichar_Symbols, Definitions or LEXICON, but found "cat"'],
  ["", "a.lexc:1:1: there is no LEXICON"],
])("%j is an error at its place", (text, error) => {
  expect(errorsOf({ "a.lexc": text })[0]).toEqual(error);
});
