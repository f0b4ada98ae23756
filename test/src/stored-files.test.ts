import { expect, test } from "vitest";
import { open } from "../../src/node";

// These files were written once, and must never be written again: users have their like.
test.each([
  ["v1-transducer", "fox+N+Pl", "foxes"],
  ["v1-rules", "spy+s", "spies"],
  ["v1-distributed", "[+aktub] [+agr +1 -3 -pl -dl]", "ʔaktub"],
  ["v1-prosodic", "g.m.r+B1+past+3sg.m (FINISH)", "gamar"],
  ["v1-analogical", "cat [cat:n, number:plur, kin:no]", "cats"],
])("%s.mfst still opens and answers", (name, analysis, word) => {
  const machine = open(`test/fixtures/${name}.mfst`);
  expect(machine.generate(analysis).map(({ output }) => output)).toEqual([word]);
  expect(machine.analyze(word).map(({ output }) => output)).toContain(analysis);
});
