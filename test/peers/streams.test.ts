import { expect, test } from "vitest";
import { folderWith, morphata, run } from "../support/command";

const FILES = {
  "g.lexc": `Multichar_Symbols %<n%> %<v%> %<det%>
LEXICON Root
the%<det%>:the # ; fly%<n%>:fly # ; fly%<v%>:fly # ; as% if%<v%>:as% if # ; %/%<n%>:%/ # ; %"%<n%>:%" # ;
`,
  "rules.cg3": 'DELIMITERS = "<.>" ;\nSELECT (n) IF (-1 (det)) ;\n',
};
const TEXT = 'The fly [as if] ^ $ / " zz\\ <b>\n\nfly\n';

function analyzed(format) {
  const cwd = folderWith(FILES);
  return { cwd, input: morphata(["analyze", "g.lexc", "--text", "--format", format], { cwd, input: TEXT }).stdout };
}

test("cg-proc reads the stream, and changes only what its rule selects", () => {
  const stream = analyzed("apertium");
  run("cg-comp", ["rules.cg3", "rules.bin"], stream);
  const { stdout, stderr } = run("cg-proc", ["rules.bin"], stream);
  expect([stdout, stderr]).toEqual([stream.input.replace("/fly<v>", ""), ""]);
});

test("vislcg3 reads the cohorts, and changes only what its rule selects", () => {
  const stream = analyzed("cg");
  const { stdout, stderr } = run("vislcg3", ["-g", "rules.cg3"], stream);
  expect([stdout.trimEnd(), stderr]).toEqual([stream.input.replace('\t"fly" v\n', "").trimEnd(), ""]);
});
