import { describe, expect, test } from "vitest";
import { describe as describeAt } from "../../../compile/editor/describe";
import { declarationsIn, placesOfName } from "../../../compile/editor/names";
import { analyzeText, coverage, FormatError, load, UsageError } from "../../../src";
import { load as loadLookup } from "../../../src/lookup";
import { open } from "../../../src/node";
import { contextFor } from "../../../src/options";
import { folderWith, morphata, run, STAND_IN } from "../../support/command";
import { errorsOf, grammar, outputs, warningsOf } from "../../support/grammars";

const script = (text) => ({ "t.pmscript": `set need-separators off\n${text}` });
const tokens = (morphology, text) =>
  [...analyzeText(morphology, text)].flatMap(({ text, readings }) =>
    readings?.length ? `${text}=${outputs(readings)}` : [],
  );

test.each([
  ['regex "a-cx-z"+ ;', "abd zy", ["ab=ab", "zy=zy"]],
  ["regex OptCap({a b}, U) ;", "A b, a B", ["A b=a b", "a B=a b"]],
  ["regex UpCase(? a, U) ;", "AA ba bA", ["AA=Aa,aa", "bA=ba"]],
  ["regex twice(A) ;\nDefine twice(x) x x ;\nDefine A a | b ;", "aba", ["ab=ab"]],
  ["Define f(A) B ;\nDefine B A ;\nDefine A a ;\nregex f(b) ;", "ab", ["a=a"]],
  ["DefIns Pair {(} (Pair) {)} ;\nregex Pair ;", "((()) ()", ["(())=(())", "()=()"]],
  ["Define Maybe (a) ;\nregex Ins(Maybe) b ;", "b ab", ["b=b", "ab=ab"]],
  ["regex a:x::2 | a:y::1 | {ab}:z::9 ;", "a ab", ["a=y,x", "ab=z"]],
  ["Define A a ; 2\nregex A 0:x | a ; 1", "a", ["a=a,ax"]],
  ["regex {cat} LC(#) ;", "\ufeffcat", ["cat=cat"]],
  ["regex # a | b {\n} # ;", "aa b\nab b\n", ["a=a", "b\n=b\n", "a=a", "b\n=b\n"]],
])("%j on %j", (text, input, expected) => {
  expect(tokens(grammar(script(text)), input)).toEqual(expected);
});

test.each([
  ["Define A a ;", '1:1: nothing is to be matched: add "regex", the pattern and ";"'],
  ["regex a Capture(x) ;", "2:9: Capture() is not supported: a match cannot refer back to its own text"],
  ['@vec"words.bin"\nregex a ;', "2:1: @vec is not supported: there are no word vectors"],
  ["regex a RC(b LC(c)) ;", "2:9: a context inside RC() is not supported"],
  ["Define A a B ;\nDefine B (A) ;\nregex A ;", "3:11: A leads back to itself, as in A → B → A: write Ins(A) here"],
  ["Define Word a ;\nregex Ins(Wrod) ;", "3:7: Wrod is not defined; did you mean Word?"],
  [
    "Define A a ;\nregex A(b) ;",
    '3:7: there is no function A: for an optional part after A, put a blank before the "("',
  ],
  ["regex Endtag(x) ;", "2:7: there is no function Endtag; did you mean EndTag?"],
  ["regex LC(a, b) ;", "2:7: LC takes 1 argument, and not 2"],
  ["regex Cap(a, X) ;", "2:7: the second argument is U for the text that is read, or L for what is written"],
  ["Define A a\nregex A ;", '3:1: expected ";" before this statement'],
  ["Define Alpha a ;\nregex a ;", "2:8: Alpha is built in, and cannot be defined"],
  ["set need-separator on\nregex a ;", "2:5: there is no setting need-separator; did you mean need-separators?"],
  ["set max-recursion many\nregex a ;", '2:19: expected a number, but found "many"'],
  ['regex "z-a" ;', "2:7: the range z-a is backward"],
  ['regex "\\d" ;', "2:7: \\d is no escape: write \\u and four hexadecimal digits, or \\\\ for the backslash"],
  ["# why\nregex a ;", '2:1: a comment starts with "!"'],
  ['regex @txt "f" ;', "2:7: the name of the file must touch @txt"],
  ["regex {ab ;\nDefine B {c} ;", "2:7: this brace is not closed before the next statement"],
  ["regex a EndTag (b) ;", '2:9: EndTag is a function: its "(" must touch its name'],
  ["regex {ab ;", "2:7: this brace is not closed"],
  ['regex @bin"none.hfst" ;', "2:7: cannot read none.hfst: there is no such file"],
])("%j is an error", (text, message) => {
  expect(errorsOf(script(text))).toEqual([`t.pmscript:${message}`]);
});

