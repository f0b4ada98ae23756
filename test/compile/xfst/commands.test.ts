import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { ScriptStream } from "../../../compile/xfst/script-stream";
import { CLI } from "../../support/command";
import { errorsOf, grammar, warningsOf } from "../../support/grammars";
import { outputOf, sessionWith } from "../../support/scripts";

const formsOf = (script, files = {}) =>
  [...grammar({ "s.xfst": script, ...files }).paradigm()]
    .map(({ analysis, word }) => `${analysis}/${word}`)
    .sort()
    .join(" ");

test.each([
  ["def V a:b;\nre V;\nlower", "a/b"],
  ["define +hi i;\ndefine V_1 k;\nregex %+hi V%_1;", "ik/ik"],
  ["define def a;\npush def", "a/a"],
  ["regex x;\ndefine net a;\ndefine B\n net b;\ndefine C\n re | un;\nregex B C;", "abre/abre abun/abun"],
  ["regex for;\nsubstitute symbol a for for\nsubstitute symbol for for a", "for/for"],
  ["define A a:b;\nsave defined d.bin\nundefine A\nload defined d.bin\nregex A;", "a/b"],
  ["regex a;\nregex b;\nsave stack.bin\nclear\nload stack.bin\nconcatenate", "ba/ba"],
  ['regex a;\nwt > w\nregex b;\nwords >> w\nclear\nregex c;\nsave c.fst\nregex @txt"w" @"c.fst";', "ac/ac bc/bc"],
  ["regex a:0;\nset att-epsilon E\nwrite att > m\nread att m\nwpl > p\nrpl p", "a/"],
  ["read text\n#a\nb\nEND;\ninvert", "#a/#a b/b"],
  ["read lexc\nLEXICON Root\na:b # ;\nEND;", "a/b"],
  ["set att-epsilon E\nread att\n0\t1\ta\tE\n1\nEND;", "a/"],
  ["regex a:b c:0;\nwrite spaced-text > f\nclear\nrs f", "ac/b"],
  ["regex k a;\nsubstitute symbol ? for a", "k?/k?"],
  ["regex a:b | a:c | d;\nexamb", "a/b a/c"],
  ["regex a:b | a:c | d;\nexunamb", "d/d"],
])("the grammar %j", (script, forms) => {
  expect(formsOf(script)).toBe(forms);
});

test("short forms name included files, and read lexc takes several", () => {
  const files = { "a.lexc": "LEXICON Root\na B ;", "b.lexc": "LEXICON B\nb # ;", "t.xfst": "re b -> x;" };
  expect(formsOf("sou t.xfst\nre lexc a.lexc b.lexc\ncompo", files)).toBe("ab/ax");
});

test("a grammar reads back the weights that it saved", () => {
  const script = "define A a::2;\nsaved d\nundefine A\nloadd d\nregex A;";
  expect(grammar({ "s.xfst": script }).analyze("a")).toMatchObject([{ weight: 2 }]);
});

const [TRUE, FALSE] = [1, 0].map((value) => `${value} (1 = TRUE, 0 = FALSE)\n`);

test.each([
  ["regex {cat}|{dog};\nset med-limit 1\nmed cot", "cat\ncot\nCost[f]: 1\n\n"],
  ["regex {cat}|{cut};\nread cmatrix m\nset med-limit 1\nmed cot", "cut\ncot\nCost[f]: 1\n\n"],
  ["regex a::1.5 | a:b::3;\nset print-weight ON\nset precision 2\nset maximum-weight 2\ndown a", "a\t1.50\n"],
  ["regex a:b c | d;\npls\nplz\npsz", "Upper: ac\nLower: bc\nUpper: 2\nLower: 2\nUpper: 1\nLower: 1\n"],
  ["regex a | 0:a 0:a;\ntunam\nregex a:b | a:0 0:b;\ntunam", TRUE + FALSE],
  ["regex [a b]*;\ntest star-free\nregex [a a]*;\ntest star-free", TRUE + FALSE],
  ["regex a 0:b*;\ntest infinitely-ambiguous\nregex a:0*;\ntest infinitely-ambiguous", TRUE + FALSE],
  ["define A x;\nprint words A\nlist V a e;\nprint list V\nshow variable assert", "x\nV: a e\nassert: OFF\n"],
  ["regex a:b;\nup\nb\nEND;\necho hi", "\nb\na\nhi\n"],
  [
    "set quit-on-fail OFF\npush X\nzzz\necho on",
    'error: X is not defined\nerror: the command "zzz" is not supported\non\n',
  ],
])("%j prints", (script, output) => {
  expect(outputOf(script, { files: { m: "Substitute 3\nCost 1\nu:o" } })).toBe(output);
});

