import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, run } from "../support/command";
import { grammar, outputs } from "../support/grammars";
import { forAll } from "../support/machines";
import { RELATIONAL_INPUTS, relationalGrammars } from "../support/random-relations";

const DRIVER = `
ask(generate, Codes, Out) :- atom_codes(In, Codes), morphology(In, Out).
ask(analyze, Codes, Out) :- atom_codes(In, Codes), morphology(Out, In).
show(Direction, Codes) :- findall(C, (ask(Direction, Codes, Out), atom_codes(Out, C)), All), print(All), nl.
`;
const codes = (text) => [...text].map((character) => character.codePointAt(0));

/** Checks every input on which plain backtracking ends, and gives the number of results. */
function expectSameAnswers(text, inputs, cwd) {
  const ours = grammar({ "r.rel": text });
  const naive = grammar({ "r.rel": text }, { engine: "naive", maxNulls: 4, maxSteps: 5000 });
  const queries = ["analyze", "generate"]
    .flatMap((direction) => inputs.map((input) => [direction, input]))
    .filter(([direction, input]) => !naive[direction](input).cutOff);
  writeFileSync(join(cwd, "r.pl"), ours.save({ format: "pl" }));
  const goal = [...queries.map(([direction, input]) => `show(${direction}, [${codes(input)}])`), "true"].join(", ");
  const { stdout, stderr } = run("swipl", ["-q", "-g", goal, "-t", "halt", "r.pl", "driver.pl"], { cwd });
  expect(stderr).toBe("");
  const theirs = stdout
    .split("\n")
    .slice(0, -1)
    .map((line) =>
      JSON.parse(line)
        .map((found) => String.fromCodePoint(...found))
        .sort(),
    );
  expect(theirs).toEqual(queries.map(([direction, input]) => outputs(ours[direction](input)).sort()));
  return theirs.flat().length;
}

test("the English example gives the same answers in SWI-Prolog", () => {
  const text = readFileSync("examples/english-relational/plurals.rel", "utf8");
  const inputs = "foxes foxs cries crys boys pianos cake fox+s cry+s piano+s horse+s church+s".split(" ");
  expect(expectSameAnswers(text, inputs, folderWith({ "driver.pl": DRIVER }))).toBe(12);
});

test("symbols and names stay data", () => {
  const text = `"x). halt(1). %" _ <= in(odd) => _.\n'''' <= '\\':'ж' => _.\nset(odd, {'''', '\\', '.', '%', 'X', '0', '|', ' '}).\nlexicon::{root='''\\.%X0| ', ':-'=dynamic}.`;
  expect(expectSameAnswers(text, ["'\\.%X0| ", "'ж.%X0| "], folderWith({ "driver.pl": DRIVER }))).toBe(4);
});

test("random rules give the same answers in SWI-Prolog", () => {
  const cwd = folderWith({ "driver.pl": DRIVER });
  let compared = 0;
  forAll(
    [relationalGrammars],
    (text) => {
      compared += expectSameAnswers(text, RELATIONAL_INPUTS, cwd);
    },
    80,
  );
  expect(compared).toBeGreaterThan(300);
});
