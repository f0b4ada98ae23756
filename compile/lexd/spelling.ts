import { EPSILON } from "../../fsa/core/alphabet";
import { START } from "../../fsa/core/automaton";
import { Builder } from "../../fsa/core/builder";
import { type Budget, checkBudget } from "../../fsa/core/limits";
import { type Fst, type Pair, PairAlphabet } from "../../fsa/core/pairs";
import { chain } from "../../fsa/make/atoms";
import { WordList } from "../../fsa/make/word-list";
import { minimize } from "../../fsa/ops/minimize";
import { remembered } from "../../fsa/tables/collections";
import { errorAt } from "../source/diagnostics";
import { type EntrySite, type Marker, spelledKey } from "../source/lexicon-trace";
import { locate } from "../source/source";
import { aligned, type LexdAlignment, type SymbolRows } from "./align";
import {
  type LexdEntry,
  type LexdLexicon,
  type LexdSyntax,
  type LexdToken,
  mayRepeat,
  maySkip,
  type Quantifier,
  type Reference,
  type Regex,
  type RegexRun,
  referencesOf,
  type Segment,
  type TagFilter,
} from "./syntax";

/** What a token makes of one entry: a row of labels, or the machine of a regular expression. */
export type SpelledEntry = readonly number[] | Fst;

/** Adds `spelling` as a way from `source` to `target`, as often as the quantifier says. */
export function addSpelling(
  builder: Builder<Pair>,
  source: number,
  spelling: SpelledEntry,
  target: number,
  quantifier: Quantifier = "",
): void {
  // A loop gets states of its own, or other ways through `source` and `target` could take it too.
  const [entry, exit] = mayRepeat(quantifier) ? [builder.addState(), builder.addState()] : [source, target];
  if ("finals" in spelling) builder.embed(entry, spelling, exit);
  else builder.linkPath(entry, spelling.length === 0 ? [EPSILON] : spelling, exit);
  if (maySkip(quantifier)) builder.link(source, EPSILON, target);
  if (!mayRepeat(quantifier)) return;
  builder.link(source, EPSILON, entry);
  builder.link(exit, EPSILON, entry);
  builder.link(exit, EPSILON, target);
}

/** Spells the entries of lexicons as tokens take them, over one alphabet. An entry is known by its place in its lexicon. */
export class EntrySpeller {
  readonly pairs = new PairAlphabet();
  private readonly regexMachines = new Map<Regex, Fst>();

  /** With `marks`, each spelling ends in the mark of its entry. */
  constructor(
    private readonly syntax: LexdSyntax,
    private readonly budget: Budget,
    private readonly alignment?: LexdAlignment,
    readonly marks?: Marker,
  ) {}

  /** The places of the entries that meet a filter. */
  entriesOf(token: LexdToken, filter: TagFilter): number[] {
    const { entries } = this.lexiconOf(referencesOf(token)[0]);
    return [...entries.keys()].filter((entry) => this.meets(token, entry, filter));
  }

  /** A collation has the tags of both its columns. */
  meets({ upper, lower }: LexdToken, entry: number, { required, forbidden }: TagFilter): boolean {
    const [above, below] = [this.segmentOf(upper, entry), this.segmentOf(lower, entry)];
    const has = (tag: string): boolean => (above?.tags.includes(tag) || below?.tags.includes(tag)) ?? false;
    return required.every(has) && !forbidden.some(has);
  }

  spell(token: LexdToken, entry: number): SpelledEntry {
    const spelling = this.unmarked(token, entry);
    const mark = this.marks?.label(this.pairs, this.siteOf(token, entry)) ?? EPSILON;
    if (!("finals" in spelling)) return mark === EPSILON ? spelling : [...spelling, mark];
    if (mark === EPSILON) return spelling;
    const builder = new Builder(this.pairs);
    const end = builder.addState();
    builder.embed(START, spelling, end);
    builder.link(end, mark, builder.addState(true));
    return builder.build();
  }

