import { START } from "../core/automaton";
import { Tokenizer } from "../core/tokenizer";
import { NO_TEXT, TextTrie } from "../tables/text-trie";
import { tagName } from "./tags";

/** The state after the lemma of an analysis whose tags are not symbols. */
const PAST_LEMMA = NO_TEXT - 1;
/** Where a machine has no symbols for its tags, the lemma is taken to end at the first other sign. */
const IN_LEMMA = /[\p{L}\p{M}\p{N}'’ -]/u;

/**
 * The lemmas that a corpus lacks are taken to be this many for each that it has. With the few thousand lemmas of a small corpus, that
 * makes the tens of thousands of a lexicon.
 */
const UNSEEN_PER_SEEN = 10;

/** Weights have two decimals, since each distinct one makes a label. */
export const weightOfChance = (chance: number): number => Math.round(-Math.log(chance) * 100) / 100 + 0;

/**
 * How likely an analysis is: the product of the chances of its lemmas and its tags, as a deterministic automaton over its symbols.
 * A state is the part of a lemma that has been read, and a lemma is paid for at the tag that ends it. Lemmas are counted by
 * tokens. Tags are counted by distinct words, whose tags are more like those of the words that are yet to be seen.
 */
export class AnalysisModel {
  private readonly tagSymbols: ReadonlySet<string>;
  private readonly tokenizer: Tokenizer;
  /** The tree of the lemmas' characters. A state is its number here, and `NO_TEXT` inside a lemma that the corpus lacks. */
  private readonly lemmas = new TextTrie();
  private readonly lemmaCounts = new Map<number, number>();
  private readonly tagCounts = new Map<string, number>();
  private lemmaTotal = 0;
  private tagTotal = 0;

  /** `symbols` are those that analyses are made of. */
  constructor(symbols: readonly string[]) {
    this.tagSymbols = new Set(symbols.filter((symbol) => tagName(symbol) !== undefined));
    this.tokenizer = Tokenizer.of(this.tagSymbols);
  }

  /** Counts an analysis that has this share in a word which was seen `count` times. */
  learn(analysis: string, share: number, count: number): void {
    let state = START;
    const endLemma = (): void => {
      if (state <= START) return;
      this.lemmaCounts.set(state, (this.lemmaCounts.get(state) ?? 0) + share * count);
      this.lemmaTotal += share * count;
    };
    for (const symbol of this.tokenizer.split(analysis)) {
      if (!this.endsLemma(symbol)) {
        state = this.lemmas.after(state, symbol);
        continue;
      }
      endLemma();
      if (this.tagSymbols.size === 0) return;
      this.tagCounts.set(symbol, (this.tagCounts.get(symbol) ?? 0) + share);
      this.tagTotal += share;
      state = START;
    }
    endLemma();
  }

  /** The state after a symbol, and the weight that it adds. */
  step(state: number, symbol: string): [next: number, weight: number] {
    if (this.tagSymbols.has(symbol)) return [START, this.endWeight(state) + this.tagWeight(symbol)];
    let next = state;
    for (const character of symbol) {
      if (next === PAST_LEMMA) break;
      if (this.endsLemma(character)) return [PAST_LEMMA, this.endWeight(next)];
      next = this.lemmas.find(next, character);
    }
    return [next, 0];
  }

  /** What the lemma in hand weighs. By Witten and Bell's smoothing, new lemmas are as likely as they were while the corpus was read. */
  endWeight(state: number): number {
    if (state === START || state === PAST_LEMMA) return 0;
    const count = (this.lemmaCounts.get(state) ?? 0) + 1 / UNSEEN_PER_SEEN;
    return weightOfChance(count / (this.lemmaTotal + this.lemmaCounts.size * (1 + 1 / UNSEEN_PER_SEEN) + 1));
  }

  private endsLemma(symbol: string): boolean {
    return this.tagSymbols.size > 0 ? this.tagSymbols.has(symbol) : !IN_LEMMA.test(symbol);
  }

  private tagWeight(tag: string): number {
    return weightOfChance(((this.tagCounts.get(tag) ?? 0) + 1) / (this.tagTotal + this.tagSymbols.size));
  }
}
