/**
 * One line of a pattern as an automaton, built slot by slot. Two tokens of a line that name the same lexicon are _tied_: they take
 * the same entry. A _node_ is a state between two slots, with the entries that earlier tokens took and later ones still need.
 *
 *     :Tense Stem Tense: Clitic?
 *
 * Here there is one node before `:Tense`, one for each tense on either side of `Stem`, and one again after `Tense:`. So the stems are
 * copied for each tense, and the clitics are not. Entries that the rest of the line cannot tell apart share their nodes.
 */
import { EPSILON } from "../../fsa/core/alphabet";
import { START } from "../../fsa/core/automaton";
import { Builder } from "../../fsa/core/builder";
import { type Budget, checkBudget } from "../../fsa/core/limits";
import type { Fst, Pair } from "../../fsa/core/pairs";
import { remembered } from "../../fsa/tables/collections";
import { addSpelling, type EntrySpeller, type SpelledEntry } from "./spelling";
import {
  bothFilters,
  type LexdSyntax,
  type LexdToken,
  mayRepeat,
  namesOf,
  type Quantifier,
  type Slot,
  type TagFilter,
  tokensIn,
} from "./syntax";

/** In the place of an entry: the lexicon was optional, and is left out of the line. */
const LEFT_OUT = -1;
/** In the place of an entry: a repeated token took any entries, as it may where no later token is tied to it. */
const CLOSED = -2;

/** The entry that each lexicon is tied to, by its name. */
type Ties = ReadonlyMap<string, number>;

interface Node {
  readonly state: number;
  readonly ties: Ties;
  /** Whether some token has taken the tags that the line's filter requires. One token must have them all. */
  readonly hasTags: boolean;
}

export interface LineSetting {
  readonly syntax: LexdSyntax;
  readonly speller: EntrySpeller;
  readonly budget: Budget;
  /** The machine of a token that is tied to none, without its quantifier. Undefined if it has no words. */
  ofToken(token: LexdToken, filter: TagFilter): Fst | undefined;
}

export class LineMachine {
  private readonly builder: Builder<Pair>;
  /** The slot at hand, the nodes after it by their keys, and the tokens of the later slots. */
  private index = 0;
  private next = new Map<string, Node>();
  private later: readonly LexdToken[] = [];
  /** For each lexicon that a later token names, the first entry that is like each entry from here on. */
  private readonly representatives = new Map<string, readonly number[] | undefined>();
  private readonly spellings = new Map<LexdToken, Map<number, SpelledEntry>>();

  constructor(
    private readonly slots: readonly Slot[],
    private readonly filter: TagFilter,
    private readonly setting: LineSetting,
  ) {
    this.builder = new Builder(setting.speller.pairs);
  }

  /** Each word starts with the label `opening`, which may be epsilon. The result is not yet deterministic. */
  build(opening: number): Fst {
    const { builder, slots } = this;
    const start = builder.addState();
    builder.link(START, opening, start);
    let nodes: readonly Node[] = [{ state: start, ties: new Map(), hasTags: this.filter.required.length === 0 }];
    for (const [index, slot] of slots.entries()) {
      if (slot === "<") for (const { state } of nodes) builder.link(start, EPSILON, state);
      else if (slot === ">") for (const { state } of nodes) builder.setFinal(state);
      else {
        [this.index, this.next, this.later] = [index, new Map(), tokensIn(slots.slice(index + 1))];
        this.representatives.clear();
        for (const token of slot) this.addToken(token, nodes);
        nodes = [...this.next.values()];
      }
    }
    for (const { state, hasTags } of nodes) builder.setFinal(state, hasTags);
    return builder.build();
  }

  private addToken(token: LexdToken, nodes: readonly Node[]): void {
    const [plain, tagged] = this.filtersOf(token);
    for (const node of nodes) {
      // After the last slot, a node that lacks the tags is of no use.
      if (node.hasTags || this.later.length > 0) this.addWays(node, token, plain, node.hasTags);
      if (!node.hasTags) this.addWays(node, token, tagged, true);
    }
  }

