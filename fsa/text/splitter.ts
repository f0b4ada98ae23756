import type { Answer, CutOff } from "../lookup/answer";
import type { TagSpan } from "../match/match";
import { IntList } from "../tables/int-list";
import { copyOf, isLetterAt, kindAt, SIGN, unitsAt } from "./characters";
import { otherSpellingsOf, type Respelling, respeller } from "./respelling";
import { LETTER_RUNS, UNICODE_WORDS, type WordBoundaries } from "./word-boundaries";

/** A stretch of running text. The pieces of a text, joined, are that text. */
export interface Piece {
  readonly text: string;
  /** Empty for an unknown word, and absent for what lies between tokens. Equal tokens may share it. */
  readonly readings?: Readonly<Answer>;
  /** From a tokenizer: the tags that it has put on the output of the first reading. */
  readonly spans?: readonly TagSpan[];
}

/** What printing a text needs of a grammar. */
export interface TextSymbols {
  /** The grammar's symbols, or none if it is no machine. */
  readonly symbols: readonly string[];
  /** Whether the grammar has this as one symbol, and not as a row of characters. */
  isSymbol(text: string): boolean;
  /** The search steps taken so far. */
  readonly steps: number;
}

export interface TextSplitter {
  readonly words: TextSymbols;
  /** The pieces that are settled once `chunk` has come. The tokens are the same wherever the chunks end. */
  split(chunk: string, isLast: boolean): Piece[];
}

/** What a `Splitter` needs of a grammar. Unless it `matchesCase`, a capital in the text may stand for a small letter. */
export interface Words extends TextSymbols {
  /** Adds to `ends` where a word from `start` may end, reading up to `limit`. Gives the last position that it looked at. */
  findEnds(text: string, start: number, limit: number, matchesCase: boolean, ends: IntList): number;
  /** Up to where the last `findEnds` read the start of some word, with no sign that only "any symbol" matched. */
  readonly listed: number;
  analyze(word: string, matchesCase: boolean): Answer;
}

export interface SplitOptions {
  /** A capital matches only itself. */
  readonly matchesCase?: boolean;
  /** Words are Unicode's, in either normal form. Otherwise they are those of hfst-proc. */
  readonly followsUnicode?: boolean;
}

/** In code units. These bound what is held back between chunks. */
export const LONGEST_SYMBOL = 32;
export const LONGEST_TOKEN = 1024;

const MOST_CACHED = 50_000;
const TOO_LONG: CutOff = { limit: undefined, message: `a word is cut after ${LONGEST_TOKEN} characters` };
const ONE_SPACE: Piece = { text: " " };

const isKnown = ({ readings }: Piece): boolean =>
  readings !== undefined && (readings.length > 0 || readings.cutOff !== undefined);

/** The greatest of the positions that is less than `bound`, or 0. */
function lastBefore({ items, length }: IntList, bound: number): number {
  let last = 0;
  for (let index = 0; index < length; index++) if (items[index] < bound && items[index] > last) last = items[index];
  return last;
}

/**
 * Splits running text by longest match. A match may end inside a word only at a sign that the grammar knows there. Where nothing
 * matches, a word is unknown, with the signs that some known word has there too. Any other character lies between tokens.
 */
export class Splitter implements TextSplitter {
  /** The end of the last chunk, which more text may change. */
  private held = "";
  private text = "";
  private respellings: readonly Respelling[] = [];
  /** The last position that was looked at for the token in hand. */
  private seen = 0;
  /** Up to where the last search for ends read the start of some known word. */
  private listed = 0;
  private readonly ends = new IntList();
  private readonly laterEnds = new IntList();
  /** Text repeats itself, so most tokens are found here. */
  private readonly cache = new Map<string, Piece>();
  private readonly matchesCase: boolean;
  private readonly boundaries: WordBoundaries;
  private readonly respell: ((text: string) => Respelling[]) | undefined;

  constructor(
    readonly words: Words,
    { matchesCase = false, followsUnicode = false }: SplitOptions = {},
  ) {
    this.matchesCase = matchesCase;
    this.boundaries = followsUnicode ? UNICODE_WORDS : LETTER_RUNS;
    this.respell = followsUnicode ? respeller(words.symbols) : undefined;
  }