test.each([
  ["regex Alhpa+ ;", "2:7: Alhpa is not defined, so it is taken as one symbol; did you mean Alpha?"],
  ['regex "Mr" 0:" N" ;', "2:7: Mr is one symbol, but a text is read by characters: write {Mr}"],
  [
    "Define A {ab} ;\nregex c LC(Ins(A)) ;",
    "3:9: as in HFST, a left context reads Ins(A) from right to left: write A alone",
  ],
  ["regex a | Lst({ab}):x ;", expect.stringContaining("this pair matches nothing")],
  ["set need-separators on\nregex Lst({ab}) ;", expect.stringContaining("need-separators is passed over")],
  ['regex "a-z_" ;', '2:7: a-z_ is one symbol, since quotes hold either only ranges or one symbol: write "a-z" | "_"'],
  ["regex [A-Z] | b ;", '2:9: this takes Z away from A: for the range, write "A-Z"'],
  ["regex Lst({ab})+ - a ;", expect.stringContaining("- does not look inside")],
  ["set unicode-character-classes on\nregex \\Whitespace ;", expect.stringContaining("\\ does not look inside")],
  ["regex a ;\nregex b ;", "3:1: the pattern to match is defined in line 2 too, and this definition holds everywhere"],
])("%j has a warning", (text, message) => {
  expect(warningsOf(script(text))).toEqual([typeof message === "string" ? `t.pmscript:${message}` : message]);
});

test("a large analyzer, which is not determinized, matches as a small one does", () => {
  const words = Array.from({ length: 9000 }, (_none, index) => (Math.imul(index, 0x9e3779b1) >>> 0).toString(36));
  const text =
    'Define W @txt"w.txt" ;\nDefine All [W | UpCase(W, U)]::1 ;\nregex [[All & [?* a]] 0:x | All RC(" ")] EndTag(t) ;';
  const [word, other] = [words.find((one) => one.endsWith("a") && one.length > 5), words.find((one) => /z$/.test(one))];
  const input = `${word.toUpperCase()} ${word} ${other}, ${other} `;
  const [large, small] = [words, [word, other]].map((list) =>
    grammar(script(text), { readFile: () => list.join("\n") }),
  );
  expect(large.info().arcs).toBeGreaterThan(40_000);
  expect(tokens(small, input)).toEqual([
    `${word.toUpperCase()}=${word}`,
    `${word}=${word},${word}x`,
    `${other}=${other}`,
  ]);
  expect(tokens(large, input).filter((token) => token.length > 9)).toEqual(tokens(small, input));
});

test("a negative context may be large", () => {
  const words = Array.from({ length: 12_000 }, (_none, index) => (Math.imul(index, 0x9e3779b1) >>> 0).toString(36));
  const morphology = grammar(script('regex {!} NRC(@txt"w.txt" {.}) ;'), { readFile: () => words.join("\n") });
  expect(morphology.info().arcs).toBeGreaterThan(20_000);
  expect(tokens(morphology, `!${words[7]}. !${words[7]}`)).toEqual(["!=!"]);
});

