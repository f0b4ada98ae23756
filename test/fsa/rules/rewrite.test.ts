import fc from "fast-check";
import { expect, test } from "vitest";
import {
  accepts,
  anySymbol,
  closure,
  fromStrings,
  Lookup,
  lenientCompose,
  priorityUnion,
  restriction,
  rewrite,
  strings,
  substitute,
  union,
  wordEdge,
} from "../../../fsa";
import { regex } from "../../../src";
import { forAll, stringsOver } from "../../support/machines";

const text = (least, most) => fc.string({ unit: fc.constantFrom("a", "b"), minLength: least, maxLength: most });
const relations = (least) => fc.array(fc.tuple(text(least, 2), text(0, 2), fc.nat(2)), { minLength: 1, maxLength: 3 });
const side = fc.option(fc.array(text(0, 2), { minLength: 1, maxLength: 2 }), { nil: undefined, freq: 3 });
const seldom = fc.constantFrom(false, false, false, true);
const environments = fc.record({ left: side, right: side, atStart: seldom, atEnd: seldom });
const sides = fc.constantFrom("upper", "lower");
/** No rule knows the letter z. */
const WORDS = [...stringsOver("ab", 4), "za", "azb", "abz"];

const machinesOf = ({ left, right, ...rest }) => ({
  ...rest,
  left: left && fromStrings(left),
  right: right && fromStrings(right),
});
const holds = ({ left = [""], right = [""], atStart, atEnd }, before, after) =>
  left.some((part) => (atStart ? before === part : before.endsWith(part))) &&
  right.some((part) => (atEnd ? after === part : after.startsWith(part)));

/** Each way to cut a word into copied letters and replaced stretches. An empty stretch is replaced at most once at a place. */
function cuts(word, relation, at = 0, mayInsert = true) {
  const found =
    at === word.length
      ? [[]]
      : cuts(word, relation, at + 1).map((rest) => [{ start: at, end: at + 1, output: word[at] }, ...rest]);
  for (const [upper, output, weight] of relation) {
    if (!word.startsWith(upper, at) || (upper === "" && !mayInsert)) continue;
    const piece = { start: at, end: at + upper.length, output, weight };
    found.push(...cuts(word, relation, piece.end, upper !== "").map((rest) => [piece, ...rest]));
  }
  return found;
}

const isReplaced = ({ weight }) => weight !== undefined;
const written = (pieces) => pieces.map(({ output }) => output).join("");

/** Whether a cut is one that the rule makes, by the definition of each mode. */
function isLawful(word, relation, cut, environment, { mode, leftSide, rightSide }) {
  const fits = (first, last, start, end) =>
    holds(
      environment,
      leftSide === "upper" ? word.slice(0, start) : written(cut.slice(0, first)),
      rightSide === "upper" ? word.slice(end) : written(cut.slice(last + 1)),
    );
  const matchesAt = (start) =>
    relation.filter(([upper]) => word.startsWith(upper, start)).map(([upper]) => start + upper.length);
  return cut.every((piece, index) => {
    const { start, end } = piece;
    if (isReplaced(piece) && !fits(index, index, start, end)) return false;
    if (mode === "optional") return true;
    if (mode === "obligatory")
      return !matchesAt(start).some((stop) => {
        const stretch = cut.slice(index, index + stop - start);
        return !stretch.some(isReplaced) && fits(index, index + stretch.length - 1, start, stop);
      });
    const ends = matchesAt(start).filter((stop) => fits(index, index, start, stop));
    return isReplaced(piece) ? end === (mode === "longest" ? Math.max : Math.min)(...ends) : ends.length === 0;
  });
}

function lightestOutputs(lawful) {
  const outputs = {};
  for (const cut of lawful)
    outputs[written(cut)] = Math.min(
      outputs[written(cut)] ?? Infinity,
      cut.reduce((sum, { weight = 0 }) => sum + weight, 0),
    );
  return outputs;
}

const outputsOf = (lookup, word) =>
  Object.fromEntries(lookup.apply(word).map(({ output, weight }) => [output, weight]));

test.each(["obligatory", "optional", "longest", "shortest"])(
  "rewrite follows the definition of the mode %s",
  (mode) => {
    // A directed rule has not written its right context yet when it chooses a match.
    const rightSides = mode === "longest" || mode === "shortest" ? fc.constant("upper") : sides;
    forAll(
      [relations(1), environments, sides, rightSides],
      (relation, environment, leftSide, rightSide) => {
        const options = { mode, leftSide, rightSide };
        const lookup = new Lookup(rewrite(fromStrings(relation), { ...machinesOf(environment), ...options }), "upper");
        for (const word of WORDS)
          expect(outputsOf(lookup, word), word).toEqual(
            lightestOutputs(cuts(word, relation).filter((cut) => isLawful(word, relation, cut, environment, options))),
          );
      },
      60,
    );
  },
);

test.each(["obligatory", "optional", "longest", "shortest"])(
  "an insertion is made once at each place, in the mode %s",
  (mode) => {
    forAll(
      [environments],
      (environment) => {
        const lookup = new Lookup(rewrite(fromStrings([["", "x", 1]]), { ...machinesOf(environment), mode }), "upper");
        for (const word of WORDS) {
          const places = [...Array(word.length + 1).keys()].filter((at) =>
            holds(environment, word.slice(0, at), word.slice(at)),
          );
          const lawful = cuts(word, [["", "x", 1]]).filter((cut) => {
            const used = cut.filter(isReplaced).map(({ start }) => start);
            return used.every((at) => places.includes(at)) && (mode === "optional" || used.length === places.length);
          });
          expect(outputsOf(lookup, word), word).toEqual(lightestOutputs(lawful));
        }
      },
      20,
    );
  },
);

