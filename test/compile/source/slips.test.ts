import { expect, test } from "vitest";
import { check } from "../../../src";

const found = (name: string, text: string): string[] =>
  check([{ name, text }]).map(({ line, column, message }) => `${line}:${column} ${message}`);

const TWOLC = [
  "Alphabet a b c a:b ;",
  "Diacritics d ;",
  "Sets\nV = a b ;",
  "C = c ;",
  "Definitions\nX = V C ;",
  "Y = C V ;",
  'Rules\n"one"\na:b => X _ c ;',
  "  Y _ ;",
  "except\n  c c _ ;",
  '"two"\nx:b => _ b ;',
  "where x in (a) ;",
  '"three"\na:b => c _ ;',
];

test.each(TWOLC.slice(0, -1).map((item, index) => [item, index] as const))(
  "a missing ; in twolc is reported once, at its place: %j",
  (_item, missing) => {
    const items = TWOLC.map((item, index) => (index === missing ? item.slice(0, -2) : item));
    const lines = items
      .slice(0, missing + 1)
      .join("\n")
      .split("\n");
    expect(found("r.twol", items.join(" ! a_b ;\n"))).toEqual([
      `${lines.length}:${lines[lines.length - 1].length + 1} expected ";" at the end of this line`,
    ]);
  },
);

test.each([
  ["a.lexc", "LEXICON Root\nN\ndog N ;\nLEXICON N\n# ;", /^2:2 expected ";"/],
  ["a.lexc", "Definitions\nV = a\n\nLEXICON Root\ncat # ;\ndog # ;", /^2:6 expected ";"/],
  ["a.lexc", "Definitions\nV = a\nC = b ;\nLEXICON Root\n<V> # ;", /^2:6 this line has no ";"/],
  ["a.xfst", "regex a b\n\nsave stack a.bin\n", /^1:10 expected ";"/],
  ["a.xfst", "define A a\ndefine B b ;\nregex A ;", /^1:11 this line has no ";"/],
  ["r.twol", 'Alphabet a ;\nRules\n"r"\n^:e <=> a _ ;', /^4:1 .*write %\^$/],
  ["a.lexc", "LEXICON Root\ncat<n> # ;", /write %</],
  ["a.lexc", "LEXICON Root\n<n>:0 # ;", /write %< and %>/],
  ["a.xfst", "regex ^:e ;", /write %\^/],
  ["a.xfst", "regex + -> 0 ;", /write %\+/],
  ["a.xfst", "regex a -> ~ ;", /write %~/],
])("%s: %j", (name, text, message) => {
  expect(found(name, text)).toEqual([expect.stringMatching(message)]);
});

test.each([..."$&()*+-/=[\\]^_{|}~"])("%s in an Alphabet is told its escape", (sign) => {
  expect(found("r.twol", `Alphabet a ${sign}:0 ;\nRules`)[0]).toContain(`write %${sign}`);
});

test("the edge of a word starts no comment that would hide a ;", () => {
  expect(found("a.xfst", "define A a -> b\n || .#. _ ;\ndefine B b ;\nregex A ;")).toEqual([]);
});