  /** The filter of a token in this line, without and with the tags that the line requires. */
  private filtersOf({ filter }: LexdToken): TagFilter[] {
    return [bothFilters(filter, { ...this.filter, required: [] }), bothFilters(filter, this.filter)];
  }

  private addWays(node: Node, token: LexdToken, filter: TagFilter, hasTags: boolean): void {
    const { speller, syntax } = this.setting;
    const names = namesOf(token).filter((name) => syntax.lexicons.has(name));
    const add = (
      spelling: SpelledEntry | undefined,
      entry: number,
      quantifier: Quantifier = token.quantifier,
    ): void => {
      if (spelling === undefined) return;
      const ties = new Map([...node.ties, ...names.map((name) => [name, entry] as const)]);
      addSpelling(this.builder, node.state, spelling, this.stateFor(ties, hasTags), quantifier);
      checkBudget("the line", this.setting.budget, this.builder.stateCount, this.builder.arcCount);
    };
    const [tied, rival] = new Set(names.flatMap((name) => node.ties.get(name) ?? []));
    if (rival !== undefined || tied === CLOSED) return;
    if (tied === LEFT_OUT || (tied === undefined && token.isOptionalLexicon)) add([], LEFT_OUT, "");
    if (tied !== undefined) {
      if (tied !== LEFT_OUT && speller.meets(token, tied, filter)) add(this.spelling(token, tied), tied);
      return;
    }
    const isTied = names.some((name) => this.representativesOf(name) !== undefined);
    for (const entry of isTied ? speller.entriesOf(token, filter) : []) add(this.spelling(token, entry), entry);
    if (!isTied || (mayRepeat(token.quantifier) && this.mayAvoid(names, node.ties)))
      add(this.setting.ofToken(token, filter), CLOSED);
  }

  /** Whether each later slot has a token that names none of these lexicons, nor a closed one. */
  private mayAvoid(names: readonly string[], ties: Ties): boolean {
    const isFree = (token: LexdToken): boolean =>
      namesOf(token).every((name) => !names.includes(name) && ties.get(name) !== CLOSED);
    return this.slots.slice(this.index + 1).every((slot) => typeof slot === "string" || slot.some(isFree));
  }

  private stateFor(all: Ties, hasTags: boolean): number {
    const ties = new Map<string, number>();
    for (const [name, entry] of all) {
      const representatives = this.representativesOf(name);
      if (representatives !== undefined) ties.set(name, entry < 0 ? entry : representatives[entry]);
    }
    const key = `${hasTags} ${Array.from(ties, (tie) => tie.join(" ")).sort()}`;
    return remembered(this.next, key, () => ({ state: this.builder.addState(), ties, hasTags })).state;
  }

  /** Undefined if no later token names the lexicon. */
  private representativesOf(name: string): readonly number[] | undefined {
    return remembered(this.representatives, name, () => {
      const tokens = this.later.filter((token) => namesOf(token).includes(name));
      if (tokens.length === 0) return undefined;
      const entries = [...(this.setting.syntax.lexicons.get(name)?.entries.keys() ?? [])];
      // A collation hands the entry's place on to another lexicon, so there each entry is like no other.
      if (tokens.some((token) => namesOf(token).length > 1)) return entries;
      const firsts = new Map<string, number>();
      const futures = tokens.map((token) => this.futureOf(token));
      return entries.map((entry) => remembered(firsts, futures.map((future) => future(entry)).join(";"), () => entry));
    });
  }

  /** A text for each entry that tells all that a token can make of it. */
  private futureOf(token: LexdToken): (entry: number) => string {
    const { speller } = this.setting;
    const [plain, tagged] = this.filtersOf(token);
    return (entry) => {
      if (!speller.meets(token, entry, plain)) return "";
      const spelling = this.spelling(token, entry);
      return `${speller.meets(token, entry, tagged)} ${"finals" in spelling ? `entry ${entry}` : spelling}`;
    };
  }

  private spelling(token: LexdToken, entry: number): SpelledEntry {
    const known = remembered(this.spellings, token, () => new Map());
    return remembered(known, entry, () => this.setting.speller.spell(token, entry));
  }
}
