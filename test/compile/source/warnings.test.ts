import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { WARNING_CODES } from "../../../compile/source/codes";
import { excerpt } from "../../../compile/source/excerpt";
import { errorsOf, warningsOf } from "../../support/grammars";

const lexc = (text) => ({ "a.lexc": `Multichar_Symbols +N +Pl {A}\nLEXICON Root\n${text}` });
const CONFLICT = { "r.twol": 'Alphabet a b c a:b a:c ; Rules\n"to b" a:b <= b _ ;\n"to c" a:c <= c b _ ;' };

test.each([
  [
    lexc("a Nuon ;\nb Noun ;\nLEXICON Noun\n# ;"),
    "a.lexc:3:3: the lexicon Nuon is not defined, so this entry leads to no word (with --dialect foma, it ends the word); did you mean Noun?",
  ],
  [lexc("a # ;\nLEXICON Lost\n# ;"), "a.lexc:4:1: no entry leads from Root to the lexicon Lost"],
  [
    lexc("a+N+Sg:a # ;"),
    "a.lexc:3:1: +Sg looks like one symbol, but is not among the Multichar_Symbols, so it is read as several",
  ],
  [
    lexc("a+Plur:a # ;"),
    "a.lexc:3:1: +Plur looks like one symbol, but is not among the Multichar_Symbols, so it is read as several",
  ],
  [lexc("a\u00a0b # ; ! \u200b"), "a.lexc:3:2: this is a no-break space, U+00A0, which counts as a letter"],
  [lexc("a\u200bb # ;"), "a.lexc:3:2: this is an invisible character, U+200B, which counts as a letter"],
  [
    lexc("é # ;\ne\u0301 # ;"),
    "a.lexc:4:1: é is written here with a combining mark, but the grammar also has precomposed letters: use one Unicode normal form",
  ],
  [
    { "r.twol": 'Alphabet a b ; Rules "r" a:b => b _ ;' },
    "r.twol:1:26: a:b is not in the Alphabet, and is feasible only because a rule mentions it",
  ],
  [CONFLICT, 'r.twol:3:1: this rule demands a:c where "to b" on line 2 demands a:b, as in: c b _'],
  [
    { ...lexc("ab # ;"), "r.twol": "Alphabet a a:b ; Rules" },
    "a.lexc:3:1: no pair of r.twol realizes b, so every word with it is blocked",
  ],
  [
    { ...lexc("a{A} # ;"), "r.twol": "Alphabet a ; Rules" },
    "a.lexc:3:1: no pair of r.twol realizes {A}, so it shows in the words as it is",
  ],
])("warning %#", (files, warning) => {
  expect(warningsOf(files)).toEqual([warning]);
  expect(errorsOf(files, { strict: true })).toEqual([warning]);
});

test("a resolved conflict, and text in one normal form, get no warning", () => {
  expect(warningsOf(CONFLICT, { resolve: true })).toEqual([]);
  expect(warningsOf(lexc("e\u0301 # ;"))).toEqual([]);
});

test("each warning has its own place, and one mistake's places are counted past ten", () => {
  const warnings = warningsOf(lexc(`${"a Missing ;\n".repeat(14)}a Other ;`));
  expect(warnings.map((warning) => warning.split(":")[1])).toEqual([3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 17].map(String));
  expect(warnings[9]).toMatch(/Missing is not defined.*\(and in 4 more places\)$/);
});

test("a comment silences a code on its line or the next, and an option everywhere", () => {
  const files = lexc(
    "a A ; ! morphata-ignore undefined-lexicon\na B ;\n! morphata-ignore dialect, undefined-lexicon\na C ;\na D ; ! morphata-ignore dialect",
  );
  expect(warningsOf(files).map((warning) => /lexicon (\w)/.exec(warning)[1])).toEqual(["B", "D"]);
  expect(warningsOf(files, { silence: ["undefined-lexicon"], strict: true })).toEqual([]);
  expect(() => warningsOf(files, { silence: ["undefined-lexicons"] })).toThrow("did you mean undefined-lexicon?");
});

test("the manual explains every code", () => {
  const listed = [...readFileSync("docs/debugging.md", "utf8").matchAll(/^\| `([\w-]+)`/gm)].map(([, code]) => code);
  expect(listed.sort()).toEqual([...WARNING_CODES].sort());
});

test("carets stand under their place, past wide letters and marks, and in a line that is too long", () => {
  const carets = (text) => text;
  expect(excerpt("中e\u0301\tab c", 4, 2, 80, carets)).toBe("中e\u0301 ab c\n    ^^");
  expect(excerpt(`${"a".repeat(99)}X${"b".repeat(99)}`, 99, 1, 8, carets)).toBe("aaaaXbbb\n    ^");
});

test.each([
  ["a.lexc", "LEXICON Root\na b c ;\nok # ;\n<[> # ;"],
  ["a.twol", 'Alphabet a ; Rules\n"r" a => a ;\n"ok" a => _ ;\n"s" a _ ;'],
  ["a.xfst", "regex a;\nregex [;\ndefine A a;\nregex |;"],
  ["a.dm", "features a\n/x/ a\n/y/ [+a]\nnode = "],
  ["a.cuf", "a = b | c.\nd := .\ne := b.\nf( := b."],
  ["a.rel", "_ <= a => _.\na <= .\n_ <= b => _.\n<= a."],
  ["a.ana", 'lexicon "a".\nlexicon a.\nlexicon "b".\nanalogy ([X]).'],
])("one run reports both errors of %s", (name, text) => {
  expect(errorsOf({ [name]: text }).map((error) => error.split(":")[1])).toEqual(["2", "4"]);
});

test.each(["Vwo", ":Vwo", "Vwo:"])("the slip %s in a rule has a code of its own", (context) => {
  const files = { "g.twol": `Alphabet a b a:b ; Sets Vow = a ; Rules "r" a:b => _ ${context} ;` };
  expect(warningsOf(files, { silence: ["undeclared-pair"] })).toEqual([expect.stringContaining("did you mean Vow?")]);
});

test.each([
  ["a # ; ! morphata-ignore undefined-lexicons", "so nothing is silenced; did you mean undefined-lexicon?"],
  ["a:0 ;", 'to end the word here, put " #" before the ";"'],
])("%s is told what to do", (entry, advice) => {
  expect(warningsOf(lexc(entry))).toEqual([expect.stringContaining(advice)]);
});
