import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { folderWith, run } from "../support/command";
import { EXAMPLES } from "../support/examples";
import { grammar } from "../support/grammars";
import { forAll } from "../support/machines";
import { RELATIONAL_INPUTS, relationalGrammars, withPhrases } from "../support/random-relations";

const DRIVER = `
ask(generate, Codes, Out, Features) :- atom_codes(In, Codes), morphology(In, Out, Features).
ask(analyze, Codes, Out, Features) :- atom_codes(In, Codes), morphology(Out, In, Features).
reading(Direction, Codes, [C|Cs]) :-
    ask(Direction, Codes, Out, Features), atom_codes(Out, C),
    findall(F, (member(Name=Value, Features), atomic_list_concat([Name, Value], =, A), atom_codes(A, F)), Cs).
show(Direction, Codes) :- findall(R, reading(Direction, Codes, R), All), write(All), nl.
`;
const codes = (text) => [...text].map((character) => character.codePointAt(0));

const reading = (output, features) => JSON.stringify([output, features.sort()]);
const readings = (answer) =>
  answer.flatMap(({ output, features = [{}] }) =>
    features.map((set) =>
      reading(
        output,
        Object.entries(set).map((entry) => entry.join("=")),
      ),
    ),
  );

/** Checks every input on which plain backtracking ends, and gives the number of results. */
function expectSameAnswers(text, inputs, cwd) {
  const ours = grammar({ "r.rel": text });
  const naive = grammar({ "r.rel": text }, { engine: "naive", maxNulls: 4, maxSteps: 5000 });
  const queries = ["analyze", "generate"]
    .flatMap((direction) => inputs.map((input) => [direction, input]))
    .filter(([direction, input]) => !naive[direction](input).cutOff);
  writeFileSync(join(cwd, "r.pl"), ours.save({ format: "pl" }));
  const goals = queries.map(([direction, input]) => `:- show(${direction}, [${codes(input)}]).\n`);
  writeFileSync(join(cwd, "ask.pl"), goals.join(""));
  const { stdout, stderr } = run("swipl", ["-q", "-g", "halt", "r.pl", "driver.pl", "ask.pl"], { cwd });
  expect(stderr).toBe("");
  const theirs = stdout
    .split("\n")
    .slice(0, -1)
    .map((line) =>
      JSON.parse(line)
        .map((found) => found.map((text) => String.fromCodePoint(...text)))
        .map(([output, ...features]) => reading(output, features))
        .sort(),
    );
  expect(theirs).toEqual(queries.map(([direction, input]) => readings(ours[direction](input)).sort()));
  return theirs.flat().length;
}

test("the English example gives the same answers in SWI-Prolog", () => {
  const text = readFileSync("examples/english-relational/plurals.rel", "utf8");
  const inputs = "foxes foxs cries crys boys pianos cake fox+s cry+s piano+s horse+s church+s".split(" ");
  expect(expectSameAnswers(text, inputs, folderWith({ "driver.pl": DRIVER }))).toBe(12);
});

test.each(EXAMPLES.filter(({ files }) => Object.keys(files)[0].endsWith(".rel")))(
  "every form of $name has the same features in SWI-Prolog",
  ({ files }) => {
    const forms = [...grammar(files).paradigm()];
    const inputs = [...new Set(forms.flatMap(({ analysis, word }) => [analysis, word]))];
    const compared = expectSameAnswers(Object.values(files)[0], inputs, folderWith({ "driver.pl": DRIVER }));
    expect(compared).toBeGreaterThanOrEqual(2 * forms.length);
  },
);

test("contexts that are not regular give the same answers in SWI-Prolog", () => {
  const text = "_ <= {a, b, c} => _. [#, even] <= c:d => [even, #]. even --> [] | even, a, even, b.";
  const inputs = ["aabbabcab", "abdaabb", "aabdab", "abdabb", "d"];
  expect(expectSameAnswers(text, inputs, folderWith({ "driver.pl": DRIVER }))).toBe(5);
});

test("symbols and names stay data", () => {
  const text = `"x). halt(1). %" _ <= in(odd) => _.\n'''' <= '\\':'ж' => _.\nset(odd, {'''', '\\', '.', '%', 'X', '0', '|', ' '}).\nlexicon::{root='''\\.%X0| ', ':-'=dynamic}.`;
  expect(expectSameAnswers(text, ["'\\.%X0| ", "'ж.%X0| "], folderWith({ "driver.pl": DRIVER }))).toBe(4);
});

test("random rules give the same answers in SWI-Prolog", () => {
  const cwd = folderWith({ "driver.pl": DRIVER });
  let compared = 0;
  forAll(
    [fc.oneof(relationalGrammars, relationalGrammars.map(withPhrases))],
    (text) => {
      compared += expectSameAnswers(text, RELATIONAL_INPUTS, cwd);
    },
    120,
  );
  expect(compared).toBeGreaterThan(300);
});
