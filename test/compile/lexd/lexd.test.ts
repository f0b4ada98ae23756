import { describe, expect, test } from "vitest";
import { describe as describeAt } from "../../../compile/editor/describe";
import { declarationsIn, placesOfName } from "../../../compile/editor/names";
import { parseLexd } from "../../../compile/lexd/parse";
import { paths } from "../../../fsa";
import { open } from "../../../src/node";
import { contextFor } from "../../../src/options";
import { folderWith } from "../../support/command";
import { errorsOf, grammar, outputs, warningsOf } from "../../support/grammars";
import { expand } from "../../support/lexd-expander";
import { forAll } from "../../support/machines";
import { lexdGrammars } from "../../support/random-lexd";

const MOST_PAIRS = 3;

test("random grammars have the pairs that expanding every combination gives", () => {
  let withWords = 0;
  forAll(
    [lexdGrammars()],
    (text) => {
      const sources = [{ name: "g.lexd", text }];
      const found = [];
      for (const path of paths(grammar({ "g.lexd": text }).transducer())) {
        if (path.length > MOST_PAIRS) break;
        found.push(path.map(({ upper, lower }) => `${upper}:${lower}`).join(" "));
      }
      expect(found.sort()).toEqual(expand(parseLexd(sources, contextFor(sources, {})), MOST_PAIRS));
      withWords += Number(found.length > 0);
    },
    300,
  );
  expect(withWords).toBeGreaterThan(200);
});

const LEXICONS = "LEXICON A\na[x]\nb[y]\nLEXICON C(2)\ne f\ng h\n";
const withLine = (line, rest = "") => ({ "g.lexd": `PATTERNS\n${line}\n${LEXICONS}${rest}` });
const wordsOf = (files) =>
  Array.from(grammar(files).paradigm(), ({ analysis, word }) =>
    analysis === word ? word : `${analysis}:${word}`,
  ).sort();

test.each([
  ["A A", "aa bb"],
  ["(A) A", "aa ab ba bb"],
  ["C?(1) [-] C?(2)", "- e-f g-h"],
  [":C(1) A[x] C(2):", "af:ea ah:ga"],
  ["A:C(2)", "a:f b:h"],
  ["[1] < [2] > [3]", "12 123 2 23"],
  ["(A C(1))[^[x,y]]", "ae ag be bg"],
  ["[/x(y|z:w)?[1-2]/]", "x1 x2 xy1 xy2 xz1:xw1 xz2:xw2"],
  ["[a\\ \\#\\:0]", "a #:0"],
  ["[e] [<h>:\\ \u0301]", "e<h>:e\u0301"],
])("%s gives %s", (line, words) => {
  expect(wordsOf(withLine(line)).join(" ")).toBe(words);
});

test("a letter with its marks is one symbol, and so is a name in brackets", () => {
  const fst = grammar(withLine("[e\u0301\u0302<a b>{c}]")).transducer();
  expect([...paths(fst)][0].map(({ upper }) => upper)).toEqual(["e\u0301\u0302", "<a b>", "{c}"]);
});

test("files are read as one, and rules apply after them", () => {
  const files = {
    "a.lexd": "PATTERNS\nA [<pl>:{s}]\nLEXICON A\ncat",
    "b.lexd": "fox",
    "c.xfst": 'regex "{s}" -> e s || x _ .o. "{s}" -> s ;',
  };
  expect(wordsOf(files)).toEqual(["cat<pl>:cats", "fox<pl>:foxes"]);
});

describe("a folder", () => {
  const lexd = { "g.lexd": "PATTERNS\n[a]" };
  test.each([
    [{ "r.xfst": "regex a -> b ;" }, "b"],
    [{ "old.lexc": "LEXICON Root\na:c # ;" }, "c"],
    [{ "g.att": "0\t1\ta\td\n1\n", "build.xfst": "read att g.att" }, "d"],
    [{ "old.lexc": "LEXICON Root\na:c # ;", "morphata.json": '{ "sources": ["*"] }' }, "c"],
    [{ "old.lexc": "LEXICON Root\na:c # ;", "morphata.json": '{ "sources": ["*.lexd"] }' }, "a"],
  ])("with a lexd file and %j gives %s", (others, word) => {
    expect(outputs(open(folderWith({ ...lexd, ...others })).generate("a"))).toEqual([word]);
  });
});

