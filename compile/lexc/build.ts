import { EPSILON } from "../../fsa/alphabet";
import { ContinuationBuilder } from "../../fsa/continuations";
import { isFlag } from "../../fsa/flags";
import { type Fst, PairAlphabet, pairsOf } from "../../fsa/pairs";
import { relabel } from "../../fsa/relabel";
import { IntList } from "../../fsa/tables/int-list";
import type { Context } from "../source/context";
import { Evaluator } from "../xfst/evaluate";
import { END_OF_WORD, type LexcSyntax } from "./parse";
import { SymbolReader } from "./symbols";

/** Where words start: `Root`, or else the first lexicon. */
export function rootName({ lexicons }: LexcSyntax): string {
  return lexicons.has("Root") ? "Root" : [...lexicons.keys()][0];
}

/** The lexicon as a transducer from analyses to lexical strings, with epsilon arcs for the continuations. */
export function buildLexicon(syntax: LexcSyntax, context: Context): Fst {
  const pairs = new PairAlphabet();
  const reader = new SymbolReader(pairs, syntax.multicharSymbols);
  const evaluator = new Evaluator(context);
  for (const { name, expression } of syntax.definitions)
    evaluator.definitions.set(name, evaluator.evaluate(expression));

  const names = [...new Set([rootName(syntax), END_OF_WORD, ...syntax.lexicons.keys()])];
  const numbers = new Map(names.map((name: string, index: number): [string, number] => [name, index]));
  const entries = new ContinuationBuilder();
  const expressions: { from: number; fst: Fst; weight: number; to: number }[] = [];
  const [upper, lower] = [new IntList(), new IntList()];
  for (const lexicon of syntax.lexicons.values()) {
    const from = numbers.get(lexicon.name) as number;
    for (const entry of lexicon.entries) {
      const to = numbers.get(entry.continuation);
      if (to === undefined) continue;
      if (entry.expression !== undefined) {
        const fst = evaluator.evaluate(entry.expression);
        for (const name of pairsOf(fst).sigma) pairs.symbol(name);
        expressions.push({ from, fst, weight: entry.weight, to });
        continue;
      }
      reader.read(entry.upper, upper);
      if (entry.lower !== entry.upper) reader.read(entry.lower, lower);
      entries.startEntry(from);
      appendAligned(entries, pairs, upper, entry.lower === entry.upper ? upper : lower);
      if (entry.weight !== 0) entries.append(pairs.pair(EPSILON, EPSILON, entry.weight));
      entries.endEntry(to);
    }
  }

  const builder = entries.toBuilder(pairs, names.length);
  builder.setFinal(numbers.get(END_OF_WORD) as number);
  // Expressions come last, since their "any symbol" has to be spelled out for every symbol of the lexicon.
  for (const { from, fst, weight, to } of expressions) {
    const exit = builder.addState();
    builder.embed(from, relabel(fst, pairs, pairs.importer(pairsOf(fst), isFlag)), exit);
    builder.link(exit, pairs.pair(EPSILON, EPSILON, weight), to);
  }
  return builder.build();
}

function appendAligned(entries: ContinuationBuilder, pairs: PairAlphabet, upper: IntList, lower: IntList): void {
  for (let index = 0; index < upper.length || index < lower.length; index++) {
    const above = index < upper.length ? upper.items[index] : EPSILON;
    const below = index < lower.length ? lower.items[index] : EPSILON;
    entries.append(pairs.pair(above, below));
  }
}
