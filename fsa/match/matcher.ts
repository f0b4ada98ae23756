import type { SearchLimits } from "../lookup/answer";
import { IntList } from "../tables/int-list";
import { TextLetters } from "./letters";
import type { Match } from "./match";
import { MatchMemory } from "./match-memory";
import { type Ruleset, symbolsOfRuleset } from "./ruleset";
import { MatchSearch } from "./search";
import { Tape } from "./tape";
import { Walker } from "./walker";

export interface MatchOptions {
  /** Whether text is read by the longest of the ruleset's symbols, and not by code points. */
  readonly readsLongSymbols?: boolean;
  /** A path that weighs more than this is no match. */
  readonly heaviest?: number;
}

/** Finds the leftmost longest matches of a ruleset in texts, which may come in chunks. */
export class Matcher {
  private readonly letters: TextLetters;
  private readonly tape: Tape;
  /** For a text that is asked about while another is under way. */
  private readonly spareTape: Tape;
  private readonly walker: Walker;
  private readonly search: MatchSearch;
  private readonly memory = new MatchMemory();

  constructor(
    ruleset: Ruleset,
    limits: SearchLimits,
    { readsLongSymbols = false, heaviest = Infinity }: MatchOptions = {},
  ) {
    const symbols = symbolsOfRuleset(ruleset);
    const letters = new TextLetters(symbols, readsLongSymbols);
    this.letters = letters;
    const longestContext = Number(ruleset.settings["max-context-length"]);
    this.tape = new Tape(letters, longestContext);
    this.spareTape = new Tape(letters, longestContext);
    this.walker = new Walker(ruleset, letters, this.tape, limits.maxSteps);
    this.search = new MatchSearch(this.walker, symbols, limits, heaviest);
  }

  /** The search steps taken so far. */
  get steps(): number {
    return this.walker.steps;
  }

  /**
   * The matches that are settled once `chunk` has come, and as strings what lies between them. They are the same wherever the
   * chunks end. After the last chunk of a text, a new text starts.
   */
  read(chunk: string, isLast: boolean): (Match | string)[] {
    const { tape } = this;
    const found: (Match | string)[] = [];
    let between = "";
    tape.append(chunk, isLast);
    while (!tape.isSpent) {
      const match = this.longestOn(tape);
      if (tape.wasTooShort) break;
      if (match === undefined) between += tape.textAt(0);
      else {
        if (between !== "") found.push(between);
        between = "";
        found.push(match);
      }
      tape.advance(match?.length ?? 1);
    }
    if (between !== "") found.push(between);
    if (isLast) tape.reset();
    return found;
  }

  /** The match that takes in all of a text, if there is one. A search that is cut off gives what it has. */
  matchWhole(text: string): Match | undefined {
    const tape = this.spareTape;
    tape.reset();
    tape.append(text, true);
    const withEdge = this.longestOn(tape);
    tape.advance(1);
    const match = withEdge ?? this.longestOn(tape);
    if (match === undefined || match.text === text) return match;
    return match.cutOff && { ...match, text, ways: [] };
  }

  countLetters(text: string): number {
    const letters = new IntList(text.length);
    this.letters.split(text, text.length, letters);
    return letters.length;
  }

  private longestOn(tape: Tape): Match | undefined {
    const { memory } = this;
    tape.rewind();
    if (memory.recall(tape)) return memory.match;
    tape.rewind();
    const match = this.search.longestOn(tape);
    if (!tape.wasTooShort) memory.keep(tape, match);
    return match;
  }
}
