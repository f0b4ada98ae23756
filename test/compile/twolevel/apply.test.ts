import { expect, test } from "vitest";
import { compileLexc } from "../../../compile/lexc/compile";
import { STRATEGIES, tryStrategy } from "../../../compile/twolevel/apply/apply-rules";
import { compileTwolc } from "../../../compile/twolevel/twolc/compile";
import { Lookup, writeMachine } from "../../../fsa";
import { LimitError } from "../../../src";
import { contextFor } from "../../../src/options";
import { grammar, outputs } from "../../support/grammars";
import { forAll, stringsOver } from "../../support/machines";
import { lexcGrammars, twolcGrammars } from "../../support/random-rules";

test("every way gives the same bytes, and the answers of backtracking", () => {
  let answered = 0;
  forAll(
    [lexcGrammars, twolcGrammars],
    (lexc, twol) => {
      const context = contextFor([], {});
      const { fst: minimal, unminimized } = compileLexc([{ name: "a.lexc", text: lexc }], context);
      const rules = compileTwolc({ name: "a.twol", text: twol }, context);
      const machines = [minimal, unminimized].flatMap((lexicon) =>
        STRATEGIES.map((way) => tryStrategy(way, lexicon, rules, context.limits).outcome),
      );
      const [first, ...others] = machines.map((fst) => Buffer.from(writeMachine(fst, "mfst")).toString("base64"));
      expect(others).toEqual(others.map(() => first));

      const naive = grammar({ "a.lexc": lexc, "a.twol": twol }, { engine: "naive", maxSteps: 500, maxNulls: 6 });
      const lookup = new Lookup(machines[1], "upper", { maxSteps: 500, maxResults: 50 });
      for (const input of stringsOver("abx", 2)) {
        const [expected, found] = [naive.generate(input), lookup.apply(input)];
        if (expected.cutOff || found.cutOff) continue;
        expect(found).toEqual(expected);
        answered += found.length;
      }
    },
    150,
  );
  expect(answered).toBeGreaterThan(100);
});

/** Each of `count` letters is changed only if its own trigger comes later, or earlier. The lexicon has no trigger. */
function waiting(count, sides) {
  const names = [...Array(count).keys()].flatMap((index) => sides.map((side) => [`${side}${index}`, side]));
  const rules = names.map(
    ([name, side]) => `"${name}" ${name}:x => ${side === "r" ? `_ ?* T${name}` : `T${name} ?* _`} ;`,
  );
  const symbols = names.map(([name]) => name);
  return {
    "a.lexc": `Multichar_Symbols ${symbols.join(" ")}\nLEXICON Root\n${symbols.join("")} # ;`,
    "a.twol": `Alphabet ${symbols.flatMap((name) => [name, `T${name}`]).join(" ")} ;\nRules\n${rules.join("\n")}`,
  };
}

test.each([
  [["l"], "from the left", "fromRight"],
  [["r"], "from the right", "fromLeft"],
  [["l", "r"], "in groups"],
])("rules that wait on the sides %j are applied %s", (sides, way, dearSide = undefined) => {
  const morphology = grammar(waiting(24, sides), { maxStates: 20_000 });
  const [{ analysis }, ...others] = morphology.paradigm();
  expect([outputs(morphology.generate(analysis)), others]).toEqual([[analysis], []]);
  const { application } = morphology.blowup({ maxStates: 4000 });
  expect(application.ways.filter(({ isTaken }) => isTaken)).toEqual([
    expect.objectContaining({ way, isFinished: true }),
  ]);
  expect(application.ways).toHaveLength(3);
  expect(application.costs).toHaveLength(24 * sides.length);
  if (dearSide)
    expect(application.costs[12][dearSide]).toBeGreaterThan(
      application.costs[12][dearSide === "fromLeft" ? "fromRight" : "fromLeft"],
    );
});

test("a machine that really is too large ends at the limit, with the rules at fault named", () => {
  const files = { ...waiting(24, ["r"]), "a.lexc": "LEXICON Root\n<?*> # ;" };
  const compiling = () => grammar(files, { maxStates: 2000 });
  expect(compiling).toThrow(LimitError);
  expect(compiling).toThrow(
    /^"r\d+" \(a.twol:\d+\), .* multiply the states, and applying the rule "r\d+" \(a.twol:\d+\) passed/,
  );
});
