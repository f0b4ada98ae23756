import { DEAD, START } from "../core/automaton";
import { type Fst, pairsOf, UNKNOWN } from "../core/pairs";
import type { Answer, CutOff, SearchLimits } from "../lookup/answer";
import { type SelectOptions, selectedAmong } from "../lookup/selection";
import { TextLookup } from "../lookup/text-lookup";
import { IntList } from "../tables/int-list";
import { CAPITAL, inSmallLetters, kindAt, SIGN, SPACE } from "./characters";
import { Prefixes } from "./prefixes";
import { LONGEST_SYMBOL, Splitter, type Words } from "./splitter";

/** The automaton of prefixes starts over at this many integers, so memory stays flat. */
const MOST_REMEMBERED = 4_000_000;
const MOST_SPELLINGS = 1024;
const TOO_MANY_SPELLINGS: CutOff = {
  limit: undefined,
  message: `its capitals can be read in more than ${MOST_SPELLINGS} ways`,
};

/** A symbol that capitals in the text may stand for, where those end, and the state that it leads to. */
interface SmallStep {
  readonly symbol: string;
  readonly end: number;
  readonly target: number;
}

/** The words on the lower side of a transducer, which may hold spaces and signs. */
export class MachineWords implements Words {
  listed = 0;
  readonly symbols: readonly string[];
  /** The small letters whose capitals are longer than they are, as `SS` is for `ß`. */
  private readonly widening: readonly (readonly [capitals: string, symbol: string])[];
  private readonly lookup: TextLookup;
  private prefixes: Prefixes;
  /** Pairs of a position and a state, where reading a capital as a small letter has led. */
  private readonly branches = new IntList();
  /** Where the symbol that `step` last read ends. */
  private end = 0;

  constructor(
    fst: Fst,
    private readonly limits: SearchLimits,
    private readonly selection?: SelectOptions,
  ) {
    this.lookup = new TextLookup(fst, "lower", limits);
    this.prefixes = new Prefixes(this.lookup.index);
    this.symbols = pairsOf(fst).sigma;
    this.widening = this.symbols
      .map((symbol) => [symbol.toUpperCase(), symbol] as const)
      .filter(([capitals, symbol]) => capitals.length > symbol.length);
  }

  get steps(): number {
    return this.lookup.steps;
  }

  isSymbol(text: string): boolean {
    return pairsOf(this.lookup.index.fst).findSymbol(text) !== undefined;
  }

  findEnds(text: string, start: number, limit: number, matchesCase: boolean, ends: IntList): number {
    if (this.prefixes.size > MOST_REMEMBERED) this.prefixes = new Prefixes(this.lookup.index);
    const { branches, prefixes } = this;
    let furthest = start;
    let firstGuessed = Infinity;
    // A guesser takes no sign at either edge of a longer token, or it would swallow quotes and full stops.
    const mayGuess = kindAt(text, start) !== SIGN || prefixes.next(START, UNKNOWN) === DEAD;
    branches.length = 0;
    this.branch(start, START);
    for (let branch = 0; branch < branches.length; branch += 2) {
      let at = branches.items[branch];
      let state = branches.items[branch + 1];
      for (let ending = state; state !== DEAD; at = this.end) {
        furthest = Math.max(furthest, at);
        if (at > start && ending !== DEAD && prefixes.isFinal(ending)) ends.push(at);
        if (at >= limit) break;
        const kind = kindAt(text, at);
        if (!matchesCase && kind === CAPITAL)
          for (const { end, target } of this.stepsInSmallLetters(state, text, at)) this.branch(end, target);
        const target = this.step(state, text, at);
        ending = (kind === SIGN || !mayGuess) && target !== DEAD ? this.step(state, text, at, true) : target;
        if (ending === DEAD && target !== DEAD) firstGuessed = Math.min(firstGuessed, at);
        if (at === start && ending !== target && prefixes.isFinal(target)) ends.push(this.end);
        state = mayGuess ? target : ending;
      }
    }
    this.listed = Math.min(furthest, firstGuessed);
    return furthest;
  }

  analyze(word: string, matchesCase: boolean): Answer {
    if (matchesCase || word === word.toLowerCase()) return this.lookup.apply(word, this.selection);
    const spellings = this.spellings(word);
    const inEach = (selection?: SelectOptions): Answer[] =>
      spellings.slice(0, MOST_SPELLINGS).map((spelling) => this.lookup.apply(spelling, selection));
    const answer = selectedAmong(inEach, this.selection, this.limits);
    return spellings.length > MOST_SPELLINGS ? Object.assign(answer, { cutOff: TOO_MANY_SPELLINGS }) : answer;
  }

  /** The ways to write some of a word's capitals small that the machine may know, the word itself first. */
  private spellings(word: string): string[] {
    const found: string[] = [];
    const fruitless = new Set<string>();
    const follow = (spelled: string, at: number, state: number): void => {
      const count = found.length;
      if (state === DEAD || count > MOST_SPELLINGS || fruitless.has(`${at} ${state}`)) return;
      if (at < word.length) {
        const target = this.step(state, word, at);
        follow(spelled + word.slice(at, this.end), this.end, target);
      } else if (this.prefixes.isFinal(state)) found.push(spelled);
      if (kindAt(word, at) === CAPITAL)
        for (const { symbol, end, target } of this.stepsInSmallLetters(state, word, at))
          follow(spelled + symbol, end, target);
      if (found.length === count) fruitless.add(`${at} ${state}`);
    };
    follow("", 0, START);
    return found;
  }

  private branch(at: number, state: number): void {
    const { branches } = this;
    for (let index = branches.length - 2; index >= 0; index -= 2)
      if (branches.items[index] === at && branches.items[index + 1] === state) return;
    branches.push(at);
    branches.push(state);
  }

  /** "Any other symbol" matches no space, or a machine that guesses would take the whole text for a word. */
  private step(state: number, text: string, at: number, mustBeListed = false): number {
    const { index } = this.lookup;
    const symbol = index.read(text, at);
    this.end = index.end;
    return symbol === UNKNOWN && kindAt(text, at) === SPACE ? DEAD : this.prefixes.next(state, symbol, mustBeListed);
  }

  private stepsInSmallLetters(state: number, text: string, at: number): SmallStep[] {
    const { index } = this.lookup;
    const steps: SmallStep[] = [];
    const add = (small: string, length?: number): void => {
      const symbol = index.read(small, 0);
      const target = symbol === UNKNOWN ? DEAD : this.prefixes.next(state, symbol);
      if (target !== DEAD) steps.push({ symbol: small.slice(0, index.end), end: at + (length ?? index.end), target });
    };
    for (const small of inSmallLetters(text.slice(at, at + LONGEST_SYMBOL))) add(small);
    for (const [capitals, symbol] of this.widening) if (text.startsWith(capitals, at)) add(symbol, capitals.length);
    return steps;
  }
}

/** Splits text as people type it. */
export const machineSplitter = (fst: Fst, limits: SearchLimits, selection?: SelectOptions): Splitter =>
  new Splitter(new MachineWords(fst, limits, selection), { followsUnicode: true });
