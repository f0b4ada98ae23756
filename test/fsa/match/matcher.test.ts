import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DEFAULT_SEARCH_LIMITS } from "../../../fsa/lookup/answer";
import { outputOf, spansOf, withTags } from "../../../fsa/match/match";
import { Matcher } from "../../../fsa/match/matcher";
import { analyzeText, FormatError, load } from "../../../src";
import { grammar, outputs } from "../../support/grammars";
import { forAll } from "../../support/machines";
import { matchesByBruteForce, pmatchScripts, pmatchTexts, scriptText } from "../../support/random-pmatch";

const tokenizer = (script, options) => grammar({ "t.pmscript": `set need-separators off\n${script}` }, options);
const matcherOf = (morphology, limits) => new Matcher(morphology.ruleset, { ...DEFAULT_SEARCH_LIMITS, ...limits });

/** In the shape that the brute force gives. */
function matchesOf(matcher, chunks) {
  const found = [...chunks.flatMap((chunk) => matcher.read(chunk, false)), ...matcher.read("", true)];
  return found.flatMap((match) => {
    if (typeof match === "string") return [...match];
    const marked = (way) => withTags(outputOf(way), spansOf(way), (tag, inside) => `<${tag}>${inside}</${tag}>`);
    return {
      text: match.text,
      outputs: Object.fromEntries(match.ways.toReversed().map((way) => [marked(way), way.weight])),
    };
  });
}

test("random scripts match as brute force does: whole, letter by letter, and from a file", () => {
  let matchCount = 0;
  forAll(
    [pmatchScripts, fc.array(pmatchTexts, { minLength: 6, maxLength: 6 })],
    (script, texts) => {
      const compiled = grammar({ "t.pmscript": scriptText(script) });
      // One matcher reads all the texts, so what it remembers of one must not spoil the next.
      const [matcher, saved] = [compiled, load(compiled.save({ format: "pmhfst" }))].map((one) => matcherOf(one));
      for (const text of texts) {
        const expected = matchesByBruteForce(script, text);
        expect(matchesOf(matcher, [text]), scriptText(script)).toEqual(expected);
        expect(matchesOf(saved, [...text]), scriptText(script)).toEqual(expected);
        matchCount += expected.filter((match) => typeof match !== "string").length;
      }
    },
    250,
  );
  expect(matchCount).toBeGreaterThan(1000);
});

test("the lattice gives what the tree of paths gives", () => {
  // The two flags double the paths at each letter, without changing what they write.
  const padding = 'Define Pad [q ["@P.G.1@" | "@P.G.2@"]]^20 ;';
  forAll(
    [pmatchScripts, pmatchTexts],
    (script, text) => {
      const source = scriptText(script).replace("regex ", `${padding}\nregex Pad Ins(Rest) ;\nDefine Rest `);
      const prefix = "q".repeat(20);
      const [first] = matchesOf(matcherOf(grammar({ "t.pmscript": source })), [prefix + text]);
      const padded = {
        ...script,
        TOP: { kind: "row", parts: [...prefix].map((letter) => ({ kind: "letter", letter })) },
      };
      padded.TOP.parts.push({ kind: "call", name: "Rest" });
      expect(first).toEqual(matchesByBruteForce({ ...padded, Rest: script.TOP }, prefix + text)[0]);
    },
    15,
  );
});

describe("a search is bounded", () => {
  const tokensOf = (morphology, text) => [...analyzeText(morphology, text)].filter(({ readings }) => readings);

  test("paths that double at each letter take no exponential time", () => {
    const morphology = tokenizer("regex [a | a:0 0:a]+ b ;");
    expect(outputs(morphology.analyze(`${"a".repeat(200)}c`))).toEqual([]);
    expect(morphology.steps).toBeLessThan(100_000);
  });

  test("endless outputs are cut off", () => {
    const [{ readings }] = tokensOf(tokenizer("regex a [0:x]* ;"), "a");
    expect(readings.slice(0, 2).map(({ output }) => output)).toEqual(["a", "ax"]);
    expect(readings.cutOff.message).toBe("there are infinitely many results");
  });

  test("left recursion ends", () => {
    expect(outputs(tokenizer("Define A (Ins(A)) a:b ;\nregex Ins(A) ;").analyze("aaa"))).toEqual(["bbb"]);
  });

  test("a match with no end is cut, and none of the text is lost", () => {
    const tokens = tokensOf(tokenizer("regex a+ RC(b) ;"), "a".repeat(10_000));
    expect(tokens.map(({ text, readings }) => [text.length, readings.cutOff?.message])).toEqual([
      [4096, "a match is cut after 4096 characters"],
      [4096, "a match is cut after 4096 characters"],
      [1024, undefined],
      [784, undefined],
    ]);
  });

  test.each(["regex [a | a:b]+ ;", "regex a NRC([a | a:b]+ c) ;"])("%s says so at maxSteps", (script) => {
    expect(tokensOf(tokenizer(script, { maxSteps: 20 }), "a".repeat(40))[0].readings.cutOff.limit).toBe("maxSteps");
  });

  test("a context reads no further than the script allows", () => {
    const morphology = tokenizer("set max-context-length 2\nregex a RC(b+ c) | d LC(e f+) ;");
    const text = "abc abbc efd effd";
    expect(matchesOf(matcherOf(morphology), [...text]).flatMap((match, at) => (match.text ? at : []))).toEqual([0, 11]);
  });
});

test("a left context sees text that came in earlier chunks", () => {
  const matcher = matcherOf(tokenizer("regex b LC(x a^200) ;"));
  const chunks = ["y".repeat(1000), "x", ...Array(200).fill("a"), "b"];
  expect(matchesOf(matcher, chunks).at(-1)).toEqual({ text: "b", outputs: { b: 0 } });
});

test("a letter outside the basic plane is whole, wherever a chunk ends", () => {
  expect(matchesOf(matcherOf(tokenizer("regex ?:x ;")), "😀".split(""))).toEqual([{ text: "😀", outputs: { x: 0 } }]);
});

test("an archive that is cut off or changed gives a clear error, or answers", () => {
  const bytes = tokenizer("Define A a+ NLC(b) ;\nregex Ins(A) EndTag(t) ;").save({ format: "pmhfst" });
  const errorOf = (damaged) => {
    try {
      [...analyzeText(load(damaged, { maxSteps: 1000 }), "aa ba")].join();
    } catch (error) {
      return error;
    }
  };
  for (let length = 8; length < bytes.length; length += 7)
    expect(errorOf(bytes.slice(0, length))).toBeInstanceOf(FormatError);
  for (let at = 0; at < bytes.length; at++)
    expect(errorOf(bytes.with(at, bytes[at] ^ 5)) ?? new FormatError("")).toBeInstanceOf(FormatError);
});