  split(chunk: string, isLast: boolean): Piece[] {
    const text = this.held + chunk;
    this.text = text;
    this.respellings = this.respell?.(text) ?? [];
    const settled = isLast ? Infinity : text.length - (text.endsWith("\n") ? 0 : LONGEST_SYMBOL);
    const pieces: Piece[] = [];
    let blank = 0;
    let at = 0;
    const endBlank = (): void => {
      if (at > blank)
        pieces.push(at === blank + 1 && text[blank] === " " ? ONE_SPACE : { text: text.slice(blank, at) });
    };
    while (at < text.length) {
      this.seen = at;
      const token = this.tokenAt(at, Math.min(at + LONGEST_TOKEN, text.length));
      if (this.seen >= settled) break;
      if (token === undefined) at += unitsAt(text, at);
      else {
        endBlank();
        pieces.push(token);
        at += token.text.length;
        blank = at;
      }
    }
    endBlank();
    this.held = text.slice(at);
    return pieces;
  }

  private tokenAt(start: number, limit: number): Piece | undefined {
    const { text, boundaries } = this;
    const wordEnd = this.see(boundaries.endOfWord(text, start, limit));
    if (wordEnd >= start + LONGEST_TOKEN && isLetterAt(text, wordEnd))
      return { text: text.slice(start, wordEnd), readings: Object.assign([], { cutOff: TOO_LONG }) };
    this.findEnds(start, limit, this.ends);
    if (wordEnd > start) this.ends.push(wordEnd);
    const { listed } = this;
    const known = this.longestKnown(start, wordEnd, limit, this.ends);
    if (known !== undefined || wordEnd === start) return known;
    let end = wordEnd;
    while (end < listed && kindAt(text, end) === SIGN)
      end = boundaries.endOfWord(text, end + unitsAt(text, end), limit);
    return this.token(start, this.see(end));
  }

  /** Fills `ends` with where a known word from `start` may end, in any spelling of the text. */
  private findEnds(start: number, limit: number, ends: IntList): void {
    const { words, matchesCase } = this;
    ends.length = 0;
    this.see(words.findEnds(this.text, start, limit, matchesCase, ends));
    this.listed = words.listed;
    for (const { text, positions, origins } of this.respellings) {
      const [from, count] = [positions[start], ends.length];
      if (from < 0) continue;
      this.see(origins[words.findEnds(text, from, Math.min(from + LONGEST_TOKEN, text.length), matchesCase, ends)]);
      this.listed = Math.max(this.listed, origins[words.listed]);
      for (let index = count; index < ends.length; index++) {
        const end = origins[ends.items[index]];
        ends.items[index] = positions[end] === ends.items[index] && end <= limit ? end : 0;
      }
    }
  }

  /** `wordEnd` is a boundary, and so needs no test. */
  private longestKnown(start: number, wordEnd: number, limit: number, ends: IntList): Piece | undefined {
    for (let end = lastBefore(ends, Infinity); end > start; end = lastBefore(ends, end)) {
      const cutEnd = end === wordEnd ? end : this.see(this.boundaries.endOfCutWord(this.text, start, end, limit));
      if (cutEnd > end && isLetterAt(this.text, end)) continue;
      const token = this.token(start, end);
      if (isKnown(token) && (ends === this.laterEnds || this.isAllKnown(end, cutEnd, limit))) return token;
    }
    return undefined;
  }

  /** Whether known tokens cover a stretch. Only then does the grammar say that `cat's` is `cat` and more. */
  private isAllKnown(start: number, end: number, limit: number): boolean {
    for (let at = start; at < end; ) {
      this.findEnds(at, limit, this.laterEnds);
      const token = this.longestKnown(at, at, limit, this.laterEnds);
      if (token === undefined) return false;
      at += token.text.length;
    }
    return true;
  }

  private see(position: number): number {
    if (position > this.seen) this.seen = position;
    return position;
  }

  private token(start: number, end: number): Piece {
    const slice = this.text.slice(start, end);
    let token = this.cache.get(slice);
    if (token === undefined) {
      if (this.cache.size === MOST_CACHED) this.cache.clear();
      const text = copyOf(slice);
      token = { text, readings: this.words.analyze(text, this.matchesCase) };
      if (this.respell !== undefined && !isKnown(token)) token = this.respelled(text) ?? token;
      this.cache.set(text, token);
    }
    return token;
  }

  private respelled(text: string): Piece | undefined {
    return otherSpellingsOf(text)
      .filter((spelling) => spelling !== "")
      .map((spelling) => ({ text, readings: this.words.analyze(spelling, this.matchesCase) }))
      .find(isKnown);
  }
}

export function* piecesOf(text: string | Iterable<string>, splitter: TextSplitter): Generator<Piece> {
  for (const chunk of typeof text === "string" ? chunksOf(text) : text) yield* splitter.split(chunk, false);
  yield* splitter.split("", true);
}

export function* chunksOf(text: string): Generator<string> {
  for (let start = 0; start < text.length; start += 1 << 16) yield text.slice(start, start + (1 << 16));
}
