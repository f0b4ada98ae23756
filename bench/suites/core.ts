import { Alphabet, Builder, compose, determinize, type Fsa, fromWords, intersect, minimize, union } from "../../fsa";
import { regex } from "../../src";
import { type Contender, compare, type Measurement } from "../measure";
import { Random } from "../random";

function construction<T>(name: string, run: () => Fsa<T>): Contender {
  return { name, items: 1, work: run().stateCount, run };
}

/** Two word lists that share half their words. */
export async function* operations(): AsyncGenerator<Measurement[]> {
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
      construction("from words", () => fromWords(alphabet, words.slice(0, size))),
      construction("union", () => union([first, second])),
      construction("intersect", () => intersect(first, second)),
      construction("determinize", () => determinize(either)),
      construction("minimize", () => minimize(deterministic)),
      construction("compose", () => compose(lexicon, rule)),
    ]);
  }
}

/** "The nth symbol from the end is a": n + 1 states, whose minimal deterministic form has 2^n. */
export async function* blowup(): AsyncGenerator<Measurement[]> {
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
      construction("determinize", () => determinize(guessing)),
      construction("minimize", () => minimize(deterministic)),
    ]);
  }
}
