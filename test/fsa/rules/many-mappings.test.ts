import fc from "fast-check";
import { expect, test } from "vitest";
import { Lookup } from "../../../fsa";
import { regex } from "../../../src";
import { forAll } from "../../support/machines";

const LETTERS = [..."abcdefgh"];
const text = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(...LETTERS), minLength, maxLength });
const spelled = (letters) => (letters === "" ? "0" : `{${letters}}`);
const rule = fc.record({ from: text(1, 1), to: text(0, 2), left: text(0, 2), right: text(0, 1) });

/** Each letter is replaced by any of the rules whose contexts hold around it, and stays if none does. */
function rewritten(word, rules) {
  const choicesAt = (letter, at) => {
    const fitting = rules.filter(
      ({ from, left, right }) => from === letter && word.slice(0, at).endsWith(left) && word.startsWith(right, at + 1),
    );
    return fitting.length === 0 ? [letter] : fitting.map(({ to }) => to);
  };
  const results = [...word]
    .map(choicesAt)
    .reduce((starts, choices) => starts.flatMap((start) => choices.map((choice) => start + choice)), [""]);
  return [...new Set(results)].sort();
}

test("dozens of parallel rules each apply in their own context", () => {
  forAll(
    [
      fc.array(rule, { minLength: 20, maxLength: 40, size: "max" }),
      fc.array(text(1, 6), { minLength: 30, maxLength: 30 }),
    ],
    (rules, words) => {
      const written = rules.map(
        ({ from, to, left, right }) => `${from} -> ${spelled(to)} || ${spelled(left)} _ ${spelled(right)}`,
      );
      const lookup = new Lookup(regex(written.join(" ,, ")), "upper");
      for (const word of words) expect(lookup.apply(word).map(({ output }) => output)).toEqual(rewritten(word, rules));
    },
    8,
  );
});

test("a rule with a thousand mappings applies each, and only in its context", () => {
  const sign = (index) => String.fromCodePoint(0x4e00 + index);
  const mappings = Array.from({ length: 1000 }, (_none, index) => `${sign(index)} -> {${LETTERS[index % 8]}x}`);
  const lookup = new Lookup(regex(`${mappings.join(" , ")} || a _`), "upper");
  expect(lookup.apply(`a${sign(999)}${sign(0)}a${sign(2)}`).map(({ output }) => output)).toEqual([`ahx${sign(0)}acx`]);
});
