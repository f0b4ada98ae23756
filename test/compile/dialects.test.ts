import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, LimitError } from "../../src";
import { open } from "../../src/node";
import { folderWith } from "../support/command";
import { errorsOf, grammar, outputs, warningsOf } from "../support/grammars";

const script = (expression) => ({ "s.xfst": `regex ${expression} ;` });
const formsOf = (files, dialect) =>
  [...grammar(files, { dialect }).paradigm()]
    .map(({ analysis, word }) => (analysis === word ? word : `${analysis}/${word}`))
    .sort()
    .join(" ");

test.each([
  ["[a b c] /// [b c]", "a"],
  ["[a b] \\\\\\ [a b c]", "c"],
  ["[a b c d] /\\/ [b d]", "ac"],
  ['[["@P.F.x@" a | b] "@R.F.x@" c].f', "ac"],
  ["_isfunctional(a:b) x | _isfunctional(a:b | a:c) y | _isidentity(a:0 0:a) z | _isunambiguous(a:b | a:c) w", "x z"],
  ["_notid(a:b | c | d:0 0:d | e:0)", "a e"],
  ["_ambdom(a:b | a:c | d) | _unambpart(e:f | g:h | g:i)", "a e/f"],
  ["_ambpart(a:b | a:c | d)", "a/b a/c"],
  ['_lm("ab":"c") .o. c', "ab/c"],
  ["x _allfinal(a b)", "x xa xab"],
  ['_flatten(a:b c:0, "E")', "abcE"],
  ["_addfinalloop(a, x) & ?^<3 | [_addnonfinalloop(b, x) & ?^<3] | [_addloop(c, x) & ?^2]", "a ax b cx xb xc"],
  ["_close(a | ?) | [z .o. _closeu(?:b | ?)]", "a z"],
  ["{abb} .o. _leftrewr(a, b:c)", "abb/acb"],
  ["_sublabel(a b, a, c d)", "cdb"],
  ["_eq([%< [a | a b | 0] %>]^2 | %< b %> | %< a, %<, %>)", "<><> <a <a><a> <ab><ab> <b>"],
  ["_eq(x:l [a:c | b] r l [c | b] r, l, r)", "xarlcr/lcrlcr xbrlbr/lbrlbr"],
  ["[a | b]^<3 & [\\b => .#. _]", " a ab b bb"],
  ["[a | b]^<3 & [(a) => .#. _ , b _ , _ .#.]", " a b ba bb"],
  ['{aa} .o. a -> x || ".#." _', "aa/xa"],
  ["a^2:b", "aa/b"],
])("%s has the forms %j", (expression, forms) => {
  expect(formsOf(script(expression))).toBe(forms);
});

test.each([
  // The files, and their forms with no dialect, in foma's and in HFST's.
  [script("aε∪b"), "aε∪b", "a b", "aε∪b"],
  [script('"\\t" "\\u0041"'), "\tA", "\\tA", "\tA"],
  [script("{a%b}"), "ab", "a%b", "a%b"],
  [script("{b\u0301} .o. [b -> c]"), "b\u0301/c\u0301", "b\u0301", "b\u0301/c\u0301"],
  [{ "s.xfst": 'define X a;\nregex "X";' }, "X", "X", "a"],
  [script("a .o. 0 -> x .o. ?^<4"), "a a/ax a/axx a/xa a/xax a/xxa", "a a/ax a/axx a/xa a/xax a/xxa", "a/xax"],
  [script("{aha} .o. .#. a -> x"), "aha", "aha", "aha/xhx"],
  [script("[a | b] & [a => ? _]"), "b", "b", "a b"],
  [{ "a.lexc": "LEXICON Root\na # ;\nEND # ;\nb # ;" }, "a", "END a b", "a"],
  [{ "a.lexc": "LEXICON Root\na # ;\nb Missing ;" }, "a", "a b", "a"],
])("%j depends on the dialect, and says so", (files, ...forms) => {
  expect([undefined, "foma", "hfst"].map((dialect) => formsOf(files, dialect))).toEqual(forms);
  expect(warningsOf(files).join()).toMatch(/--dialect (foma|hfst)/);
  expect(warningsOf(files, { dialect: "hfst" }).join()).not.toMatch(/--dialect/);
});

