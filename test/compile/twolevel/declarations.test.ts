import { expect, test } from "vitest";
import { reduce } from "../../../src/reduce";
import { errorsOf, grammar, outputs, warningsOf } from "../../support/grammars";

const TABLE = 'RULE "d" 1 3\na b @\na b @\n1: 1 1 1\n';
const RULES = `ALPHABET a b\nNULL 0\nANY @\nBOUNDARY #\n${TABLE}`;
const CODES = "FIELDCODE lf U\nFIELDCODE lx L\nFIELDCODE alt A\nFIELDCODE gl G\n";
const entry = (form, sublexicon, next) => `\\lf ${form}\n\\lx ${sublexicon}\n\\alt ${next}\n`;
const lexicon = (text) => ({ "g.lex": text, "g.rul": RULES });

test("a repeated alternation adds to the first", () => {
  const files = lexicon(
    `ALTERNATION S X\nALTERNATION S INITIAL\n${CODES}${entry("a", "INITIAL", "S")}${entry("b", "X", "#")}`,
  );
  expect(outputs(grammar(files).analyze("aab"))).toEqual(["aab"]);
  expect(warningsOf(files)).toEqual([expect.stringMatching(/^g.lex:2:13: .*already declared/)]);
});

test.each(["END", "FEATURES", "INCLUDE", "FIELDCODE", "ALTERNATION"])(
  "%s can name a sublexicon and an alternation",
  (name) => {
    const files = lexicon(
      `ALTERNATION ${name} ${name}\n${CODES}${entry("a", "INITIAL", name)}${entry("b", name, "#")}END`,
    );
    expect([outputs(grammar(files).analyze("ab")), warningsOf(files)]).toEqual([["ab"], []]);
  },
);

test.each(["END", "RULE", "NULL", "ANY", "SUBSET"])("%s can name a symbol or a subset", (name) => {
  const symbol = `ALPHABET a ${name}\nRULE "r" 1 1\n${name}\na\n1 : 1\nEND`;
  expect(outputs(grammar({ "g.rul": symbol }).generate(name))).toEqual(["a"]);
  const subset = `${RULES}SUBSET ${name} a\nRULE "r" 1 2\n${name} @\n${name} @\n1: 0 1\n`;
  expect(["a", "b"].map((form) => outputs(grammar({ "g.rul": subset }).generate(form)))).toEqual([[], ["b"]]);
});

test("a space may follow a state's number, and a header may look like that", () => {
  const rules = 'ALPHABET 1 .\nRULE "r" 2 2\n1 .\n1 .\n1 : 2 1\n2 . 0 1\n';
  expect(["1.", "1"].map((form) => outputs(grammar({ "g.rul": rules }).generate(form)))).toEqual([["1."], []]);
});

const WORD = CODES + entry("a", "INITIAL", "#");
const twolc = (sections, rule) => ({ "g.twol": `Alphabet a b c a:b ;\n${sections}\nRules "r" a:b <=> ${rule}` });

test.each([
  [{ "g.rul": `${RULES}END\n${TABLE}` }, /^g.rul:10:1: .*after END/],
  [{ "g.rul": `${RULES}SUBSET V a\nSUBSET V b` }, /^g.rul:10:8: V is already/],
  [{ "g.rul": `${RULES}NULL -` }, /^g.rul:9:6: NULL is already/],
  [lexicon(`${WORD}END\n${entry("b", "INITIAL", "#")}`), /^g.lex:9:1: .*after END/],
  [lexicon(`${WORD}\\gl x\n\\gl y`), /^g.lex:9:1: .*already has/],
  [lexicon(`${WORD}\\gll x`), /^g.lex:8:1: no FIELDCODE/],
  [lexicon(`${WORD}FIELDCODE gl F`), /^g.lex:8:11: .*already declared/],
  [lexicon(CODES + entry("a", "INITIAL X", "#")), /^g.lex:6:5: .*only INITIAL/],
  [lexicon(`ALTERNATION S X\n${WORD}`), /^g.lex:1:15: no entry/],
  [twolc("Sets S = a ; S = c ;", "S _ ;"), /^g.twol:2:14: S is already/],
  [twolc("Definitions S = a ; S = c ;", "S _ ;"), /^g.twol:2:21: S is already/],
  [twolc("Sets S = c ; Definitions S = a ;", "S _ ;"), /^g.twol:2:26: .*not used/],
  [twolc("", "X _ ; where X in (a) X in (c) ;"), /already has a variable X/],
])("dropped or replaced text %# gets a warning", (files, message) => {
  expect(warningsOf(files)).toEqual([expect.stringMatching(message)]);
});

test.each([
  ["", "c _ ;\nEND\n"],
  ["", "c _ ; where ;"],
  ["", "c [b|] _ ;"],
  ["Sets END = c ;", "b _ ; END _ ;"],
  ["Sets S = c ; Definitions S = a ;", "S _ ;"],
])("twolc reads %j and %j as hfst-twolc does", (sections, rule) => {
  expect(outputs(grammar(twolc(sections, rule)).generate("ca"))).toEqual(["cb"]);
});

test("a twolc keyword that is used as a name is explained", () => {
  expect(errorsOf(twolc("Sets S = a in ;", "c _ ;"))[0]).toMatch(/^g.twol:2:12: in is a keyword: write %in/);
});

test("a formula may end in % and 0, but no clause may follow", () => {
  const sat = (end) => reduce("sat", { name: "f", text: `p cnf 1 1\n1 0\n%\n${end}` });
  expect(sat("0\n")[1].text).toBe("x\n");
  expect(() => sat("-1 0\n")).toThrow(/^f:4:1: .*after the "%"/);
});
