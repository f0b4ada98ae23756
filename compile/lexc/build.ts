import { EPSILON } from "../../fsa/core/alphabet";
import { isFlag } from "../../fsa/core/flags";
import { type Fst, PairAlphabet, pairsOf } from "../../fsa/core/pairs";
import { relabel } from "../../fsa/core/relabel";
import { ContinuationBuilder } from "../../fsa/make/continuations";
import { IntList } from "../../fsa/tables/int-list";
import { Evaluator } from "../regex/evaluate";
import type { Context } from "../source/context";
import { dialectHas } from "../source/differences";
import { type EntrySite, isEntryMark, type Marker } from "../source/lexicon-trace";
import { unescapePercent } from "../source/scanner";
import { SymbolReader } from "./symbols";
import { END_OF_WORD, type Entry, type LexcSyntax, rootName } from "./syntax";

/** Sees the symbols of an entry with two sides before they are paired off, and may move them. */
export type SidesHook = (upper: IntList, lower: IntList, entry: Entry, pairs: PairAlphabet) => void;

interface BuildOptions {
  /** Gives the label that ends each entry. */
  readonly marks?: Marker;
  readonly onSides?: SidesHook;
}

/** The lexicon as a transducer from analyses to lexical strings, with epsilon arcs for the continuations. */
export function buildLexicon(syntax: LexcSyntax, context: Context, { marks, onSides }: BuildOptions = {}): Fst {
  const pairs = new PairAlphabet();
  const reader = new SymbolReader(pairs, syntax.multicharSymbols, context);
  const evaluator = new Evaluator(context);
  for (const { name, expression } of syntax.definitions)
    evaluator.definitions.set(name, evaluator.evaluate(expression));

  const names = [...new Set([rootName(syntax), END_OF_WORD, ...syntax.lexicons.keys()])];
  const numbers = new Map(names.map((name, index) => [name, index]));
  const undefinedLexicon = dialectHas(context, "undefinedLexiconEnds") ? numbers.get(END_OF_WORD) : undefined;
  const entries = new ContinuationBuilder(roomFor(syntax));
  const expressions: { from: number; fst: Fst; weight: number; mark: number; to: number }[] = [];
  const [upper, lower] = [new IntList(), new IntList()];
  for (const lexicon of syntax.lexicons.values()) {
    const from = numbers.get(lexicon.name) as number;
    for (const entry of lexicon.entries) {
      const to = numbers.get(entry.continuation) ?? undefinedLexicon;
      if (to === undefined) continue;
      const mark = marks?.label(pairs, siteOf(entry, lexicon.name)) ?? EPSILON;
      if (entry.expression !== undefined) {
        const fst = evaluator.evaluate(entry.expression);
        for (const name of pairsOf(fst).sigma) pairs.symbol(name);
        expressions.push({ from, fst, weight: entry.weight, mark, to });
        continue;
      }
      reader.read(entry.upper, upper, entry);
      if (entry.lower !== entry.upper) {
        reader.read(entry.lower, lower, entry);
        onSides?.(upper, lower, entry, pairs);
      }
      entries.startEntry(from);
      appendAligned(entries, pairs, upper, entry.lower === entry.upper ? upper : lower);
      if (entry.weight !== 0) entries.append(pairs.pair(EPSILON, EPSILON, entry.weight));
      entries.append(mark);
      entries.endEntry(to);
    }
  }

  const builder = entries.toBuilder(pairs, names.length);
  builder.setFinal(numbers.get(END_OF_WORD) as number);
  // Expressions come last, since their "any symbol" has to be spelled out for every symbol of the lexicon.
  for (const { from, fst, weight, mark, to } of expressions) {
    const [exit, weighed] = [builder.addState(), builder.addState()];
    builder.embed(from, relabel(fst, pairs, pairs.importer(fst.alphabet, { hidden: isHidden })), exit);
    builder.link(exit, pairs.pair(EPSILON, EPSILON, weight), weighed);
    builder.link(weighed, mark, to);
  }
  return builder.build();
}

/** About how many labels the entries need. Room that is never written costs nothing, and growing does. */
function roomFor({ lexicons }: LexcSyntax): number {
  let room = 0;
  for (const { entries } of lexicons.values())
    for (const { upper, lower } of entries) room += Math.max(upper.length, lower.length) + 3;
  return room;
}

function appendAligned(entries: ContinuationBuilder, pairs: PairAlphabet, upper: IntList, lower: IntList): void {
  for (let index = 0; index < upper.length || index < lower.length; index++) {
    const above = index < upper.length ? upper.items[index] : EPSILON;
    const below = index < lower.length ? lower.items[index] : EPSILON;
    entries.append(pairs.pair(above, below));
  }
}

const isHidden = (symbol: string): boolean => isFlag(symbol) || isEntryMark(symbol);

function siteOf(entry: Entry, lexicon: string): EntrySite {
  const { upper, lower, expression, continuation } = entry;
  const form = expression ? "<...>" : unescapePercent(upper === lower ? upper : `${upper}:${lower}`);
  return { lexicon, text: `${form} ${continuation}`.trimStart(), continuation, at: entry };
}
