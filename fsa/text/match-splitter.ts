import { type Answer, type SearchLimits, toAnswer } from "../lookup/answer";
import { ceilingOf, type SelectOptions } from "../lookup/selection";
import { type Match, outputOf, spansOf, type Way } from "../match/match";
import { Matcher } from "../match/matcher";
import { type Ruleset, symbolsOfRuleset } from "../match/ruleset";
import { remembered } from "../tables/collections";
import { LONGEST_TOKEN, type Piece, type TextSplitter, type TextSymbols } from "./splitter";

const WORD = /([\p{L}\p{N}\p{M}]+)/u;
const WORD_PART = new RegExp(`.{1,${LONGEST_TOKEN}}`, "gsu");

/** By HFST's convention, a tokenizer says that it does not know a word by writing nothing, or ` ??`. */
export const isUnknownWay = ({ printed }: Way): boolean => printed === "" || printed.includes(" ??");

export function readingsOfMatch({ ways, cutOff }: Match): Answer {
  const results = ways
    .filter((way) => !isUnknownWay(way))
    .map((way) => ({ output: outputOf(way), weight: way.weight }));
  return toAnswer(results, { maxResults: Infinity }, cutOff);
}

/** Splits running text as a tokenizer does, each line by itself. Letters that nothing matches are an unknown word. */
export class MatchSplitter implements TextSplitter {
  readonly words: TextSymbols;
  readonly matcher: Matcher;
  /** The match behind each token that has one. */
  readonly matches = new WeakMap<Piece, Match>();
  private readonly tokens = new WeakMap<Match, Piece>();
  /** Text that nothing has matched, and that more letters may continue. */
  private held = "";
  private isAtStart = true;

  constructor(
    ruleset: Ruleset,
    limits: SearchLimits,
    private readonly selection?: SelectOptions,
  ) {
    const symbols = new Set(symbolsOfRuleset(ruleset));
    const matcher = new Matcher(ruleset, limits);
    this.matcher = matcher;
    this.words = {
      symbols: [...symbols],
      isSymbol: (text) => symbols.has(text),
      get steps(): number {
        return matcher.steps;
      },
    };
  }

  split(chunk: string, isLast: boolean): Piece[] {
    const pieces: Piece[] = [];
    // A byte-order mark is no part of the text, and would stand between the first word and the edge.
    const hasMark = this.isAtStart && chunk.startsWith("\ufeff");
    this.isAtStart = isLast || (this.isAtStart && chunk === "");
    if (hasMark) pieces.push({ text: chunk[0] });
    const lines = chunk.slice(Number(hasMark)).split("\n");
    for (const [index, line] of lines.entries()) {
      const isWhole = index < lines.length - 1;
      for (const found of this.matcher.read(isWhole ? `${line}\n` : line, isWhole || isLast)) {
        if (typeof found === "string") this.held += found;
        else {
          this.release(pieces, true);
          pieces.push(remembered(this.tokens, found, (match) => this.tokenOf(this.selectedWays(match))));
        }
      }
    }
    this.release(pieces, isLast);
    return pieces;
  }

  /** Hands out the held text, but for the word at its end unless that `isEnded`. A word that has no end comes in parts. */
  private release(pieces: Piece[], isEnded: boolean): void {
    if (this.held === "") return;
    const parts = this.held.split(WORD);
    this.held = "";
    for (const [index, text] of parts.entries()) {
      if (index % 2 === 0 && text !== "") pieces.push({ text });
      if (index % 2 === 0) continue;
      const words = text.match(WORD_PART) ?? [];
      if (!isEnded && index === parts.length - 2 && parts[index + 1] === "") this.held = words.pop() ?? "";
      for (const word of words) pieces.push({ text: word, readings: [] });
    }
  }

  /** The longest match need not be the lightest, so a selection cannot shorten the search for it. */
  private selectedWays(match: Match): Match {
    if (this.selection === undefined) return match;
    const ceiling = ceilingOf(readingsOfMatch(match), this.selection);
    return { ...match, ways: match.ways.filter(({ weight }) => weight <= ceiling) };
  }

  private tokenOf(match: Match): Piece {
    const readings = readingsOfMatch(match);
    const best = match.ways.find((way) => outputOf(way) === readings[0]?.output);
    const token = { text: match.text, readings, spans: best === undefined ? [] : spansOf(best) };
    this.matches.set(token, match);
    return token;
  }
}
