import type { Answer } from "../lookup/answer";
import { distinctBy, remembered } from "../tables/collections";
import { copyOf, inSmallLetters } from "./characters";
import type { Piece } from "./splitter";

/** An unknown word of a text. Lines and columns count from 1, and columns count code points. */
export interface Misspelling {
  readonly word: string;
  readonly line: number;
  readonly column: number;
  /** With the word's capitals. Equal words may share them. */
  readonly suggestions: Readonly<Answer>;
}

export interface SpellChecker {
  /** Whether it has the word with just these capitals. */
  knows(word: string): boolean;
  isGuess(analysis: string): boolean;
  suggest(word: string): Answer;
}

/** Text repeats its mistakes, so the suggestions for this many words are kept. */
const MOST_REMEMBERED = 10_000;
/** A capital inside a run of letters that has small ones too, as in `THe` and `cAt`. */
const STRAY_CAPITAL = /\p{Ll}\p{M}*\p{Lu}|\p{Lu}\p{M}*\p{Lu}\p{M}*\p{Ll}/u;

function initialAndRest(word: string): [initial: string, rest: string] {
  const [initial = ""] = word;
  return [initial, word.slice(initial.length)];
}

/** A word with a small first letter, in each way that it can have one, and as it is. */
function uncapitalized(word: string): string[] {
  const [initial, rest] = initialAndRest(word);
  return [...new Set([...inSmallLetters(initial).map((small) => small + rest), word])];
}

/** A splitter lets any capital stand for a small letter, and a speller only the first, or all. A word that was cut off is doubtful. */
function isMisspelled({ text, readings }: Piece, speller: SpellChecker): boolean {
  if (readings === undefined || !/\p{L}/u.test(text)) return false;
  if (readings.every(({ output }) => speller.isGuess(output))) return true;
  return STRAY_CAPITAL.test(text) && !uncapitalized(text).some((word) => speller.knows(word));
}

/** For a word with a capital, or in capitals, those of its small forms count too, and get the capitals back. */
function suggestionsFor(word: string, speller: SpellChecker, limit: number): Answer {
  const [initial, rest] = initialAndRest(word);
  if (initial === initial.toLowerCase()) return speller.suggest(word);
  const isInCapitals = /\p{Lu}/u.test(rest) && !/\p{Ll}/u.test(rest);
  // Only the typed word can tell that the capital of `i` is `İ`.
  const inCapitals = (text: string): string => (word.includes("İ") ? text.replaceAll("i", "İ") : text).toUpperCase();
  const restored = (text: string): string => {
    const [first, others] = initialAndRest(text);
    return isInCapitals ? inCapitals(text) : inCapitals(first) + others;
  };
  const spellings = isInCapitals ? [...uncapitalized(initial + inSmallLetters(rest)[0]), word] : uncapitalized(word);
  const answers = spellings.map((spelling) => speller.suggest(spelling));
  const all = answers.flat().map(({ output, weight }) => ({ output: restored(output), weight }));
  all.sort((left, right) => left.weight - right.weight);
  const answer: Answer = distinctBy(all, ({ output }) => output)
    .filter(({ output }) => output !== word)
    .slice(0, limit);
  const cutOff = answers.find((one) => one.cutOff !== undefined)?.cutOff;
  return cutOff === undefined ? answer : Object.assign(answer, { cutOff });
}

/** The unknown words among the pieces of a text, each with at most `limit` suggestions. A token with no letter is no word. */
export function* misspellingsIn(pieces: Iterable<Piece>, speller: SpellChecker, limit: number): Generator<Misspelling> {
  const known = new Map<string, Answer>();
  let [line, column, last] = [1, 1, ""];
  for (const piece of pieces) {
    if (isMisspelled(piece, speller)) {
      if (known.size === MOST_REMEMBERED) known.clear();
      const word = copyOf(piece.text);
      yield { word, line, column, suggestions: remembered(known, word, () => suggestionsFor(word, speller, limit)) };
    }
    for (const character of piece.text) {
      if (character === "\r" || (character === "\n" && last !== "\r")) [line, column] = [line + 1, 1];
      else if (character !== "\n" && !(character === "\ufeff" && last === "")) column++;
      last = character;
    }
  }
}
