import { type Alphabet, EPSILON } from "./alphabet";
import { type Fsa, START } from "./automaton";
import { Builder } from "./builder";
import { WordList } from "./word-list";

/** Labels from here up stand for lexicons. */
const LEXICON_MARK = 1 << 28;

/**
 * Builds an automaton from numbered lexicons, whose entries each lead on to a lexicon. All entries go into one
 * word list between marks for their two lexicons, so they share both beginnings and endings from the start.
 */
export class ContinuationBuilder {
  private readonly words = new WordList();

  startEntry(lexicon: number): void {
    this.words.append(LEXICON_MARK + lexicon);
  }

  append(label: number): void {
    this.words.append(label);
  }

  endEntry(next: number): void {
    this.words.append(LEXICON_MARK + next);
    this.words.endWord();
  }

  /** A builder in which state `n` is lexicon `n`. It has no final state yet. */
  toBuilder<T>(alphabet: Alphabet<T>, lexiconCount: number): Builder<T> {
    const entries: Fsa<T> = this.words.build(alphabet);
    const builder = new Builder(alphabet);
    while (builder.stateCount < lexiconCount + entries.stateCount) builder.addState();
    for (let state = 0; state < entries.stateCount; state++) {
      for (let arc = entries.offsets[state]; arc < entries.offsets[state + 1]; arc++) {
        const label = entries.labels[arc];
        const target = lexiconCount + entries.targets[arc];
        if (label < LEXICON_MARK) builder.link(lexiconCount + state, label, target);
        else if (state === START) builder.link(label - LEXICON_MARK, EPSILON, target);
        else builder.link(lexiconCount + state, EPSILON, label - LEXICON_MARK);
      }
    }
    return builder;
  }
}
