import { type Alphabet, EPSILON } from "../core/alphabet";
import { type Fsa, START } from "../core/automaton";
import { Builder, RowBuilder } from "../core/builder";
import { WordList } from "./word-list";

/** Labels from here up stand for lexicons. */
const LEXICON_MARK = 1 << 28;

/**
 * Builds an automaton from numbered lexicons, whose entries each lead on to a lexicon. All entries go into one
 * word list between marks for their two lexicons, so they share both beginnings and endings from the start.
 */
export class ContinuationBuilder {
  private readonly words: WordList;

  constructor(expectedLabels?: number) {
    this.words = new WordList(expectedLabels);
  }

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
    const builder = new BuilderWithEntries(alphabet, this.words.build(alphabet));
    while (builder.stateCount < lexiconCount) builder.addState();
    return builder;
  }
}

/** The entries are already in rows, so they join the other arcs only at the end, and are never sorted again. */
class BuilderWithEntries<T> extends Builder<T> {
  constructor(
    alphabet: Alphabet<T>,
    private readonly entries: Fsa<T>,
  ) {
    super(alphabet);
  }

  override build(): Fsa<T> {
    const base = super.build();
    const { offsets, labels, targets, stateCount, arcCount } = this.entries;
    const shift = base.stateCount;
    const rows = new RowBuilder(base.arcCount + arcCount);
    const copyArcs = (state: number): void => {
      let marks = offsets[state + 1];
      while (marks > offsets[state] && labels[marks - 1] >= LEXICON_MARK) marks--;
      for (let arc = marks; arc < offsets[state + 1]; arc++) rows.arc(EPSILON, labels[arc] - LEXICON_MARK);
      for (let arc = offsets[state]; arc < marks; arc++) rows.arc(labels[arc], shift + targets[arc]);
    };
    for (let state = 0, start = offsets[START]; state < shift; state++) {
      if (start < offsets[START + 1] && labels[start] === LEXICON_MARK + state) copyArcs(targets[start++]);
      for (let arc = base.offsets[state]; arc < base.offsets[state + 1]; arc++)
        rows.arc(base.labels[arc], base.targets[arc]);
      rows.endState(base.isFinal(state));
    }
    // The word list's own start has been shared out among the lexicons.
    rows.endState(false);
    for (let state = START + 1; state < stateCount; state++) {
      copyArcs(state);
      rows.endState(false);
    }
    return rows.build(base.alphabet);
  }
}