describe("a tokenizer as a grammar", () => {
  const WORDS = script('regex [{cat} 0:" N" EndTag(noun) | {dog}:{dog ??} | {.}] ;');

  test("gives pieces that add up to the text, wherever the chunks end", () => {
    const text = "cat dog, birds.\ncat";
    const whole = [...analyzeText(grammar(WORDS), text)];
    expect(whole.map(({ text, readings }) => [text, readings?.length])).toEqual([
      ...[
        ["cat", 1],
        [" ", undefined],
        ["dog", 0],
        [", ", undefined],
      ],
      ...[
        ["birds", 0],
        [".", 1],
        ["\n", undefined],
        ["cat", 1],
      ],
    ]);
    expect(whole[0].spans).toEqual([{ tag: "noun", start: 0, end: 5 }]);
    const isToken = ({ readings }) => readings !== undefined;
    expect([...analyzeText(grammar(WORDS), [...text])].filter(isToken)).toEqual(whole.filter(isToken));
  });

  test("counts unknown words in coverage", () => {
    const { tokens, known, unknown } = coverage(grammar(WORDS), "cat dog birds dog");
    expect([tokens, known, unknown.map(({ word }) => word)]).toEqual([4, 1, ["dog", "birds"]]);
  });

  test.each(["mfst", "pmhfst"])("is the same from a .%s file", (format) => {
    const saved = load(grammar(WORDS).save({ format }));
    expect([saved.info().formalism, outputs(saved.analyze("cat")), outputs(saved.analyze("cat."))]).toEqual([
      "tokenizer",
      ["cat N"],
      [],
    ]);
    expect(tokens(load(saved.save({ format: "pmhfst" })), "a cat.")).toEqual(["cat=cat N", ".=."]);
  });

  test("refuses what only a transducer does", () => {
    expect(() => grammar(WORDS).generate("cat N")).toThrow(UsageError);
    expect(() => grammar(WORDS).save({ format: "att" })).toThrow(FormatError);
    expect(() => grammar({ ...WORDS, "r.xfst": "regex a -> b ;" })).toThrow("cannot be joined with r.xfst");
    expect(() => grammar({ "r.xfst": "regex a ;" }).save({ format: "pmhfst" })).toThrow(UsageError);
  });

  test("is not taken for a machine or a word list", () => {
    const bytes = grammar(WORDS).save({ format: "pmhfst" });
    expect(() => loadLookup(bytes)).toThrow("this is a tokenizer");
    const errors = ['@bin"f"', '@txt"f"'].flatMap((file) =>
      errorsOf(script(`regex ${file} ;`), { readFile: () => bytes }),
    );
    expect(errors).toEqual([
      "t.pmscript:2:7: f is a compiled tokenizer: take in its script with @include",
      "t.pmscript:2:7: f is a machine: read it with @bin",
    ]);
  });

  test("is a folder's grammar only if nothing else is", () => {
    expect(open(folderWith(WORDS)).info().formalism).toBe("tokenizer");
    expect(open(folderWith({ ...WORDS, "r.xfst": "regex a ;" })).info().formalism).toBe("transducer");
  });

  test("marks a text as XML, and prints GiellaLT's cohorts", () => {
    const cwd = folderWith(script('regex {cat} 0:" N" EndTag("a b") | {<}:{&} ;'));
    const printed = (format) =>
      morphata(["analyze", ".", "--text", "--format", format], { cwd, input: "<cat>" }).stdout;
    expect(printed("marked")).toBe("&amp;<a_b>cat N</a_b>&gt;");
    expect(printed("cg")).toBe('"<<>"\n\t"&"\n"<cat>"\n\t"cat" N\n:>\n');
  });
});

test("the example marks its letter", () => {
  const { stdout, stderr } = run("sh", [
    "-c",
    `"${process.execPath}" dist/cli.cjs analyze examples/tokenizer --text --format marked <examples/tokenizer/letter.txt`,
  ]);
  expect(stderr + stdout).toBe(
    "Dr. <name>Ada Okafor</name> wrote on <date>3 May <year>1921</year></date> that Mrs <name>Lind</name> &amp; her son may come.\n" +
      "They left on <date>June 12</date>, and May stayed with Prof. <name>Berg</name>.\n",
  );
});

test("the stand-in prints each choice of readings for a token of three parts", () => {
  const cut = '0:"@PMATCH_BACKTRACK@" 0:"@PMATCH_INPUT_MARK@"';
  const cwd = folderWith(script(`regex a [0:" N" | 0:" V"] | a ${cut} a ${cut} a 0:" X" ;`));
  const command = `${STAND_IN} hfst-pmatch2fst t.pmscript -o t && ${STAND_IN} hfst-tokenize -g t`;
  expect(run("sh", ["-c", command], { cwd, input: "aaa" }).stdout.match(/^\t"/gm)).toHaveLength(1 + 2 ** 3);
});

test("of two readings that weigh the same, the stand-in does not pick the empty one", () => {
  const command = `${STAND_IN} hfst-pmatch2fst t.pmscript -o t && ${STAND_IN} hfst-pmatch -n t`;
  expect(run("sh", ["-c", command], { cwd: folderWith(script("regex a:0 | a:b ;")), input: "a" }).stdout).toBe("b\n");
});

test("an editor finds the names, and passes over tags, texts and parameters", () => {
  const text = "Define Word {Word} ; ! Word\nDefine f(Word) Word ;\nlist L a ;\nregex f(Word) EndTag(Word) L ;";
  const source = { name: "t.pmscript", text };
  expect(declarationsIn(source).map(({ name, kind }) => `${kind} ${name}`)).toEqual([
    "definition Word",
    "function f",
    "set L",
  ]);
  expect(placesOfName({ source, offset: 8 }, [source]).map(({ start }) => start)).toEqual([
    7,
    text.indexOf("f(Word) E") + 2,
  ]);
  expect(describeAt({ source, offset: 8 }, [source], contextFor([source], {}))).toBeUndefined();
});
