import fc from "fast-check";
import { expect, test } from "vitest";
import { Lookup } from "../../../fsa";
import { FormatError, load } from "../../../src";
import { grammar, outputs } from "../../support/grammars";
import { forAll, stringsOver } from "../../support/machines";

const BUNDLES = {
  R: [["+r", "+f"], ["+s", "-f"], ["+t"]],
  A: [["+f", "+g"], ["-f", "+g"], ["-g"]],
  B: [["+g", "+h"], ["-h"], ["-g"]],
};
/** Each input with its rows of kinds, up to four. */
const INPUTS = {
  "R A B": ["RAB"],
  "R A? B | B R": ["RAB", "RB", "BR"],
  "A? R (A | R) B?": ["RA", "RR", "RAB", "RRB", "ARA", "ARR", "ARAB", "ARRB"],
  "R A* B": ["RB", "RAB", "RAAB"],
};

const features = fc
  .constantFrom(...Object.values(BUNDLES).flat())
  .chain((bundle) => fc.subarray(bundle, { minLength: 1 }));
/** `item` picks one of the grammar's items. */
const nodeTest = fc.record({
  choices: fc.array(features, { minLength: 1, maxLength: 2 }),
  item: fc.option(fc.nat(), { freq: 2, nil: undefined }),
});
const contexts = fc.array(
  fc.record({ test: nodeTest, side: fc.constantFrom("after", "before"), isFar: fc.boolean() }),
  {
    maxLength: 2,
  },
);
const item = fc
  .record({
    form: fc.constantFrom("∅", "a-", "b-", "-a", "-b", "-ab", "a", "ba"),
    target: features,
    contexts: fc.oneof(fc.constant([]), contexts),
    deleted: fc.integer({ min: 1, max: 2 }),
  })
  .map((fields) => ({ ...fields, deletes: fields.target.slice(0, fields.deleted) }));
const stems = [
  ["a", "+r"],
  ["ab", "+s"],
].map(([form, root]) => ({ form, target: [root], deletes: [root], contexts: [] }));
const sounds = fc.constantFrom("", "a", "b");
const grammars = fc.record({
  items: fc
    .tuple(fc.array(item, { maxLength: 3 }), fc.array(item, { maxLength: 8, size: "max" }))
    .map(([early, late]) => [...early, ...stems, ...late]),
  rules: fc.array(fc.record({ from: sounds, to: sounds, host: nodeTest, contexts }), { maxLength: 3 }),
  input: fc.constantFrom(...Object.keys(INPUTS)),
  consumed: fc.constantFrom("", "", "+h", "+g"),
});

const show = (bundle) => `[${bundle.join(" ")}]`;
const formIn = (items, { item }, side) =>
  item === undefined || side === "before" ? undefined : items[item % items.length].form;

function textOf({ items, rules, input, consumed }) {
  const testText = (test, side) =>
    `${formIn(items, test, side)?.replace(/.+/, "/$&/") ?? ""} [{${test.choices.map((choice) => choice.join(" "))}}]`;
  const contextsText = (all) =>
    all.map(({ test, side, isFar }) => `${side} ${isFar ? "..." : ""} ${testText(test, side)}`).join(" ");
  return [
    "features r s t f g h",
    ...Object.entries(BUNDLES).map(([name, bundles]) => `node ${name} = ${bundles.map(show).join(" ")}`),
    `input ${input}`,
    consumed ? `consume ${consumed}` : "",
    ...items.map(
      (one) => `/${one.form}/ ${show(one.target)} ${contextsText(one.contexts)} deletes ${show(one.deletes)}`,
    ),
    ...rules.map(
      ({ from, to, host, contexts }) => `readjust /${from}/ -> /${to}/ in ${testText(host)} ${contextsText(contexts)}`,
    ),
  ].join("\n");
}

/** The paper's SPELL_OUT with the further devices, written apart from the product's. */
function spell({ items, rules, consumed }, list) {
  const within = (some, all) => some.every((feature) => all.includes(feature));
  const has = ({ choices }, index) => choices.some((choice) => within(choice, list[index]));
  const inserted = list.map(() => []);
  let string = "";
  for (const [index, delivered] of list.entries()) {
    const holds = ({ test, side, isFar }) =>
      list.some((_bundle, other) => {
        const distance = side === "after" ? index - other : other - index;
        const form = formIn(items, test, side);
        return (isFar ? distance > 0 : distance === 1) && has(test, other) && (!form || inserted[other].includes(form));
      });
    let bundle = delivered;
    for (const { form, target, contexts, deletes } of items) {
      if (!within(target, bundle) || !contexts.every(holds)) continue;
      bundle = bundle.filter((feature) => !deletes.includes(feature));
      inserted[index].push(form);
      let sound = form.replace(/[-∅]/, "");
      for (const { from, to, host, contexts } of rules) {
        const isMeant = formIn(items, host) ? formIn(items, host) === form : /^\w+$/.test(form);
        if (isMeant && has(host, index) && contexts.every(holds))
          sound = sound.replace(new RegExp(`^(.*)${from}`), `$1${to}`);
      }
      if (form.endsWith("-")) string &&= sound + string;
      else if (form.startsWith("-") || form === "∅") string &&= string + sound;
      else string ||= sound;
    }
    if (bundle.includes(consumed)) return undefined;
  }
  return string;
}

/** Undefined where a loop of prefixes takes a stack. */
function asTransducer(morphology) {
  try {
    const lookup = new Lookup(morphology.transducer(), "lower");
    return { analyze: (word) => lookup.apply(word) };
  } catch (error) {
    if (error instanceof FormatError && error.message.includes("takes a stack")) return undefined;
    throw error;
  }
}

test("the parser, the transducers and brute force agree", () => {
  let [parses, refusals] = [0, 0];
  forAll(
    [grammars],
    (one) => {
      const lists = INPUTS[one.input].flatMap((kinds) =>
        [...kinds].reduce((rows, kind) => rows.flatMap((row) => BUNDLES[kind].map((bundle) => [...row, bundle])), [[]]),
      );
      const forms = lists.map((list) => [list.map(show).join(" "), spell(one, list)]);
      const compiled = grammar({ "g.dm": textOf(one) });
      const converted = asTransducer(compiled);
      if (converted === undefined) refusals++;
      expect(converted !== undefined || one.input.includes("*")).toBe(true);
      const parsers = [compiled, load(compiled.save(), { engine: "candidates" }), converted ?? compiled];
      for (const word of new Set([...stringsOver("ab", 2), ...forms.map(([, form]) => form ?? "")])) {
        const expected = [...new Set(forms.filter(([, form]) => form === word).map(([analysis]) => analysis))].sort();
        for (const answer of parsers.map((parser) => parser.analyze(word))) {
          const short = answer.map(({ output }) => output).filter((parse) => parse.split("]").length <= 5);
          if (answer.cutOff) expect(expected).toEqual(expect.arrayContaining(short));
          else expect(short).toEqual(expected);
          parses += short.length;
        }
      }
      for (const [analysis, word] of forms.slice(0, 9))
        expect(outputs(compiled.generate(analysis))).toEqual(word === undefined ? [] : [word]);
    },
    100,
  );
  expect(parses).toBeGreaterThan(5000);
  expect(refusals).toBeLessThan(15);
});