test.each([
  ["Nuon", "LEXICON Noun\nn", "2:1: no lexicon or pattern is called Nuon; did you mean Noun?"],
  ["Nmu", "LEXICON Num\nn", "2:1: no lexicon or pattern is called Nmu; did you mean Num?"],
  ["A <n>", "", "2:3: a symbol cannot stand in a pattern by itself: write [<n>:] for this tag in the analysis"],
  [
    "A",
    "i j ;",
    '9:5: the lexicon C has 2 columns, but this entry has more: unlike in lexc, an entry has no continuation or ";"',
  ],
  ["A", "i j ! why", '9:5: the lexicon C has 2 columns, but this entry has more: a comment starts with "#"'],
  [
    "[{A}\u0301]",
    "",
    '2:2: the "}" of this symbol has a combining mark, and so is a letter: put "\\ " before the mark',
  ],
  ["A C(3)", "", "2:3: there is no column 3: the lexicon C has 2 columns"],
  ["A", "i", '9:2: the lexicon C has 2 columns, but this entry has 1: write ":" for an empty one'],
  ["A", "i j [x]", "9:5: the lexicon C has 2 columns, but this entry has more: tags must touch their column"],
  ["A", "LEXICON C\ni", "9:9: the lexicon C has 2 columns in line 6, and 1 here"],
  ["A", "LEXICON D", '9:9: this section of the lexicon D has no entries; ":" is an empty one'],
  ["P", "PATTERN P\n(A P)?", "10:4: a pattern cannot lead back to itself, as in P → P: repeat with * or +"],
  [":P", "PATTERN P\nA", "2:2: P is a pattern, and only a lexicon has sides and columns"],
  ["A:D", "LEXICON D\nd", "2:1: A and D are paired entry by entry, but have 2 and 1 entries"],
  [
    "C?(1) C(2)",
    "",
    "2:7: C is optional in one place of this line and not in another: write C?(...) in all or in none",
  ],
  ["D:", "LEXICON D\n/d/", "2:1: the entry in line 10 is a regular expression, and its sides cannot be taken apart"],
  ["A |", "", "2:4: expected the name of a lexicon or a pattern, but the line ends"],
  ["(A", "", '2:3: expected ")", but the line ends'],
  ["A > A < A", "", '2:7: a "<" cannot follow a ">" in one line'],
  ["A[x,-x]", "", "2:1: this filter both asks for a tag and forbids it"],
  ["[<n]", "", '2:2: this symbol has no ">": write "\\<" for the sign itself'],
  ["[/a+/]", "", '2:4: "+" must follow a group, as in (a)+'],
  ["[a[-x]]", "", "2:3: -x takes a tag away, but the heading of this lexicon does not give x"],
  ["A", "ALIAS Z Y", "9:7: no lexicon Z is defined above this line"],
])("%s with %j is an error", (line, rest, message) => {
  expect(errorsOf(withLine(line, rest))).toEqual([`g.lexd:${message}`]);
});

