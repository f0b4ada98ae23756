import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DEFAULT_SEARCH_LIMITS } from "../../fsa/lookup/answer";
import { outputOf } from "../../fsa/match/match";
import { Matcher } from "../../fsa/match/matcher";
import { load } from "../../src";
import { folderWith, run, STAND_IN } from "../support/command";
import { grammar } from "../support/grammars";
import { pmatchScripts, pmatchTexts, scriptText } from "../support/random-pmatch";

const shell = (command, options) => run("sh", ["-c", command.replaceAll("%", `${STAND_IN} `)], options);
/** HFST takes all memory, or no end of time, for some small scripts. */
const bounded = (command, options) => shell(`ulimit -d 2000000; timeout 20 ${command}`, options);
const lightest = (ways) => Object.fromEntries(ways.sort((left, right) => right[1] - left[1]));

/** The matches of all lines, each as its text with the least weight of each output. */
function ourMatches(morphology, lines) {
  const matcher = new Matcher(morphology.ruleset, DEFAULT_SEARCH_LIMITS);
  return lines
    .flatMap((line) => matcher.read(line, true).filter((match) => typeof match !== "string"))
    .map(({ text, ways }) => [text, lightest(ways.map((way) => [outputOf(way), way.weight]))]);
}

function realMatches(cwd, file, lines) {
  const input = `${lines.join("\n")}\n`;
  const { stdout, status } = bounded(`hfst-tokenize -cnw ${file}`, { cwd, input });
  expect(status).toBe(0);
  // Where a symbol that the script lacks is not copied, HFST loses it in the token's text too.
  const cohorts = stdout
    .replaceAll("@_UNKNOWN_SYMBOL_@", "z")
    .replaceAll("\\\\", "\\")
    .matchAll(/^"<(.*)>"\n((?:\t.*\n)*)/gm);
  return Array.from(cohorts, ([, text, readings]) => {
    const rows = readings
      .split("\n")
      .slice(0, -1)
      .map((line) => line.split("\t"));
    return [text, lightest(rows.map(([, output, weight]) => [output.replaceAll('"', ""), Number(weight)]))];
  });
}

function expectSameMatches(text, lines, files = {}) {
  const cwd = folderWith(files);
  const compiled = grammar({ "t.pmscript": text }, { readFile: (name) => files[name] });
  writeFileSync(join(cwd, "ours"), compiled.save({ format: "pmhfst" }));
  expect(bounded("hfst-pmatch2fst -o real", { cwd, input: text }).status, text).toBe(0);
  const expected = realMatches(cwd, "real", lines);
  const about = `${text}\non ${JSON.stringify(lines)}`;
  expect(ourMatches(compiled, lines), `ours: ${about}`).toEqual(expected);
  expect(ourMatches(load(readFileSync(join(cwd, "real"))), lines), `we on their file: ${about}`).toEqual(expected);
  expect(realMatches(cwd, "ours", lines), `they on our file: ${about}`).toEqual(expected);
  return expected.length;
}

// About one script in 150 meets a fault of HFST's with left contexts, which docs/tokenizers.md lists. These do not.
test("random scripts match as in HFST, whichever side compiles and whichever runs", () => {
  const cases = fc.sample(fc.tuple(pmatchScripts, fc.array(pmatchTexts, { minLength: 8, maxLength: 8 })), {
    seed: 34,
    numRuns: 150,
  });
  const counts = cases.map(([script, lines]) => expectSameMatches(scriptText(script), lines));
  expect(counts.reduce((sum, count) => sum + count)).toBeGreaterThan(500);
}, 300_000);

const LINES = [
  "ab Ab AB aB a b A B A b",
  "é É ß ÿ Я я 12 x-y ¿ a\u0301",
  "a_b a.b a}b a\\b abab aab (a)",
  "ba cab abc",
];

