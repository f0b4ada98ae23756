import { expect, test } from "vitest";
import { readExpressionList } from "../../../compile/regex/parse-list";
import { contextFor } from "../../../src/options";

const read = (text, isByLine) => readExpressionList({ name: "list", text }, contextFor([], {}), isByLine);

test("a line break parts expressions only in a list by lines", () => {
  const text = "! note\na\n\nb ; # note\nc";
  expect(read(text, true)).toHaveLength(3);
  expect(read(text, false)).toHaveLength(2);
});

test("a faulty list is refused with its place", () => {
  expect(() => read("a\nb ; c", true)).toThrow(/list:2:5.*the end of the line/);
  expect(() => read("a |\nb", true)).toThrow(/list:1:/);
  expect(() => read("! note\n", false)).toThrow("there is no expression");
});
