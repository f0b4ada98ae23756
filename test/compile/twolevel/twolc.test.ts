import fc from "fast-check";
import { expect, test } from "vitest";
import { errorsOf, grammar, outputs } from "../../support/grammars";

const generate = (text, input, options = {}) => outputs(grammar({ "r.twol": text }, options).generate(input)).join(" ");
const rules = (body) => `Alphabet a b c ;\nSets V = a c ;\nDefinitions Two = c c ;\nRules\n"r" ${body}`;

test.each([
  ["a:b => c _ ;", "caa", "caa cba"],
  ["a:b <= c _ ;", "caa", "cba cbb"],
  ["a:b <=> c _ ;", "caa", "cba"],
  ["a:b /<= c _ ;", "caa", "caa cab"],
  ["a:b <=> c _ ; _ c ;", "acaa", "bcba"],
  ["a:b <=> c _ ; except _ c ;", "cacaa", "cacba"],
  ["a:b <=> .#. _ ; _ .#. ;", "aaa", "bab"],
  ["a:b <=> # _ ;", "aa#a", "ba#b"],
  ["a:b <=> %# _ ;", "aa#a", "aa#b"],
  ["a:0 <=> Two _ ;", "cacca", "cacc"],
  ["0:b <=> c _ c ;", "acc", "acbc"],
  ["b:c <=> V _ ;", "abbb", "acbb"],
  ["X:Y <=> _ c ; where X in (a b) Y in (b a) matched ;", "acbc", "bcac"],
  ["c:0 <=> X _ Y ; where X in (a b) Y in (a b) mixed ;", "acacb", "acab"],
  ["c:0 <=> X _ Y ; where X in (a b) Y in (a b) ;", "acacb", "aab"],
  ["<[ a:b b:a ]> <==> c _ c ;", "cabc", "cbac"],
  ["a:b <=> c/x _ ;", "cxxa", "cxxb"],
  ["a:b <=> \\c _ ;", "caжa", "caжb"],
  ['a:b => c _ ; "s" a:b => b _ ;', "caba", "caba cabb cbba cbbb"],
])("%s generates from %s", (body, input, expected) => {
  expect(generate(rules(body), input)).toBe(expected);
});

test("left-arrow conflicts are resolved only on request", () => {
  const text = rules('a:b <=> b _ ; "s" a:c <=> c b _ ;');
  expect(generate(text, "cba")).toBe("");
  expect(generate(text, "cba", { resolve: true })).toBe("cbc");
});

test("diacritics are deleted, and seen only by rules that name them", () => {
  const text = 'Alphabet a b c ; Diacritics x y ; Rules "r" a:b <=> c _ ; "s" c:b <=> _ y ;';
  expect([generate(text, "cxa"), generate(text, "cy")]).toEqual(["cb", "b"]);
});

test("rule files form a cascade, and flags pass through unseen", () => {
  const morphology = grammar({
    "1.twol": rules("a:b <=> c _ ;"),
    "2.twol": rules("b:0 <=> c _ ;"),
    "a.lexc": "Multichar_Symbols @P.F.V@ @D.F@\nLEXICON Root\nc@P.F.V@aa # ; @P.F.V@b@D.F@ # ;",
  });
  expect([...morphology.paradigm()]).toEqual([{ analysis: "caa", word: "ca" }]);
});

test("unrestricted insertion is cut off", () => {
  expect(generate("Alphabet a 0:b ; Rules", "a")).toMatch(/^a ab .* \+\.\.\.$/);
});

test.each([
  [rules("a:b <=> c ;"), 'r.twol:5:15: expected an operator or "_", but found ";"'],
  [rules("a:b -> c _ ;"), 'r.twol:5:9: expected =>, <=, <=> or /<=, but found "->"'],
  [
    rules("X:Y => _ ; where X in (a) Y in (a b) matched ;"),
    "r.twol:5:22: matched variables must have equally many values",
  ],
  [
    "Alphabet a: ;",
    "r.twol:1:10: a pair in the alphabet needs a symbol on both sides; for the characters ? and :, write %? and %:",
  ],
])("%j is an error at its place", (text, error) => {
  expect(errorsOf({ "r.twol": text })).toEqual([error]);
});

test("a rule for one pair, whose sets are worked out, agrees with one of expressions that are built as automata", () => {
  // "[]" changes no language, and makes an expression of a set. "& ?*" makes a part an automaton of its own.
  const { side } = fc.letrec((tie) => ({
    side: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("a", "b", "c", "a:", ":b", "V", "?", ".#.").map((set) => [set, `[${set} []]`]),
      fc
        .tuple(tie("side"), fc.constantFrom("", "", "|", "|", "-", "&"), tie("side"))
        .map(([left, operator, right]) => [
          `[${left[0]} ${operator} ${right[0]}]`,
          `[[${left[1]} ${operator} ${right[1]}] & ?*]`,
        ]),
      fc
        .tuple(fc.constantFrom("[X]*", "[X]+", "(X)", "\\[X]"), tie("side"))
        .map(([form, operand]) => [`[${form.replace("X", operand[0])}]`, `[[${form.replace("X", operand[1])}] & ?*]`]),
    ),
  })) as { side: fc.Arbitrary<string[]> };
  const arrows = fc.constantFrom(["=>", "==>"], ["<=", "<=="], ["/<=", "/<=="]);
  const words = ["a", "aa", "ca", "ac", "bab", "caac", "abca", "aaba"];
  fc.assert(
    fc.property(arrows, side, side, side, fc.boolean(), (arrow, left, right, exception, excepts) => {
      const [plain, built] = ["a:b", "<[ a:b ]>"].map((centre, way) => {
        const body = `${centre} ${arrow[way]} ${left[way]} _ ${right[way]} ; ${excepts ? `except _ ${exception[way]} ;` : ""}`;
        const compiled = grammar({ "r.twol": rules(body) });
        return words.map((word) => outputs(compiled.generate(word)));
      });
      expect(plain).toEqual(built);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("progress names each rule once", () => {
  const steps: string[] = [];
  const text = rules('X:b => c _ ; where X in (a c) ; "s" b:c => a _ ;');
  grammar({ "r.twol": text }, { onProgress: (step) => steps.push(step) });
  expect(steps.filter((step) => step.includes(" of "))).toEqual([
    "compiling r.twol: rule 1 of 2",
    "compiling r.twol: rule 2 of 2",
  ]);
});
