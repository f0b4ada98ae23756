import { acceptor, compose, fromSymbols, Suggester } from "../../fsa";
import { Random } from "../../fsa/tables/random";
import { compile, regex } from "../../src";
import { times } from "../generated";
import { type Contender, compare, type Measurement } from "../measure";

const numbered = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_none, index) => `${line(index)}\n`).join("");

/** The rate is in `size` items a second, so it stays level where the work is linear. */
function task(name: string, size: number, work: () => void): Contender {
  return {
    name,
    run: () => {
      const started = performance.now();
      work();
      return { items: size, seconds: (performance.now() - started) / 1000, work: 0 };
    },
  };
}

/** Each unknown name is compared with the known ones for a hint. Here all of them are near each other. */
export function* unknownNames(): Generator<Measurement[]> {
  for (const size of [500, 5_000, 50_000]) {
    const compiling = (what: string, name: string, text: string): Contender =>
      task(what, size, () => compile([{ name, text }]));
    const entries = numbered(size, (index) => `a Clas${index} ;`);
    const lexicons = numbered(size, (index) => `LEXICON Klass${index}\nb # ;`);
    const tags = numbered(size, (index) => `+Tag${index}`);
    const tagged = numbered(size, (index) => `a+Teg${index}:a # ;`);
    const definitions = numbered(size, (index) => `define Name${index} Nane${index};`);
    yield compare({ suite: "Unknown names", sizeUnit: "names", itemUnit: "names" }, size, [
      compiling("undefined lexicons", "a.lexc", `LEXICON Root\na # ;\n${entries}${lexicons}`),
      compiling("undeclared tags", "a.lexc", `Multichar_Symbols\n${tags}LEXICON Root\n${tagged}`),
      compiling("undefined names", "a.xfst", `${definitions}regex a;`),
    ]);
  }
}

/** A guesser knows every word, so there are suggestions at each letter, and the search is soon cut off. */
export function* longWords(): Generator<Measurement[]> {
  const guesser = regex(`[${[..."abcdefghijklmnop"].join("|")}]+`);
  for (const size of [200, 2_000, 20_000]) {
    const word = "abcde".repeat(size / 5);
    yield compare({ suite: "Suggestions from a guesser", sizeUnit: "letters", itemUnit: "letters" }, size, [
      task("suggest", size, () => new Suggester(guesser, "lower").suggest(word)),
    ]);
  }
}

const MOST_CONTEXTS = 500;

/** Each mapping replaces a character of its own, as in a table for transliteration. */
export function* manyMappings(): Generator<Measurement[]> {
  for (const size of [50, 500, 5_000]) {
    const random = new Random();
    const letter = (): string => random.pick("abcdefghijklmnopqrstuvwxyz");
    const mapping = (index: number): string => `${String.fromCodePoint(0x4e00 + index)} -> {${letter()}${letter()}}`;
    const rule = (name: string, parts: readonly string[], joint: string): Contender =>
      task(name, size, () => regex(parts.join(joint)));
    const grouped = times(size, (index) => `${mapping(index)} || ${letter()} _`);
    yield compare({ suite: "Replace rules", sizeUnit: "mappings", itemUnit: "mappings" }, size, [
      rule("one rule", times(size, mapping), " , "),
      ...(size <= MOST_CONTEXTS ? [rule("a context for each", grouped, " ,, ")] : []),
    ]);
  }
}

const COMPOSED_WORDS = 5_000;

/** A weighted dictionary with `size` words. In the first model each is spelled out, and in the second it is one symbol. */
export function* oneWord(): Generator<Measurement[]> {
  for (const size of [10_000, 100_000, 1_000_000]) {
    const random = new Random();
    const spelled = (): string[] =>
      Array.from({ length: 4 + random.below(8) }, () => random.pick("abcdefghijklmnoprstu"));
    const words = Array.from({ length: size }, spelled);
    const composing = (name: string, rows: readonly string[][]): Contender => {
      const model = fromSymbols(
        rows.map((row, rank) => [row, row.map((symbol) => symbol.toUpperCase()), Math.log(rank + 2)]),
      );
      const [first, ...inputs] = rows.slice(0, COMPOSED_WORDS + 1).map((row) => acceptor([row]));
      compose(first, model);
      return task(name, COMPOSED_WORDS, () => {
        for (const input of inputs) compose(input, model);
      });
    };
    yield compare({ suite: "Composing one word with a model", sizeUnit: "words", itemUnit: "compositions" }, size, [
      composing("letters as symbols", words),
      composing(
        "words as symbols",
        words.map((letters) => [letters.join("")]),
      ),
    ]);
  }
}