test("apply reads and writes files", () => {
  const files = { in: "b\n", out: "first\n" };
  outputOf("regex a:b;\napply up < in >> out", { files });
  expect(files.out).toBe("first\n\nb\na\n");
});

test("a .foma script has its dialect while it runs, unless one is given", () => {
  const files = { "t.foma": "words" };
  expect(outputOf("regex c a:0;\nsource t.foma\nwords", { files })).toBe("ca:0\nca:c\n");
  expect(outputOf("regex c a:0;\nwords", { name: "s.foma", dialect: "hfst" })).toBe("ca\n");
});

test.each([
  ["regex a;\ninvert nett", '2:8: expected the end of the command "invert", but found "nett"'],
  ["regex a;\nset assert ON\ntest null", '3:1: the assertion "test null" fails'],
  ["regex a;\nassert tnu", '2:1: the assertion "test null" fails'],
  ["read text\na\nregex b;", '1:10: expected a file name, or lines of text and "END;", but the file ends'],
  ["read lexc\nLEXICON Root\na B C D ;\nEND;", "(inline):3:"],
])("%j is an error", (script, error) => {
  expect(errorsOf({ "s.xfst": script })[0]).toContain(error);
});

test.each([
  ["quit\nregex b;", "3:1: the script has quit"],
  ["invert net sort", "2:12: this is read as another command"],
  ["set lexc-align ON", '2:1: "set lexc-align ON" has no effect'],
  ["eliminate flag F", "2:1: no flag has the feature F"],
  ["substitute symbol x for q", "2:25: the machine has no symbol q"],
  ["undefine Q", "2:1: Q is not defined"],
])("%j is warned of", (script, warning) => {
  expect(warningsOf({ "s.xfst": `regex a;\n${script}` })).toEqual([expect.stringContaining(warning)]);
});

test("a limit names the line and the definition", () => {
  expect(() => grammar({ "s.xfst": "\ndefine Big [a|b]* a [a|b]^20;" }, { maxStates: 500 })).toThrow(
    expect.objectContaining({
      message: "s.xfst:2: in the definition of Big, determinization passed the limit maxStates = 500",
      construction: "determinization",
      limit: "maxStates",
      value: 500,
    }),
  );
});

test("a stream runs each command once it is whole, and counts its lines", () => {
  const { session, takeOutput } = sessionWith();
  const stream = new ScriptStream("in", "pipe", session);
  const answers = ["define A", "a:b | %#", ";regex A;", "down a", "up", "#", "END;", "echo x"].map((line) => {
    stream.push(`${line}\n`);
    return takeOutput();
  });
  expect(answers).toEqual(["", "", "", "b\n", "", "\n#\n#\n", "", "x\n"]);
  stream.push("regex a\n");
  expect(() => stream.push("", false)).toThrow("in:9:8");
});

test("run answers a pipe that is still open", async () => {
  const child = spawn(process.execPath, [CLI, "run"]);
  child.stdin.write("regex a:b;\ndown a\n");
  const [answer] = await once(child.stdout, "data");
  child.stdin.end();
  expect([String(answer), (await once(child, "exit"))[0]]).toEqual(["b\n", 0]);
});
