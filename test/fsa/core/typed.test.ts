import { expect, test } from "vitest";
import * as fsa from "../../../fsa";
import {
  acceptor,
  anyString,
  bestStrings,
  compose,
  fromStrings,
  fromSymbols,
  invert,
  Lookup,
  paths,
  project,
  SymbolTable,
  typed,
  union,
  untyped,
} from "../../../fsa";
import { regex } from "../../../src";

const [N, G, NG] = ["N", "G", "NG"].map((name) => ({ name }));
const newPhones = () => new SymbolTable([], ({ name }) => name);
const phones = newPhones();
const reading = fromSymbols(
  [
    [["n", "g"], [N, G], 1],
    [["n", "g"], [NG], 2],
  ],
  { lower: phones },
);
const voicing = fromSymbols([[[N], [NG]]], { upper: phones, lower: phones });
const symbolsOf = (fst, side) => bestStrings(fst, 9, side).map(({ symbols }) => symbols);

test("a result has the user's own values, and symbols that are spelled alike stay apart", () => {
  const answer = new Lookup(reading, "upper").applySymbols(["n", "g"]);
  expect(answer).toEqual([
    { output: "NG", symbols: [N, G], weight: 1 },
    { output: "NG", symbols: [NG], weight: 2 },
  ]);
  expect(answer[0].symbols[0]).toBe(N);
  expect(new Lookup(reading, "lower").applySymbols([{ name: "NG" }])).toEqual([
    { output: "ng", symbols: ["n", "g"], weight: 2 },
  ]);
});

test.each([
  ["union", (fst) => union([fst, fst])],
  ["union with another table", (fst) => union([fromSymbols([], { lower: newPhones() }), fst])],
  ["concatenate", (fst) => fsa.concatenate([fromStrings([""]), fst])],
  ["intersect", (fst) => fsa.intersect(fst, fst)],
  ["lazyIntersect", (fst) => fsa.lazyIntersect(fsa.lazyDeterminize(fst), fst)],
  ["reverse", (fst) => fsa.reverse(fsa.reverse(fst))],
  ["invert", (fst) => invert(invert(fst))],
  ["compose", (fst) => compose(anyString(), compose(fst, anyString()))],
  ["lazyCompose", (fst) => fsa.lazyCompose(fromStrings(["ng"]), fst)],
  ["project", (fst) => project(fst, "lower")],
  ["crossProduct", (fst) => fsa.crossProduct(fromStrings(["x"]), fst)],
  ["prune", (fst) => fsa.prune(fst, 5)],
  ["priorityUnion", (fst) => fsa.priorityUnion(fromStrings([]), fst)],
  ["lenientCompose", (fst) => fsa.lenientCompose(fst, acceptor([], phones))],
  ["substitute", (fst) => fsa.substitute(fromStrings(["x"]), "x", fst)],
  ["typed", (fst) => typed(fsa.fromData(fsa.toData(untyped(fst))), { lower: phones })],
  ["regex", (fst) => typed(regex`${fst}`, { lower: phones })],
  ...[
    fsa.minimize,
    fsa.trim,
    fsa.removeEpsilons,
    fsa.pruneSigma,
    fsa.eliminateFlags,
    fsa.normalize,
    fsa.pushWeights,
    fsa.determinizeWeighted,
    fsa.minimizeWeighted,
    fsa.removeWeightedEpsilons,
  ].map((operate) => [operate.name, operate]),
])("%s keeps the values", (_name, operate) => {
  expect(symbolsOf(operate(reading))).toEqual([[N, G], [NG]]);
});

test("inverting swaps the tables, and a rule copies values that it has never seen", () => {
  expect(symbolsOf(invert(reading), "upper")).toEqual([[N, G], [NG]]);
  const rule = fsa.rewrite(
    typed(untyped(voicing), {
      upper: new SymbolTable([N], ({ name }) => name),
      lower: new SymbolTable([NG], ({ name }) => name),
    }),
  );
  expect(symbolsOf(compose(reading, rule))).toEqual([[NG, G], [NG]]);
  const K = { name: "K" };
  expect(new Lookup(rule, "upper").applySymbols([K, N])[0].symbols).toEqual([K, NG]);
});

test("where any symbol is written, no name of another type passes for one", () => {
  const garbling = fsa.crossProduct(acceptor([[NG]], phones), fsa.anySymbol(phones));
  expect(symbolsOf(compose(reading, garbling)).flat()).toEqual([fsa.UNKNOWN_SYMBOL, G, N, NG]);
});

test("numbers are symbols, 0 included, and labels have them", () => {
  const numbers = new SymbolTable();
  const builder = new fsa.Builder(new fsa.PairAlphabet([], { lower: numbers }));
  builder.addArc(0, { upper: "zero", lower: 0, weight: 0 }, builder.addState(true));
  expect([...paths(builder.build())]).toEqual([[{ upper: "zero", lower: 0, weight: 0 }]]);
  expect(symbolsOf(acceptor([[0, 10]], numbers))).toEqual([[0, 10]]);
});

test("files and drawings have the names", () => {
  expect(symbolsOf(fsa.readMachine(fsa.writeMachine(reading, "att")))).toEqual([["N", "G"], ["NG"]]);
  expect(fsa.toDot(reading)).toContain('"n:NG"');
});

test.each([
  [() => fromSymbols([[["n"], [N]]]), /needs a SymbolTable/],
  [() => acceptor([[N]], new SymbolTable()), /has no name/],
  [() => acceptor([[{ name: "" }]], newPhones()), /must be a text/],
  [() => fromSymbols([["ng", "NG"]]), /two arrays/],
  [() => typed(fromStrings(["x"]), { upper: phones }), /upper side has no symbol named "x"/],
  [() => fsa.toData(reading), /untyped\(machine\)/],
  [() => new Lookup(reading, "upper").applySymbols("ng"), /array of symbols/],
])("misuse %# is refused", (misuse, message) => expect(misuse).toThrow(message));
