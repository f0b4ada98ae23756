import { expect, test } from "vitest";
import { isClearerByContexts } from "../../../compile/grammar/drawing";
import { compile } from "../../../src";

const text = `Alphabet a e i o p t k s t:s ;
Sets Vow = a e i o ;
Rules "r" t:s <=> Vow _ ; except [ k Vow ]/p _ ;
"far" t:s => a ? ? ? ? ? _ ;`;
const rules = compile([{ name: "r.twol", text }], { maxDrawnStates: 30 });

test("a rule's arcs bear the names of sets", () => {
  expect(rules.draw({ rule: "r" })).toContain('[label="Vow"]');
});

test("a rule's contexts are drawn on request, and where its automaton is too big", () => {
  expect(rules.draw({ rule: "r", contexts: true })).toMatch(/except, line 3.*skipping p.*"Vow"/s);
  expect(rules.draw({ rule: "far" })).toMatch(/Its contexts, as its automaton of \d+ states/);
});

test("a rule that is too big either way is not told to be a rule", () => {
  const draw = (): string => compile([{ name: "r.twol", text }], { maxDrawnStates: 2 }).draw({ rule: "far" });
  expect(draw).toThrow(/too big to read: draw a simpler rule/);
});

test("a state's widest arc is the other pairs, less those that fail", () => {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const wide = `Alphabet ${letters.join(" ")} t:s ;\nRules "r" t:s => [ ${letters.slice(0, 8).join(" | ")} ] _ ;`;
  expect(compile([{ name: "r.twol", text: wide }]).draw({ rule: "r" })).toContain('0 -> 0 [label="other - t:s"]');
});

test.each([
  ["[ a: ]+", "[a:]+"],
  ["a:*", "[a:]*"],
  ["a+", "a+"],
  ["\\:a", "\\\\[:a]"],
  ["[ a: ]^2", "[a:]^2"],
])("the operator of %s does not read as a side of a pair", (pattern, label) => {
  const rule = compile([{ name: "r.twol", text: `Alphabet a t t:s ;\nRules "r" t:s => ${pattern} _ ;` }]);
  expect(rule.draw({ rule: "r", contexts: true })).toContain(`label="${label}"`);
});

test("only a tangled automaton is clearer by its contexts", () => {
  const roomy = compile([{ name: "r.twol", text }]);
  const small = compile([{ name: "r.twol", text: 'Alphabet a t t:s ;\nRules "r" t:s => a _ ;' }]);
  const isClearer = (morphology, rule) =>
    isClearerByContexts(morphology.draw({ rule }), rule, (request) => morphology.draw(request));
  expect([isClearer(roomy, "far"), isClearer(small, "r"), isClearer(rules, "far")]).toEqual([true, false, false]);
});