test.each([
  ...[
    "Alpha+",
    "UppercaseAlpha",
    "LowercaseAlpha",
    "Num+",
    "Punct",
    "a Whitespace b",
    '"a-cA-B"+',
    '"\\u00e9" | "\\x41"',
  ],
  ...["Cap", "OptCap", "UpCase", "OptUpCase", "AnyCase"].flatMap((name) =>
    ["", ", U", ", L"].map((side) => `${name}({ab} | {a b} | é${side})`),
  ),
  ...[
    "DownCase({AB})",
    "OptDownCase({AB}, U)",
    "Lst({aé_})+",
    "Exc({ab })",
    "Sigma({ab}:c)",
    "Lit(a) b",
    "Explode(ab, {ab})",
  ],
  ...[
    "Implode(a) b",
    "Interpolate({ }, a, b, A)",
    "a Counter(n) b",
    "[a].t(x) b",
    "[a b].with(K = V)",
    "{a\\}b} | {a\\\\b}",
  ],
  ...[
    "a^2 b",
    "[a b]^1,2",
    "[a | b]+ & $[b a]",
    "[a | b]+ - [a b]",
    "[a | b]+ .o. [a -> x || _ b]",
    "[{ab}:{xyz}].u",
    "[x:a].i b",
  ],
  ...[
    "a OR(LC(c), RC({ }))",
    "b AND(LC(a), NRC(c))",
    "# a",
    "a Define(b LC(a) EndTag(t))",
    "a define(b LC(a))",
    "b #",
    "a ? b",
    "a \\b",
    "[a | b]+ .x. x",
    "a:x .P. [a:y | b:y]",
  ],
])("regex %s", (expression) => {
  expect(expectSameMatches(`set need-separators off\nregex ${expression} ;\n`, LINES)).toBeGreaterThan(0);
});

test.each([
  "regex Alpha+ ;",
  "Define TOP a b ;",
  "Define A a ; 2\nregex A b ; 0.5",
  "regex a Lst({b}) ;",
  "Define B b ;\nregex a Ins(B) | b ;",
  "Define Word a b ;\nregex Ins(Word) ;",
  "DefIns Word a (Word) b ;\nregex Word ;",
  "set unicode-character-classes on\nregex UppercaseAlpha | LowercaseAlpha Whitespace Alpha ;",
  "Define twice(x) x x EndTag(t) ;\nregex twice(Pair) ;\nDefine Pair a b ;",
  "list Letters {ab} ;\nregex Letters+ ;",
  '@include"more.pmscript"\nregex More | @txt"words.txt" | @re"one.regex" ;',
])("%j", (script) => {
  const files = { "more.pmscript": "Define More {abc} ;\n", "words.txt": "cab\nba\n", "one.regex": "a a:x b ;\n" };
  expect(expectSameMatches(`${script}\n`, LINES, files)).toBeGreaterThan(0);
});

