import { Alphabet, Builder, compose, determinize, type Fsa, fromWords, intersect, minimize, union } from "../../fsa";
import { regex } from "../../src";
import { type Contender, compare, construction, type Measurement } from "../measure";
import { Random } from "../random";

function machine<T>(name: string, build: () => Fsa<T>): Contender {
  return construction(name, build, ({ stateCount }) => stateCount);
}

/** Two word lists that share half their words. */
export function* operations(): Generator<Measurement[]> {
  for (const size of [1_000, 10_000, 100_000]) {
    const words = new Random().stems(size * 1.5);
    const alphabet = new Alphabet<string>();
    const [first, second] = [fromWords(alphabet, words.slice(0, size)), fromWords(alphabet, words.slice(size / 2))];
    const either = union([first, second]);
    const deterministic = determinize(either);
    const lexicon = regex('@txt"words"', { readFile: () => words.slice(0, size).join("\n") });
    const rule = regex("[k -> g, p -> b, t -> d || [a|e|i|o|u] _ [a|e|i|o|u]]");
    const series = { suite: "Core operations", sizeUnit: "words", itemUnit: "machines", workUnit: "states" } as const;
    yield compare(series, size, [
      machine("from words", () => fromWords(alphabet, words.slice(0, size))),
      machine("union", () => union([first, second])),
      machine("intersect", () => intersect(first, second)),
      machine("determinize", () => determinize(either)),
      machine("minimize", () => minimize(deterministic)),
      machine("compose", () => compose(lexicon, rule)),
    ]);
  }
}

/** "The nth symbol from the end is a": n + 1 states, whose minimal deterministic form has 2^n. */
export function* blowup(): Generator<Measurement[]> {
  for (const size of [4, 8, 12, 16]) {
    const builder = new Builder(new Alphabet<string>());
    for (const symbol of "ab") builder.addArc(0, symbol, 0);
    builder.addArc(0, "a", builder.addState());
    for (let state = 1; state < size; state++) {
      const next = builder.addState(state === size - 1);
      for (const symbol of "ab") builder.addArc(state, symbol, next);
    }
    const guessing = builder.build();
    const deterministic = determinize(guessing);
    const series = {
      suite: "State blow-up",
      sizeUnit: "symbols from the end",
      itemUnit: "machines",
      workUnit: "states",
    } as const;
    yield compare(series, size, [
      machine("determinize", () => determinize(guessing)),
      machine("minimize", () => minimize(deterministic)),
    ]);
  }
}