test("foma's signs are its operators", () => {
  expect(formsOf(script("[a×b]⁻¹ ∪ ∅ ∪ [c:d]₁ ∪ [e:f]₂ ∪ [g ∥ h] ∪ [[i∨j] ∩ ¬i ∧ Σ] ∪ [k:l ∘ l:ε]"), "foma")).toBe(
    "b/a c f gh hg j k/",
  );
  expect(formsOf(script("[a|b|c] & [[a|b] → b]"), "foma")).toBe("b c");
});

test("ε among other Greek letters is a letter, with no warning", () => {
  expect(formsOf(script("λ ε"))).toBe("λε");
  expect(warningsOf(script("λ ε"))).toEqual([]);
});

test("foma's entries are the last two words, and what it skips is told", () => {
  const files = {
    "s.foma": "read lexc a.lexc",
    "a.lexc": "LEXICON Root\n## nouns\na:b:c N ;\nlost d N ;\n####\nLEXICON N\n# ;\nEND",
  };
  expect(formsOf(files)).toBe("a/b:c d");
  expect(warningsOf(files)).toEqual([expect.stringMatching(/^a.lexc:4:1: lost is skipped/)]);
  expect(errorsOf(files, { dialect: "hfst" }).join()).toMatch(/a.lexc:2:1: a comment starts with "!".*--dialect foma/);
});

test.each([
  ["a^{2}", /1:8: foma skips this \^.*write \^2/],
  ["a .* b", /1:9: foma skips this dot.*write \?\*/],
  [".+", /1:7: foma skips this dot/],
  ["a . b", /1:9: this dot is no operator/],
  ['@""', /1:7: @"" names no file.*write "@"/],
  ["a -> b || c _ , d -> e || f _", /1:23: a rule follows a single comma.*",,"/],
  ["_marktail(a, b)", /_marktail is refused/],
  ["_eq(a, b)", /_eq takes 3 arguments, and not 2/],
])("%s is an error that says what to write", (expression, message) => {
  expect(errorsOf(script(expression), { dialect: "foma" })).toEqual([expect.stringMatching(message)]);
});

test("stretches with no end stop _eq at a limit", () => {
  expect(() => grammar(script("_eq([l a* r]^2, l, r)"), { maxLength: 10 })).toThrow(LimitError);
});

test("the edge of the word in a match is warned of", () => {
  expect(warningsOf(script(".#. a -> x"), { dialect: "foma" })).toEqual([
    expect.stringContaining("put .#. in a context"),
  ]);
});

test.each([
  ["set harmonize-flags ON", '["@P.F.x@" a] .o. ["@D.F@" a:e]', "a/e"],
  ["", '["@P.F.x@" a] .o. [a -> e]', "a/e"],
  ["set xerox-composition OFF", '["@P.F.x@" a | b] .o. [a -> e]', "b"],
  ["define F(X) X X;\ndefine F(X, Y) Y X;", "F(a) F(b, c)", "aacb"],
])("after %j, %s has the forms %j", (setting, expression, forms) => {
  expect(formsOf({ "s.xfst": `${setting}\nregex ${expression};` })).toBe(forms);
});

test.each([
  ["LEXICON Root\na # ;\nEND ;\nb # ;\nLEXICON END\nc # ;", "a b c"],
  [
    "LEXICON Root\nNOFLAGS # ;\nMultichar_Symbols # ;\nDeclarations # ;\nLEXICON # ;",
    "Declarations LEXICON Multichar_Symbols NOFLAGS",
  ],
  ["Multichar_Symbols END\nDeclarations END = a ;\nLEXICON Root\n<END> # ;\nb:>c # ;", "a b/>c"],
])("keywords are names in %j", (text, forms) => {
  expect(formsOf({ "a.lexc": text })).toBe(forms);
});