  /** The minimal machine for a choice of entries. If the marks allow it, they share one, and so they can share their endings. */
  choice(token: LexdToken, entries: readonly number[]): Fst {
    const { pairs, marks } = this;
    const list = new WordList();
    const builder = new Builder(pairs);
    const end = builder.addState(true);
    const sites = new Map<string, EntrySite>();
    const shared = marks?.sharedLabel?.(pairs, sites);
    for (const entry of entries) {
      const isShared = shared !== undefined && this.regexOf(token, entry) === undefined;
      const spelling = isShared ? this.unmarked(token, entry) : this.spell(token, entry);
      if ("finals" in spelling) builder.embed(START, spelling, end);
      else {
        for (const label of isShared ? [...spelling, shared] : spelling) list.append(label);
        list.endWord();
        if (isShared)
          remembered(sites, spelledKey(spelling.map((label) => pairs.label(label))), () => this.siteOf(token, entry));
      }
    }
    const words = list.build(pairs);
    if (builder.stateCount === end + 1) return words;
    builder.embed(START, words, end);
    return minimize(builder.build(), this.budget);
  }

  private lexiconOf({ name }: Reference): LexdLexicon {
    return this.syntax.lexicons.get(name) as LexdLexicon;
  }

  private segmentOf(reference: Reference | undefined, entry: number): Segment | undefined {
    return reference && this.lexiconOf(reference).entries[entry].segments[reference.column - 1];
  }

  private entryOf(token: LexdToken, entry: number): LexdEntry {
    return this.lexiconOf(referencesOf(token)[0]).entries[entry];
  }

  private siteOf(token: LexdToken, entry: number): EntrySite {
    const { text, at } = this.entryOf(token, entry);
    return { lexicon: this.lexiconOf(referencesOf(token)[0]).title, text, at };
  }

  private regexOf({ upper, lower }: LexdToken, entry: number): Regex | undefined {
    return this.segmentOf(upper, entry)?.regex ?? this.segmentOf(lower, entry)?.regex;
  }

  private unmarked(token: LexdToken, entry: number): SpelledEntry {
    const [above, below] = [this.segmentOf(token.upper, entry), this.segmentOf(token.lower, entry)];
    const regex = above?.regex ?? below?.regex;
    if (regex !== undefined && above !== below) {
      const { line } = locate(this.entryOf(token, entry).at);
      throw errorAt(token.at, `the entry in line ${line} is a regular expression, and its sides cannot be taken apart`);
    }
    if (regex !== undefined) return remembered(this.regexMachines, regex, () => this.regexMachine(regex));
    const rows: SymbolRows = [above?.upper ?? [], below?.lower ?? []];
    const [upper, lower] = this.alignment === undefined ? rows : aligned(rows, this.alignment);
    return Array.from({ length: Math.max(upper.length, lower.length) }, (_none, at) =>
      this.label(upper[at], lower[at]),
    );
  }

  private label(upper: string = "", lower: string = ""): number {
    return this.pairs.pair(this.pairs.symbol(upper), this.pairs.symbol(lower));
  }

  private regexMachine(regex: Regex): Fst {
    const builder = new Builder(this.pairs);
    for (const sequence of regex) {
      let state = builder.addState();
      builder.link(START, EPSILON, state);
      for (const item of sequence) {
        const next = builder.addState();
        addSpelling(
          builder,
          state,
          "inner" in item ? this.regexMachine(item.inner) : this.runMachine(item),
          next,
          "inner" in item ? item.quantifier : "",
        );
        state = next;
      }
      builder.setFinal(state);
    }
    return minimize(builder.build(), this.budget);
  }

  /** The classes of the two sides are paired from the left, and each symbol of one with each of the other. */
  private runMachine({ upper, lower }: RegexRun): Fst {
    const choices = Array.from({ length: Math.max(upper.length, lower?.length ?? 0) }, (_none, at) => {
      const [above, below] = [upper[at] ?? [""], lower && (lower[at] ?? [""])];
      checkBudget("pairing two classes", this.budget, above.length * (below?.length ?? 1));
      return above.flatMap((symbol) => (below ?? [symbol]).map((other) => this.label(symbol, other)));
    });
    return chain(this.pairs, choices);
  }
}
