import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { load } from "../../../src";
import { open } from "../../../src/node";
import { errorsOf, grammar, outputs, warningsOf } from "../../support/grammars";
import { forAll, stringsOver } from "../../support/machines";

const FRAME = `:- entry(form). :- next(next). :- segment(seg). :- end(edge). :- marked(mark:on). :- analysis(root(''), '+', cat).
cat = x | y.  place = position | edge.  flag = on | off.
position :: [seg: segment, next: place, mark: flag].
put(S, Rest) := seg:S & mark:off & next:Rest.
`;
const FEATURES = `${FRAME}segment = consonant | a. consonant = site * voice. site = labial | coronal | dorsal. voice = '+vd' | '-vd'.
p == labial & '-vd'. b == labial & '+vd'. t == coronal & '-vd'. :- spell(coronal & '+vd', 'dh').
`;

describe.each(["compiled", "naive"])("with the %s engine", (engine) => {
  test("segments are the named combinations of features", () => {
    const text = `${FEATURES}form([C & '+vd'], x) := put(C, put(a, edge)).\nform([C], y) := put(C, put(~a & ~labial & '-vd', edge)).`;
    const morphology = grammar({ "g.cuf": text }, { engine });
    expect(["ba", "dha", "pa"].map((word) => outputs(morphology.analyze(word)))).toEqual([
      ["b+x (UNKNOWN)"],
      ["dh+x (UNKNOWN)"],
      [],
    ]);
    expect(outputs(morphology.generate("a+y"))).toEqual(["at"]);
  });

  test("~ before a variable asks for another segment, known or open", () => {
    const text = `${FRAME}segment = a | b | c.\nform([A, B], x) := put(A, put(segment & B & ~A, edge)).\nform([A], y) := put(A, put(segment & ~A, edge)).`;
    const morphology = grammar({ "g.cuf": text }, { engine });
    expect(["ab+x", "aa+x", "a+y"].map((analysis) => outputs(morphology.generate(analysis)))).toEqual([
      ["ab"],
      [],
      ["ab", "ac"],
    ]);
    expect(morphology.analyze("bb")).toEqual([]);
  });
});

test("where equal and unequal letters decide what is optimal, the oracle agrees with the naive engine", () => {
  const letter = fc.constantFrom("A", "B", "C", "a", "~a", "~A", "~B", "A & ~C", "B & ~b");
  const clause = fc
    .tuple(
      fc.constantFrom("A, B, C", "A & B, A, C", "A, B & C, B", "A, B, C & ~A"),
      fc.array(fc.tuple(letter, fc.boolean()), { minLength: 1, maxLength: 3 }),
    )
    .map(([root, word]) => {
      const body = word.reduceRight(
        (rest, [one, isOn]) => `seg:(${one}) & mark:${isOn ? "on" : "off"} & next:(${rest})`,
        "edge",
      );
      return `form([segment & ${root.replaceAll(", ", ", segment & ")}], x) := ${body}.`;
    });
  forAll(
    [fc.array(clause, { minLength: 2, maxLength: 4 })],
    (clauses) => {
      const files = { "g.cuf": `${FRAME}segment = a | b | c.\n${clauses.join("\n")}` };
      const [oracle, naive] = [load(grammar(files).save()), grammar(files, { engine: "naive" })];
      for (const text of stringsOver("abc", 3).slice(1)) {
        expect(oracle.generate(`${text}+x`)).toEqual(naive.generate(`${text}+x`));
        expect(oracle.analyze(text)).toEqual(naive.analyze(text));
      }
    },
    60,
  );
});

test("a spelling for several segments is warned of, and an inventory with no name is an error", () => {
  const clause = "form([C], x) := put(C, edge).";
  expect(warningsOf({ "g.cuf": `${FEATURES}:- spell(dorsal, 'k').\n${clause}` })).toEqual([
    "g.cuf:7:10: this is 2 segments, so none is spelled k: give a value to each of its features",
  ]);
  expect(errorsOf({ "g.cuf": `${FRAME}segment = u * v. u = u1 | u2. v = v1 | v2.\n${clause}` })[0]).toContain(
    "no segment has a name",
  );
});

test("an included file is read in its place, and its errors have its name", () => {
  const main = `${FRAME}segment = a | b.\nform([C], x) := put(C, edge).\n:- include('lists/roots.cuf').`;
  const morphology = grammar({ "g.cuf": main, "lists/roots.cuf": ":- root(a, x, 'ONE')." });
  expect(outputs(morphology.analyze("a"))).toEqual(["a+x (ONE)"]);
  expect(errorsOf({ "g.cuf": main, "lists/roots.cuf": ":- root(z, x, 'ONE')." })).toEqual([
    'lists/roots.cuf:1:9: "z" is no segment',
  ]);
  expect(errorsOf({ "g.cuf": main })[0]).toContain("cannot read lists/roots.cuf");
  expect(errorsOf({ "g.cuf": main, "lists/roots.cuf": ":- include('../g.cuf')." })[0]).toContain(
    "include each other in a circle",
  );
});

test("on the Hebrew verb, the engines agree for every kind of root, and on near misses", () => {
  const [oracle, naive] = ["compiled", "naive"].map((engine) => open("examples/hebrew-verbs", { engine }));
  const roots =
    "k.t.b ʕ.m.d ḥ.q.r ?.s.p b.ʕ.r š.l.ħ m.c.? g.l.y ʕ.l.y ń.p.l ń.t.y y.r.d y.c.? ʔ.m.r q.u.m b.o.? s.b.b š.r.t t.q.n z.ʕ.z.ʕ k.o.n.n";
  const classes = fc.constantFrom(..."B1 B1a B1e B2 B3 B4 B5 B5e B6 B7".split(" "));
  const cells = [
    ...new Set(Array.from(oracle.paradigm({ prefix: "g.n.b+B1+" }), ({ analysis }) => analysis.slice(9, -8))),
  ];
  let found = 0;
  for (const root of roots.split(" "))
    for (const [binyan, cell, cut] of fc.sample(fc.noBias(fc.tuple(classes, fc.constantFrom(...cells), fc.nat(6))), {
      seed: found,
      numRuns: 12,
    })) {
      const forms = oracle.generate(`${root}+${binyan}+${cell}`);
      expect(forms).toEqual(naive.generate(`${root}+${binyan}+${cell}`));
      for (const word of outputs(forms)) {
        found++;
        for (const near of [word, word.slice(0, cut) + word.slice(cut + 1), `${word.slice(0, cut)}e${word.slice(cut)}`])
          expect(oracle.analyze(near)).toEqual(naive.analyze(near));
      }
    }
  expect(found).toBeGreaterThan(120);
}, 60_000);
