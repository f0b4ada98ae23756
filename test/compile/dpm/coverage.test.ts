import { describe, expect, test } from "vitest";
import { check, load } from "../../../src";
import { open } from "../../../src/node";
import { grammar, outputs } from "../../support/grammars";
import { stringsOver } from "../../support/machines";

const FRAME = `:- entry(form). :- next(next). :- segment(seg). :- end(edge). :- marked(mark:on). :- analysis(root(''), '+', cat).
letter = vowel | consonant.  vowel = a | u.  consonant = m | s.  cat = x | y | z.  place = position | edge.  flag = on | off.
position :: [seg: letter, next: place, mark: flag].
put(S, Rest) := seg:S & mark:off & next:Rest.
opt(S, Rest) := seg:S & mark:on & next:Rest.
spelled([], Rest) := Rest.
spelled([S | Ss], Rest) := put(S, spelled(Ss, Rest)).
given(_, Result) := Result.
`;
/** An infix that takes the root apart before the word can bound it, a copy, and a rival that only some roots have. */
const MORPHOLOGY = `${FRAME}append([], B) := B.
append([S | A], B) := [S | append(A, B)].
form(R, x) := given(R & append(Front, [Last]), spelled(Front, put(u, put(m, put(Last, edge))))).
form([C & consonant, V & vowel | R], y) := put(C, put(V, spelled([C, V | R], edge))).
form(R, z) := spelled(R, opt(a, edge)).
form([C, C | R], z) := spelled([C | R], edge).
`;
/** Each letter has a clause of its own, so the proofs multiply with the root's length. */
const BY_LETTER = `${FRAME}shape := [].
shape := [(a & _ ; u & _ ; m & _ ; s & _) | shape].
form(R, _) := given(R & shape, spelled(R, edge)).
form([m | R], y) := spelled(R, edge).
`;
const listing = (roots) => roots.map((root, index) => `:- root(${root}, ${index % 3 ? "cat" : "~y"}, 'M').`).join("\n");
const codesOf = (text) => check([{ name: "g.cuf", text }]).map(({ code }) => code);

describe("with known_roots_only", () => {
  const roots = [...stringsOver("aums", 4)].filter((root, index) => root !== "" && index % 17 === 0);

  test.each([
    ["an infix and a copy", MORPHOLOGY],
    ["the root tree in the oracle", `${MORPHOLOGY}:- root_tree_in_oracle.`],
    ["a clause for each letter", BY_LETTER],
  ])("the oracle agrees with the naive engine on %s", (_name, rules) => {
    const files = { "g.cuf": `${rules}:- known_roots_only.\n${listing(roots)}` };
    const [oracle, naive] = [load(grammar(files).save()), grammar(files, { engine: "naive" })];
    expect(oracle.info().optimalProofs).toBeGreaterThan(0);
    const forms = [...oracle.paradigm()];
    expect(forms.length).toBeGreaterThan(roots.length);
    for (const { word } of forms) expect(oracle.analyze(word)).toEqual(naive.analyze(word));
    for (const text of stringsOver("aums", 3)) {
      expect(oracle.analyze(text)).toEqual(naive.analyze(text));
      for (const cat of "xyz") expect(oracle.generate(`${text}+${cat}`)).toEqual(naive.generate(`${text}+${cat}`));
    }
  });

  test("roots that the grammar treats alike share their proofs", () => {
    const many = [...stringsOver("aums", 5)].filter((root) => root.length === 5);
    const morphology = grammar({ "g.cuf": `${MORPHOLOGY}:- known_roots_only.\n${listing(many)}` });
    expect(morphology.info().optimalProofs).toBe(4);
  });
});

describe("a grammar that no oracle covers", () => {
  const text = `${MORPHOLOGY}:- root(sam, cat, 'M').`;
  const compiled = grammar({ "g.cuf": text });

  test.each([
    [MORPHOLOGY, "its roots grow"],
    [BY_LETTER, "its roots grow"],
    [`${FRAME}form(R, C) := form(R, C).`, "a proof grows"],
    [`${FRAME}form([a], _) := edge.\nform([a], C) := opt(a, form([a], C)).`, "its words grow"],
  ])("gets a warning that says what grows (%#)", (text, growth) => {
    expect(check([{ name: "g.cuf", text }])).toMatchObject([
      { code: "no-oracle", line: 1, column: 10, message: expect.stringContaining(growth) },
    ]);
  });

  test.each([
    ["compiled", compiled],
    ["loaded", load(compiled.save())],
  ])("answers in full when it is %s", (_name, morphology) => {
    expect(morphology.analyze("saumm").cutOff).toBeUndefined();
    expect(outputs(morphology.analyze("saumm"))).toEqual(["sam+x (M)", "ssaumm+z (UNKNOWN)"]);
    expect(outputs(morphology.analyze("mumusu"))).toEqual(["mmumusu+z (UNKNOWN)", "musu+y (UNKNOWN)"]);
    expect([...morphology.paradigm()].map(({ word }) => word)).toEqual(["saumm", "sasam", "sama"]);
    expect(morphology.info().oracle).toMatch(/no oracle covers/);
    expect(() => morphology.draw()).toThrow(/no oracle covers/);
    expect(() => morphology.blowup()).toThrow(/no oracle covers/);
  });

  test("heads a cascade", () => {
    const cascade = grammar({ "g.cuf": text, "spelling.regex": "u -> o" });
    expect(outputs(cascade.analyze("saomm"))).toEqual(["sam+x (M)", "ssaumm+z (UNKNOWN)"]);
  });

  test("marks the endless roots of a clipped word as cut off", () => {
    const clipping = grammar({ "g.cuf": `${FRAME}form([C | _], x) := put(C, edge).` }, { maxSteps: 2000 });
    expect(clipping.analyze("s").cutOff.limit).toBe("maxSteps");
  });
});

describe("a word that wins only by being shorter", () => {
  const rivals = `${FRAME}form([s, C], x) := put(s, opt(a, put(C, edge))).
form([s, m], x) := put(s, put(m, opt(a, opt(u, edge)))).\n`;

  test("still wins, with a warning", () => {
    const morphology = grammar({ "g.cuf": rivals });
    expect(outputs(morphology.generate("sm+x"))).toEqual(["sam"]);
    expect(morphology.warnings).toMatchObject([
      { code: "shorter-wins", message: expect.stringContaining("in +x, sa_ beats smau") },
    ]);
  });

  test("gets no warning if a third beats both, or if no listed root has both", () => {
    expect(codesOf(`${rivals}form([s, m], x) := put(s, put(m, edge)).`)).toEqual([]);
    expect(codesOf(`${rivals}:- known_roots_only. ${listing(["ss", "mm"])}`)).toEqual([]);
  });

  test.each(["hebrew", "tonkawa", "agta"])("is not found in %s", (name) => {
    expect(open(`examples/${name}`, { lazy: true }).warnings).toEqual([]);
  });
});
