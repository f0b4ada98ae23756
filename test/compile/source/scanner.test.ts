import { expect, test } from "vitest";
import { Scanner, XEROX_BLANKS } from "../../../compile/source/scanner";
import { lexemes } from "../../../compile/twolevel/kimmo/tokens";
import { contextFor } from "../../../src/options";
import { reduce } from "../../../src/reduce";

const scan = (text, blanks) => new Scanner({ name: "a", text }, blanks, contextFor([], {}));

test.each([
  ["!", XEROX_BLANKS],
  [";", lexemes(";").blanks],
])("three million lines of %s comments are passed", (sign, blanks) => {
  expect(scan(`${`${sign}\n`.repeat(3e6)}word`, blanks).take("word")).toBe("word");
});

test("so are those of a formula", () => {
  const files = reduce("sat", { name: "a", text: `${"c\n".repeat(3e6)}p cnf 1 1\n1 0\n` });
  expect(files[1].text).toBe("x\n");
});

test("a token that overflows its pattern is refused with its place", () => {
  expect(() => scan(`\nb\n${"a".repeat(1e7)}`, XEROX_BLANKS).take(/(?:(%.)|([^%]))+/y)).toThrow(/^a:2:1: .*too long/);
});