test("restriction accepts the words in which each occurrence stands in some environment", () => {
  forAll(
    [text(1, 2), environments, environments],
    (centre, first, second) => {
      const allowed = restriction(fromStrings([centre]), { or: [first, second].map(machinesOf) });
      for (const word of WORDS) {
        const starts = [...word].map((_letter, at) => at).filter((at) => word.startsWith(centre, at));
        const isFine = starts.every((at) =>
          [first, second].some((one) => holds(one, word.slice(0, at), word.slice(at + centre.length))),
        );
        expect(accepts(allowed, word), word).toBe(isFine);
      }
    },
    40,
  );
});

const applied = (fst, word) => new Lookup(fst, "upper").apply(word).map(({ output }) => output);
const listed = (fst) => Array.from(strings(fst), ({ upper, lower }) => `${upper}:${lower}`).sort();

test("a directed rule may start from the end, and a context may have the edge or any symbol in it", () => {
  const pairing = fromStrings([["aa", "b"]]);
  expect([false, true].map((fromEnd) => applied(rewrite(pairing, { mode: "longest", fromEnd }), "aaa"))).toEqual([
    ["ba"],
    ["ab"],
  ]);
  const raising = fromStrings([["a", "e"]]);
  expect(applied(rewrite(raising, { right: union([wordEdge(), fromStrings([" "])]) }), "aa aa")).toEqual(["ae ae"]);
  expect(applied(rewrite(raising, { left: anySymbol(), or: [{ right: fromStrings(["b"]) }] }), "aza")).toEqual(["aze"]);
});

test("a longest match goes before the empty one, which is made where nothing longer starts", () => {
  const starred = closure(fromStrings([["a", "b"]]));
  for (const fromEnd of [false, true])
    expect(applied(rewrite(starred, { mode: "longest", fromEnd }), "caat")).toEqual(["cbbt"]);
  expect(applied(regex("a* @-> x"), "caat")).toEqual(["xcxxtx"]);
  expect(applied(regex("(a) @-> x || c _"), "cact")).toEqual(["cxcxt"]);
});

test("a context may have the edge and also be tied to it", () => {
  const raising = fromStrings([["a", "e"]]);
  const edge = union([wordEdge(), fromStrings(["b"])]);
  expect(["aaba", "baba"].map((word) => applied(rewrite(raising, { left: edge, atStart: true }), word))).toEqual([
    ["eaba"],
    ["beba"],
  ]);
  expect(applied(rewrite(raising, { right: edge, atEnd: true }), "aba")).toEqual(["abe"]);
});

test.each([
  [{ mode: "longest", rightSide: "lower" }, /rightSide cannot be "lower"/],
  [{ mode: "shortest", fromEnd: true, leftSide: "lower" }, /leftSide cannot be "lower"/],
  [{ mode: "first" }, /the mode must be/],
  [{ lefft: anySymbol() }, /an option must be "left".*not "lefft"/],
  [{ or: [{ mode: "optional" }] }, /a part of an environment/],
  [{ fromEnd: true }, /needs the mode/],
  [{ left: "a" }, /no machine/],
])("the options %j are refused", (options, message) => {
  expect(() => rewrite(anySymbol(), options)).toThrow(message);
});

test("priority union, lenient composition and substitution", () => {
  const [irregular, regular] = [
    fromStrings([["go", "went"]]),
    fromStrings([
      ["go", "goed"],
      ["wend", "went"],
    ]),
  ];
  expect(listed(priorityUnion(irregular, regular))).toEqual(["go:went", "wend:went"]);
  expect(listed(priorityUnion(irregular, regular, { side: "lower" }))).toEqual(["go:goed", "go:went"]);
  const candidates = fromStrings([
    ["a", "x"],
    ["a", "y"],
    ["b", "y"],
  ]);
  expect(listed(lenientCompose(candidates, closure(fromStrings(["x"]))))).toEqual(["a:x", "b:y"]);
  expect(listed(substitute(fromStrings(["I $V"], { symbols: ["$V"] }), "$V", irregular))).toEqual(["I go:I went"]);
});

test("a template takes machines, and its texts stay text", () => {
  const vowel = fromStrings(["a", "e"]);
  expect(applied(regex`${vowel} -> ${"?*"} || ${["0", "|"]} _`, "a0a|e")).toEqual(["a0?*|?*"]);
  expect(listed(regex`${vowel}${"b"}:${"cd"}`)).toEqual(["ab:acd", "eb:ecd"]);
  expect(applied(regex`[\ ${vowel}]+ ⟨1⟩`, "xy⟨1⟩")).toEqual(["xy⟨1⟩"]);
  for (const lost of [() => regex`"${vowel}"`, () => regex`{${vowel}}`, () => regex`a ! ${vowel}`])
    expect(lost).toThrow(/insertion 1 stands where no expression can/);
  expect(() => regex`a ${undefined}`).toThrow(/no machine/);
});
