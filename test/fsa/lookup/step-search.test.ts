import fc from "fast-check";
import { expect, test } from "vitest";
import { PairAlphabet } from "../../../fsa";
import { IDENTITY_SYMBOL, UNKNOWN_SYMBOL } from "../../../fsa/core/pairs";
import { TextLookup } from "../../../fsa/lookup/text-lookup";
import { ByteList } from "../../../fsa/tables/byte-list";
import { printedFor } from "../../support/answers";
import { grammar } from "../../support/grammars";
import { build, forAll, sketches, stringsOver } from "../../support/machines";

const FLAGS = ["@P.F.x@", "@N.F.x@", "@U.F.y@", "@R.F.x@", "@D.F@", "@C.F@", "@P.G.x@", "@E.F.G@"];
const pairs = fc
  .tuple(
    fc.oneof(
      {
        weight: 6,
        arbitrary: fc.tuple(
          fc.constantFrom("a", "a", "ж", "aж", "", UNKNOWN_SYMBOL),
          fc.constantFrom("", "b", "𐐀", "ｚ", "<long>"),
        ),
      },
      { weight: 3, arbitrary: fc.constantFrom(...FLAGS).map((flag) => [flag, flag]) },
      fc.constant([IDENTITY_SYMBOL, IDENTITY_SYMBOL]),
    ),
    fc.constantFrom(0, 0, 0.1, 2),
  )
  .map(([[upper, lower], weight]) => ({ upper, lower, weight }));

/** The features after a flag, or undefined if it fails. "not x" is what @N sets. */
function afterFlag(features, flag) {
  const [operator, name, value] = flag.slice(1, -1).split(".");
  const held = features[name];
  const isAllowed = {
    R: held === value,
    D: held === undefined,
    U: held === undefined || held === value || (held.startsWith("not ") && held !== `not ${value}`),
    E: held === features[value],
  }[operator];
  const set = { P: value, U: value, N: `not ${value}`, C: undefined };
  return isAllowed === false ? undefined : operator in set ? { ...features, [name]: set[operator] } : features;
}

/** Each output with its least weight, or undefined if some grow without end. It follows every path, breadth first. */
function bruteForce({ finals, arcs }, word) {
  const known = arcs.flatMap(([, { upper }]) => upper);
  const symbols = word.match(known.includes("aж") ? /aж|./gu : /./gu) ?? [];
  const found = new Map();
  const lightest = new Map();
  const queue = [[0, 0, {}, "", 0]];
  for (const [state, position, features, output, weight] of queue) {
    const key = JSON.stringify([state, position, features.F, features.G, output]);
    if (lightest.get(key) <= weight) continue;
    if (lightest.set(key, weight).size > 400) return undefined;
    if (finals[state] && position === symbols.length)
      found.set(output, Math.min(weight, found.get(output) ?? Infinity));
    for (const [from, { upper, lower, weight: more }, to] of arcs) {
      if (from !== state) continue;
      const go = (read, next, written) =>
        next && queue.push([to, position + read, next, output + written, weight + more]);
      const symbol = symbols[position];
      if (FLAGS.includes(upper)) go(0, afterFlag(features, upper), "");
      else if (upper === "") go(0, features, lower);
      else if (upper === symbol) go(1, features, lower);
      else if (upper.startsWith("@_") && symbol !== undefined && !known.includes(symbol))
        go(1, features, upper === IDENTITY_SYMBOL ? symbol : lower);
    }
  }
  const codes = (text) => Buffer.from(text);
  return [...found]
    .map(([output, weight]) => ({ output, weight: Number(weight.toFixed(6)) }))
    .sort((a, b) => a.weight - b.weight || codes(a.output).compare(codes(b.output)));
}

test("lookup agrees with brute force, whatever the size of its table", () => {
  let results = 0;
  forAll(
    [sketches(pairs)],
    (sketch) => {
      const lookups = [1 << 20, 60, 1].map((tableSize) =>
        new TextLookup(build(sketch, new PairAlphabet()), "upper").withTableSize(tableSize),
      );
      for (const word of stringsOver("aжq", 3)) {
        const expected = bruteForce(sketch, word);
        if (expected === undefined) continue;
        for (const lookup of lookups) expect(lookup.apply(word)).toEqual(expected);
        results += expected.length;
      }
    },
    300,
  );
  expect(results).toBeGreaterThan(1000);
});

test("text comes back from bytes as it was, lone surrogates too", () => {
  const units = fc.array(fc.oneof(fc.nat(0xffff), fc.integer({ min: 0xd7ff, max: 0xe000 }), fc.nat(0x900)));
  forAll([units], (codes) => {
    const [text, bytes] = [String.fromCharCode(...codes).repeat(300), new ByteList()];
    bytes.appendText(text);
    expect(bytes.textAt(0, bytes.length) === text).toBe(true);
  });
});

test.each(["text", "jsonl", "hfst", "apertium"])("lines of bytes are answered in %s as words are", (format) => {
  const morphology = grammar(
    { "g.xfst": 'regex [é:e::0.5 | é | a | %":%< | ж | "e\u0301":ö] ^<3 | x:0* y;' },
    { foldCase: true, maxResults: 3 },
  );
  const words = [...stringsOver("eéA<Ж ", 2), "e\u0301", "o\u0308", "y", "\u00a0a"];
  const settings = { format, weights: true, foldCase: true, maxResults: 3 };
  const lines = new ByteList();
  lines.appendText(`${words.join("\n")}\n`);
  const printed = printedFor(morphology.transducer(), settings, (answerer) =>
    answerer.answerLines(lines, 0, lines.length),
  );
  expect(printed).toBe(printedFor(morphology, settings, (answerer) => words.map((word) => answerer.answerWord(word))));
  expect(printed).toContain("ж");
});
