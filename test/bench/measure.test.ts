import { expect, test, vi } from "vitest";
import { drawInputs } from "../../bench/draw";
import { engines } from "../../bench/measure";
import { baselineOf } from "../../bench/summary";
import { compile } from "../../src";

const script = (expression) => compile([{ name: "test.xfst", text: `regex ${expression};` }]);

test("each run has a new engine, and a slow baseline answers a prefix", () => {
  const build = vi.fn(() => script("a*"));
  const inputs = Array.from({ length: 50 }, (_, index) => "a".repeat(index));
  const [hurried] = engines({ naive: build }, "analyze", inputs, 0);
  expect([hurried.run().items, hurried.run().items]).toEqual([20, 20]);
  expect(build).toHaveBeenCalledTimes(2);
});

test("repeated inputs and differing answers are errors", () => {
  const builders = { first: () => script("x:a"), second: () => script("y:a") };
  expect(() => engines(builders, "analyze", ["a", "a"])).toThrow("repeated");
  const [first, second] = engines(builders, "analyze", ["a"]);
  first.run();
  expect(second.run).toThrow("the second engine gave another answer to a");
});

test("the baseline is the fastest one", () => {
  const rates = { naive: 1, backward: 5, compiled: 50 };
  const all = Object.entries(rates).map(([contender, perSecond]) => ({ suite: "s", size: 1, contender, perSecond }));
  expect(baselineOf(all[2], all).contender).toBe("backward");
});

test("drawn inputs are distinct and seeded, obey flags, and are not long, looping or too ambiguous", () => {
  const machine = script(
    '["@P.F.A@" a | "@P.F.B@" b] ["@R.F.A@" X:c | "@R.F.B@" d] | e+ | {long} | [[p|q]:0]^9 f',
  ).save();
  const words = drawInputs(machine, "analyze", 2000, ["abc"]);
  expect(words.toSorted()).toEqual(["ac", "bd", "e"]);
  expect(drawInputs(machine, "analyze", 2000, ["abc"])).toEqual(words);
  expect(drawInputs(machine, "generate", 1000, ["abc"])).toContain("aX");
});
