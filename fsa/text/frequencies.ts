import { EPSILON } from "../core/alphabet";
import { DEAD, START } from "../core/automaton";
import type { ArcSink } from "../core/builder";
import { materialize } from "../core/lazy";
import type { Budget } from "../core/limits";
import { type Fst, hasOtherSymbols, type Pair, type PairAlphabet, pairsOf } from "../core/pairs";
import { Product } from "../core/product";
import { unweighted } from "../core/relabel";
import { withSymbolsKnown } from "../core/sigma";
import { printedSymbols } from "../lookup/label-table";
import { TextLookup } from "../lookup/text-lookup";
import { minimize } from "../ops/minimize";
import { TextTrie } from "../tables/text-trie";
import { pushWeights } from "../weights/push-weights";
import { roundArcWeight } from "../weights/rounding";
import { AnalysisModel, weightOfChance } from "./analysis-model";

/** A word as the transducer spells it, with its analyses, of which it has at least one. */
export interface CountedWord {
  readonly word: string;
  readonly count: number;
  readonly analyses: readonly string[];
}

/** The tree of the counted words' characters, with what each word adds to the weights of its analyses. */
class WordWeights {
  private readonly tree = new TextTrie();
  private readonly weights = new Map<number, number>();

  constructor(private readonly uncounted: number) {}

  add(word: string, weight: number): void {
    this.weights.set(this.tree.after(START, word), weight);
  }

  after(node: number, text: string): number {
    return this.tree.find(node, text);
  }

  at(node: number): number {
    return this.weights.get(node) ?? this.uncounted;
  }
}

/** A state is one of the transducer, one of the model on its upper side, and a node of the counted words on its lower. */
class WeighedPaths extends Product<Pair> {
  private readonly pairs = this.alphabet as PairAlphabet;
  private readonly printed: readonly string[];
  /** The one final state, to which the others lead by their final weights. */
  private readonly end = this.states.intern(DEAD, 0, 0);

  constructor(
    private readonly fst: Fst,
    private readonly model: AnalysisModel,
    private readonly words: WordWeights,
  ) {
    super(pairsOf(fst).blank(), "weighting by frequency");
    this.printed = printedSymbols(pairsOf(fst));
  }

  expand(point: number, sink: ArcSink): boolean {
    const { fst, states, model, words, pairs, printed } = this;
    if (point === this.end) return true;
    const known = pairsOf(fst);
    const [state, lemma, word] = [states.first(point), states.second(point), states.third(point)];
    for (let arc = fst.offsets[state]; arc < fst.offsets[state + 1]; arc++) {
      const label = fst.labels[arc];
      const [next, weight] = model.step(lemma, printed[known.upper(label)]);
      sink.arc(
        pairs.pair(known.upper(label), known.lower(label), roundArcWeight(known.weight(label) + weight)),
        states.intern(fst.targets[arc], next, words.after(word, printed[known.lower(label)])),
      );
    }
    if (fst.isFinal(state))
      sink.arc(pairs.pair(EPSILON, EPSILON, roundArcWeight(model.endWeight(lemma) + words.at(word))), this.end);
    return false;
  }
}

/**
 * The same pairs, each heavier by the negative logarithm of its chance. That of a word which the corpus lacks is the `AnalysisModel`'s,
 * times the share that Witten and Bell's smoothing leaves for new words. A counted word has its own share besides, and its
 * analyses differ as the model's do.
 */
export function weighByFrequency(given: Fst, words: readonly CountedWord[], budget: Budget): Fst {
  const fst = hasOtherSymbols(given) ? withSymbolsKnown(given, new Set(words.flatMap(({ word }) => [...word]))) : given;
  const pairs = pairsOf(fst);
  const model = new AnalysisModel([...new Set(fst.usedLabels().map((label) => pairs.symbols[pairs.upper(label)]))]);
  for (const { analyses, count } of words)
    for (const analysis of analyses) model.learn(analysis, 1 / analyses.length, count);
  const total = words.reduce((sum, { count }) => sum + count, words.length);
  const weights = new WordWeights(weightOfChance(words.length / total));
  // A word may have more analyses than were listed, so its likeliest is searched for.
  const byModel = materialize(new WeighedPaths(unweighted(fst), model, new WordWeights(0)), budget);
  const lookup = new TextLookup(byModel, "lower", { maxResults: 1 });
  for (const { word, count } of words) {
    const modelled = lookup.apply(word, { best: 1 }).at(0)?.weight ?? 0;
    weights.add(word, weightOfChance((count + words.length * Math.exp(-modelled)) / total) - modelled);
  }
  return minimize(pushWeights(materialize(new WeighedPaths(fst, model, weights), budget)), budget);
}