test.each([
  ["A", "", "6:9: no line under PATTERNS leads to the lexicon C"],
  ["A[x,y]? C(1)", "", "2:1: nothing in A meets this filter, so no word passes here, despite the ?"],
  [
    "(A D)[masss] | C(1)",
    "LEXICON D\nd[mass]",
    "2:1: nothing in these brackets meets this filter: no entry has the tag masss; did you mean mass?",
  ],
  ["A[-z] C(1)", "", "2:1: no entry has the tag z"],
  [
    "(A > C(1))[x]",
    "",
    "2:2: as in lexd, a line with a sieve passes the filter [x] whatever its tags: write the filter on its tokens",
  ],
  ["A C(1)", "PATTERN A\nC(2)", "9:9: a lexicon is called A too, so this pattern is never used"],
  ["A C(1)", "i[x]:j[y] k", "9:7: as in lexd, only the last list of tags in a column counts: join the two"],
])("%s with %j has a warning", (line, rest, message) => {
  expect(warningsOf(withLine(line, rest))).toEqual([`g.lexd:${message}`]);
});

const numbered = (count, entry) => Array.from({ length: count }, (_none, index) => entry(index)).join("\n");

test("a pattern that explodes is named by its line", () => {
  const text = `PATTERNS\nA\nP\nPATTERN P\n\nA B C A B C\nLEXICON A\n${numbered(50, String)}\nALIAS A B\nALIAS A C`;
  expect(() => grammar({ "g.lexd": text }, { maxStates: 10_000 })).toThrow(
    "the pattern at g.lexd:6 passed the limit maxStates = 10000",
  );
});

test("only what lies between tied tokens is copied, and only for entries that differ afterwards", () => {
  const roots = numbered(2000, (index) => `r${index} ${index % 2}`);
  const text = `PATTERNS\nLong Root(1) Long2 Root(2) Long3\nLEXICON Root(2)\n${roots}\nLEXICON Long\n${"x".repeat(500)}\nALIAS Long Long2\nALIAS Long Long3`;
  const long = "x".repeat(500);
  expect(outputs(grammar({ "g.lexd": text }, { maxStates: 15_000 }).analyze(`${long}r7${long}1${long}`))).toHaveLength(
    1,
  );
});

const VERBS =
  "PATTERNS\n:Tense Stem Tense:\nPATTERN Stem\nRoot[verb] [<v>:]\nLEXICON Root[verb]\ngo\nsee # a comment\nLEXICON Tense\n<fut>:\n<pres>:\nALIAS Root Other\n";

test("explain names the patterns and the entries", () => {
  const [{ steps }] = grammar({ "g.lexd": VERBS }).explain({ analysis: "see<v><pres>" }).summary.accounts;
  expect(
    steps.flatMap(({ kind, name, text, location }) => (location ? `${location.line} ${kind} ${name} ${text}` : [])),
  ).toEqual([
    "2 pattern PATTERNS :Tense Stem Tense:",
    "4 pattern Stem Root[verb] [<v>:]",
    "7 entry Root see",
    "4 entry Stem [<v>:]",
    "10 entry Tense <pres>:",
  ]);
  const stuck = open("examples/indonesian-lexd").explain({ word: "gemigi" }).derivations[0].steps;
  expect(stuck.map(({ name }) => name)).toEqual(["PATTERNS", "Root", "Infix", undefined]);
});

test("an editor finds the names, and the forms of an entry or a line", () => {
  const source = { name: "g.lexd", text: VERBS };
  const at = (text) => ({ source, offset: VERBS.indexOf(text) });
  expect(declarationsIn(source).map(({ name, kind }) => `${kind} ${name}`)).toEqual([
    "definition Stem",
    "lexicon Root",
    "lexicon Tense",
    "lexicon Other",
  ]);
  expect(placesOfName(at("Root"), [source]).map(({ start }) => start)).toEqual(
    Array.from(VERBS.matchAll(/Root/g), ({ index }) => index),
  );
  expect(placesOfName(at("verb"), [source])).toEqual([]);
  const formsAt = (text) =>
    describeAt(at(text), [source], contextFor([source], {}))
      .forms.map(([analysis]) => analysis)
      .sort();
  expect(formsAt("see")).toEqual(["see<v><fut>", "see<v><pres>"]);
  expect(formsAt("<fut>")).toEqual(["go<v><fut>", "see<v><fut>"]);
  expect(formsAt("[<v>:]")).toHaveLength(4);
});