describe("the stand-ins print what the real tools do", () => {
  const SCRIPT = String.raw`set need-separators off
Define Loc 0:"@PMATCH_INPUT_MARK@" ;
Define Split 0:"@PMATCH_BACKTRACK@" Loc ;
Define Noun [{cat} | {dog} | {hot}] 0:" N" ;
Define Word Noun | {cat} 0:" V"::1.5 | {cat} 0:" A"::2 | Noun 0:"#" Noun::0.25 | Noun Loc {.} 0:" CLB" | {hot} Split { dog} 0:" MWE"
  | {dog} Split { } {cat} 0:"#" 0:x Split { dog} 0:" MWE" | {zz}:0 | {cow}:0 | {cow} [0:" N"::1 | 0:" V"::2 | 0:" A"::3]
  | {unk} 0:{ ??}::280284 | {q"\\r} 0:" Q" | {#} 0:" Sign"
  | {on}:{[WORD_ID=olla][UPOS=AUX][NUM=SG][CASE=x][OTHER=y]} ;
Define Token Word LC(Whitespace | #) EndTag(token) ;
Define Stop {!} EndTag(Boundary=Sentence) ;
regex [Token | Stop | {%}] ;
`;
  const TEXT = 'cat hotdog dog. hot dog, zz cow unk! q"\\r # on\ndog cat dog % é\n\n\n<s id=1>\n [cat] \\[ cat\nhot';

  function expectSame(call, input = TEXT) {
    const cwd = folderWith({ script: SCRIPT });
    const [real, ours] = ["", "%"].map((prefix) =>
      shell(`${prefix}hfst-pmatch2fst <script >t.pmhfst && ${prefix}${call} t.pmhfst`, { cwd, input }),
    );
    expect(real.stdout.length).toBeGreaterThan(20);
    expect(ours).toEqual(real);
  }

  test.each([
    ...[
      "",
      "-a -w",
      "-n",
      "-i",
      "-i -a",
      "-x",
      "-x -a -w -n",
      "-x -b 1.5",
      "-x -l 1",
      "-c",
      "-c -a -w",
      "-C",
      "-C -a -w",
      "-f",
      "-f -a",
    ],
    ...["-g", "--gtd -W", "-cg -l 9", "-g -x", "-g -S", "-S -a", "-L", "-L -w", "--giella-cg --weight-classes=1"],
  ])("hfst-tokenize %s", (flags) => expectSame(`hfst-tokenize ${flags}`));

  test.each(["hfst-tokenise -g", "hfst-proc2 -g -S"])("%s with null characters", (call) =>
    expectSame(call, "cat\0hot dog \0\0[a\0b] dog"),
  );

  test.each(["", "-n", "-x", "-l", "-l -w", "-c", "--delete-patterns", "--no-mark-patterns", "--weight-cutoff=0.1"])(
    "hfst-pmatch %s",
    (flags) => expectSame(`hfst-pmatch ${flags}`, TEXT.replace(/hot dog|dog cat dog/g, "dog")),
  );

  test("files are found from the folder of a script that is named", () => {
    const cwd = folderWith({ "sub/script": 'regex @txt"words" ;\n', "sub/words": "cat\n" });
    for (const prefix of ["", "%"])
      expect(shell(`${prefix}hfst-pmatch2fst sub/script >t && echo a cat | hfst-tokenize t`, { cwd }).stdout).toBe(
        "cat\n\n",
      );
  });

  test("random readings are cut into the same sub-readings", () => {
    const piece = fc.constantFrom(
      "a",
      "b",
      "{ }",
      '0:" N"',
      '0:" V"',
      '0:"#"',
      "0:x",
      "a:0",
      "Loc",
      "Split",
      '0:" A"::1',
    );
    const word = fc
      .array(piece, { minLength: 1, maxLength: 6 })
      .map((pieces) => `a ${pieces.join(" ")}`)
      // In a part of a token that has both kinds of cut, HFST gives the forms to the wrong lines.
      .filter((one) => !/Loc.*#/.test(one));
    const lines = fc.sample(fc.stringMatching(/^a[ab ]{0,4}$/), { seed: 34, numRuns: 60 }).join("\n");
    for (const words of fc.sample(fc.array(word, { minLength: 3, maxLength: 6 }), {
      seed: 34,
      numRuns: 40,
    })) {
      // Each word has a tag of its own, since HFST keeps any one of the readings that print alike.
      const choices = words.map((one, index) => `${one} 0:" T${index}"`).join("\n| ");
      const cwd = folderWith({
        script: `${SCRIPT.split("Define Noun")[0]}regex ${choices} | b 0:" B" | b 0:" C" | z Loc ;\n`,
      });
      run("sh", ["-c", "hfst-pmatch2fst <script >t.pmhfst"], { cwd });
      const [real, ours] = ["", "%"].map((prefix) =>
        shell(`${prefix}hfst-tokenize -g t.pmhfst`, { cwd, input: lines }),
      );
      expect(ours.stdout, choices).toBe(real.stdout);
    }
  }, 300_000);
});
