import type { Answer, CutOff } from "../lookup/answer";
import { IntList } from "../tables/int-list";
import { copyOf, isLetterAt, isLetterBefore, kindAt, SPACE, unitsAt } from "./characters";
import type { Piece } from "./piece";

/** What a splitter needs of a grammar. Unless it `matchesCase`, a capital in the text may stand for a small letter. */
export interface Words {
  /** Adds to `ends` where a word from `start` may end, reading up to `limit`. Gives the last position that it looked at. */
  findEnds(text: string, start: number, limit: number, matchesCase: boolean, ends: IntList): number;
  /** Whether all that `findEnds` reads is the start of some word. */
  readonly knowsPrefixes: boolean;
  analyze(word: string, matchesCase: boolean): Answer;
  /** Whether the grammar has this as one symbol, and not as a row of characters. */
  isSymbol(text: string): boolean;
  /** The search steps taken so far. */
  readonly steps: number;
}

export interface SplitOptions {
  /** A capital matches only itself. */
  readonly matchesCase?: boolean;
  /** An unknown word is tried in Unicode's other normal form. */
  readonly normalizes?: boolean;
}

/** In code units. These bound what is held back between chunks. */
export const LONGEST_SYMBOL = 32;
const LONGEST_TOKEN = 1024;

const MOST_CACHED = 50_000;
const TOO_LONG: CutOff = { limit: undefined, message: `a word is cut after ${LONGEST_TOKEN} characters` };
const ONE_SPACE: Piece = { text: " " };

const isKnown = ({ readings }: Piece): boolean =>
  readings !== undefined && (readings.length > 0 || readings.cutOff !== undefined);

/** Where the letters from `start` end. Before `signsUntil`, signs count as letters. */
function endOfLetters(text: string, start: number, signsUntil: number, limit: number): number {
  let at = start;
  while (at < limit && (at < signsUntil ? kindAt(text, at) !== SPACE : isLetterAt(text, at))) at += unitsAt(text, at);
  return at;
}

/**
 * Splits running text by longest match, as hfst-proc does. A match may not end between two letters. Where nothing matches,
 * a run of letters is an unknown word, with the signs that some word has there too. Any other character lies between tokens.
 */
export class Splitter {
  /** The end of the last chunk, which more text may change. */
  private held = "";
  private readonly ends = new IntList();
  /** Text repeats itself, so most tokens are found here. */
  private readonly cache = new Map<string, Piece>();
  private readonly matchesCase: boolean;

  constructor(
    readonly words: Words,
    private readonly options: SplitOptions = {},
  ) {
    this.matchesCase = options.matchesCase ?? false;
  }

  /** The pieces that are settled once `chunk` has come. The tokens are the same wherever the chunks end. */
  split(chunk: string, isLast: boolean): Piece[] {
    const text = this.held + chunk;
    const settled = isLast ? Infinity : text.length - (text.endsWith("\n") ? 0 : LONGEST_SYMBOL);
    const pieces: Piece[] = [];
    let blank = 0;
    let at = 0;
    const endBlank = (): void => {
      if (at > blank)
        pieces.push(at === blank + 1 && text[blank] === " " ? ONE_SPACE : { text: text.slice(blank, at) });
    };
    while (at < text.length) {
      const limit = Math.min(at + LONGEST_TOKEN, text.length);
      const letters = endOfLetters(text, at, at, limit);
      this.ends.length = 0;
      const read = this.words.findEnds(text, at, limit, this.matchesCase, this.ends);
      const unknown = this.words.knowsPrefixes && letters > at ? endOfLetters(text, letters, read, limit) : letters;
      if (Math.max(unknown, read) >= settled) break;
      const token = this.tokenAt(text, at, letters, unknown);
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

  /** `letters` is where the run of letters from `start` ends, and `unknown` where an unknown word would. */
  private tokenAt(text: string, start: number, letters: number, unknown: number): Piece | undefined {
    if (letters > start && isLetterAt(text, letters))
      return { text: text.slice(start, letters), readings: Object.assign([], { cutOff: TOO_LONG }) };
    for (let end = this.endBefore(Infinity); end > letters; end = this.endBefore(end)) {
      if (isLetterAt(text, end) && isLetterBefore(text, end)) continue;
      const token = this.token(text.slice(start, end));
      if (isKnown(token)) return token;
    }
    if (letters === start) return undefined;
    const word = this.token(text.slice(start, letters));
    return unknown === letters || isKnown(word) ? word : this.token(text.slice(start, unknown));
  }

  private endBefore(bound: number): number {
    const { items, length } = this.ends;
    let last = 0;
    for (let index = 0; index < length; index++) if (items[index] < bound && items[index] > last) last = items[index];
    return last;
  }

  private token(slice: string): Piece {
    let token = this.cache.get(slice);
    if (token === undefined) {
      if (this.cache.size === MOST_CACHED) this.cache.clear();
      const text = copyOf(slice);
      token = { text, readings: this.words.analyze(text, this.matchesCase) };
      if (this.options.normalizes && !isKnown(token)) token = this.normalized(text) ?? token;
      this.cache.set(text, token);
    }
    return token;
  }

  private normalized(text: string): Piece | undefined {
    return [text.normalize("NFC"), text.normalize("NFD")]
      .filter((spelling) => spelling !== text)
      .map((spelling) => ({ text, readings: this.words.analyze(spelling, this.matchesCase) }))
      .find(isKnown);
  }
}

export function* piecesOf(text: string | Iterable<string>, splitter: Splitter): Generator<Piece> {
  for (const chunk of typeof text === "string" ? chunksOf(text) : text) yield* splitter.split(chunk, false);
  yield* splitter.split("", true);
}

function* chunksOf(text: string): Generator<string> {
  for (let start = 0; start < text.length; start += 1 << 16) yield text.slice(start, start + (1 << 16));
}