test("entries after END, and a weight that is no number, are warned of", () => {
  expect(warningsOf({ "a.lexc": 'LEXICON Root\na # "weight: x" ;\nEND\nb # ;' })).toEqual([
    expect.stringMatching(/^a.lexc:2:5: no number follows/),
    expect.stringMatching(/^a.lexc:3:1: END ends this file/),
  ]);
});

test.each([
  ["n.xfst", (inside) => `regex ${inside};`],
  ["n.twol", (inside) => `Alphabet a ; Rules "r" a => ${inside} _ ;`],
])("the limit on nesting counts the brackets of %s", (name, around) => {
  const nested = (depth) => ({ [name]: around(`${"[".repeat(depth)}a${"]".repeat(depth)}`) });
  expect(grammar(nested(400)).info().states).toBeGreaterThan(0);
  expect(() => grammar(nested(401))).toThrow(LimitError);
});

const RULES = 'Alphabet a c a:b ; Rules "r" a:b <=> _ ;';

test("rules and expressions apply to a saved machine, or to its inverse", () => {
  const saved = { name: "m.foma", bytes: grammar(script("c:a | a:c")).save({ format: "fst" }) };
  const files = [saved, { name: "r.twoc", text: RULES }, { name: "x.spellrelax", text: "b (->) p ;" }];
  expect(outputs(compile(files).generate("c"))).toEqual(["b", "p"]);
  expect(
    outputs(compile([{ name: "m.att", text: "0\t1\ta\tx\n1\n" }, files[1]], { invert: true }).generate("x")),
  ).toEqual(["b"]);
  expect(outputs(compile([saved]).generate("c"))).toEqual(["a"]);
});

test("a folder does not stand for the files that builds apply apart", () => {
  const folder = folderWith({
    "a.lexc": "LEXICON Root\na # ;",
    "r.twoc": RULES,
    "f.regex": "a -> x;",
    "old.foma": readFileSync("test/fixtures/v1-transducer.mfst"),
  });
  expect(outputs(open(folder).generate("a"))).toEqual(["a"]);
  expect(outputs(open([folder, `${folder}/f.regex`]).generate("a"))).toEqual(["x"]);
});

test.each(["[\na -> b\n]", "a -> b .o.\nb -> c", "! note\n(a\n| b)"])("%j is plainly one expression", (text) => {
  expect(warningsOf({ "g.spellrelax": text })).toEqual([]);
});

test("what cannot be a stage says why", () => {
  expect(errorsOf({ "g.regex": "a;\nb;" })).toEqual([expect.stringMatching(/^g.regex:2:1: a second expression/)]);
  expect(warningsOf({ "g.regex": "a\nb" })).toEqual([expect.stringMatching(/^g.regex:2:1: this line goes on/)]);
});

test.each(['$["@P.F.x@":a]', 'a => "@_mark_@" _', '"@_mark_@" -> a', "`[a, a, a b]"])(
  "in the dialect hfst alone, %s is warned of as one that HFST gets wrong",
  (expression) => {
    const codes = (dialect) =>
      grammar({ "a.xfst": `regex ${expression};` }, { dialect }).warnings.map(({ code }) => code);
    expect(codes("hfst")).toEqual(["differs-from-hfst"]);
    expect(codes("foma")).toEqual([]);
  },
);

test("a substitute takes the place of a symbol that only ? avoids", () => {
  const allButB = grammar({ "a.xfst": "regex `[\\a, a, b];" }, { dialect: "foma" });
  expect(["a", "b", "c"].map((word) => allButB.analyze(word).length)).toEqual([1, 0, 1]);
});
