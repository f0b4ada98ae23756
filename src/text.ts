import type { Proposal, Proposals, TextWord } from "../compile/grammar/guessing";
import { InputError, UsageError } from "../compile/source/diagnostics";
import { layoutOf, readCounts } from "../compile/speller/word-counts";
import { unless } from "../fsa/core/limits";
import { DEFAULT_SUGGEST_OPTIONS, type SuggestOptions } from "../fsa/suggest/suggester";
import { remembered } from "../fsa/tables/collections";
import type { IntList } from "../fsa/tables/int-list";
import { copyOf, kindAt, SPACE, unitsAt } from "../fsa/text/characters";
import { type Coverage, coverageOf } from "../fsa/text/coverage";
import { machineSplitter } from "../fsa/text/machine-words";
import { MatchSplitter } from "../fsa/text/match-splitter";
import { type Misspelling, misspellingsIn, type SpellChecker } from "../fsa/text/proofread";
import { chunksOf, type Piece, piecesOf, Splitter, type TextSplitter, type Words } from "../fsa/text/splitter";
import type { Morphology } from "./morphology";
import { casingsOf, lenient, type TwoWayLookup } from "./spellings";

/** In code units: how far past its letters a word may go on with signs, where no automaton tells. */
const LONGEST_WITH_SIGNS = 48;

/** A grammar that can only be asked about whole words. A word may hold signs, but no space. */
function wordByWord(morphology: Morphology): Words {
  const listed: TwoWayLookup = {
    analyze: (word, selection) => morphology.analyze(word, { ...selection, guess: false }),
    generate: () => [],
  };
  const folding = lenient(listed, { ...morphology.limits, ...morphology.selection, foldCase: true });
  return {
    listed: 0,
    symbols: [],
    isSymbol: () => true,
    get steps(): number {
      return morphology.steps;
    },
    findEnds(text: string, start: number, limit: number, _matchesCase: boolean, ends: IntList): number {
      let at = start;
      while (at < Math.min(limit, start + LONGEST_WITH_SIGNS) && kindAt(text, at) !== SPACE) {
        at += unitsAt(text, at);
        ends.push(at);
      }
      return at;
    },
    // What is malformed as a word of this formalism is, in running text, no word of it.
    analyze: (word) => unless([InputError], () => folding.analyze(word)) ?? [],
  };
}

function knownWordSplitter(morphology: Morphology): TextSplitter {
  const { ruleset, limits, selection } = morphology;
  if (ruleset !== undefined) return new MatchSplitter(ruleset, limits, selection);
  const fst = morphology.plainTransducer();
  return fst === undefined
    ? new Splitter(wordByWord(morphology), { followsUnicode: true })
    : machineSplitter(fst, limits, selection);
}

/** Guesses do not decide where a token ends, or any row of letters would be a word. */
export function splitterOf(morphology: Morphology): TextSplitter {
  const splitter = knownWordSplitter(morphology);
  if (!morphology.guesses) return splitter;
  const guessed = new WeakMap<Piece, Piece>();
  const withGuesses = (piece: Piece): Piece =>
    piece.readings?.length !== 0 || piece.readings.cutOff !== undefined
      ? piece
      : remembered(guessed, piece, ({ text }) => ({ text, readings: morphology.guessToken(text) }));
  return { words: splitter.words, split: (chunk, isLast) => splitter.split(chunk, isLast).map(withGuesses) };
}

/** Splits running text, which may come in chunks, by longest match or as a tokenizer says, and analyzes its tokens. */
export function analyzeText(morphology: Morphology, text: string | Iterable<string>): Generator<Piece> {
  return piecesOf(text, splitterOf(morphology));
}

/** How much of a text is known, and its unknown words. The text may come in chunks, which can end anywhere. */
export function coverage(morphology: Morphology, text: string | Iterable<string>): Coverage {
  return coverageOf(analyzeText(morphology, text), (analysis) => morphology.isGuess(analysis));
}

/** The unknown words of a text, with their places and with suggestions that have their capitals. */
export function checkText(
  morphology: Morphology,
  text: string | Iterable<string>,
  options: SuggestOptions = {},
): Generator<Misspelling> {
  // What cannot suggest is to fail at once, and not only at the first mistake.
  morphology.suggest("", options);
  const speller: SpellChecker = {
    knows: (word) => morphology.analyze(word, { guess: false }).length > 0,
    isGuess: (analysis) => morphology.isGuess(analysis),
    suggest: (word) => morphology.suggest(word, options),
  };
  return misspellingsIn(
    piecesOf(text, knownWordSplitter(morphology)),
    speller,
    options.limit ?? DEFAULT_SUGGEST_OPTIONS.limit,
  );
}

/** How much of a text is read before it is taken for a list of counts or for running text. */
const SAMPLE_LENGTH = 4096;

/**
 * How often each word occurs in a text, which may come in chunks. It is running text, or else lines of a count and a word, in
 * which a faulty line throws a `CompileError` that has the `name`.
 */
export function countWords(
  morphology: Morphology,
  text: string | Iterable<string>,
  name = "the counts",
): Map<string, number> {
  const chunks = (typeof text === "string" ? chunksOf(text) : text)[Symbol.iterator]();
  let start = "";
  for (let next = chunks.next(); !next.done; next = chunks.next()) {
    start += next.value;
    if (start.length >= SAMPLE_LENGTH) break;
  }
  start = start.replace(/^\ufeff/, "");
  function* whole(): Generator<string> {
    yield start;
    yield* { [Symbol.iterator]: () => chunks };
  }
  const counts = new Map<string, number>();
  const add = (word: string, count: number): unknown =>
    counts.has(word) ? counts.set(word, (counts.get(word) as number) + count) : counts.set(copyOf(word), count);
  const layout = layoutOf(start);
  if (layout !== undefined) for (const [word, count] of readCounts(name, whole(), layout)) add(word, count);
  else
    for (const { text, readings } of piecesOf(whole(), knownWordSplitter(morphology)))
      if (readings !== undefined) add(text, 1);
  return counts;
}

export interface GuessOptions {
  /** The most proposals. By default there are all. */
  readonly limit?: number;
}

/** `unknown` counts the distinct unknown words. */
export function guessEntries(
  morphology: Morphology,
  text: string | Iterable<string>,
  limit = Infinity,
): Proposals & { readonly unknown: number } {
  if (!(limit >= 1 && Math.floor(limit) === limit)) throw new UsageError("limit must be a whole number of at least 1");
  const guesser = morphology.guesser();
  const [known, unknown] = [new Map<string, number>(), new Map<string, number>()];
  for (const { text: word, readings } of piecesOf(text, knownWordSplitter(morphology))) {
    if (readings === undefined) continue;
    const counts = readings.length > 0 || readings.cutOff !== undefined ? known : unknown;
    const count = counts.get(word);
    counts.set(count === undefined ? copyOf(word) : word, (count ?? 0) + 1);
  }
  const counted = (counts: ReadonlyMap<string, number>): TextWord[] =>
    Array.from(counts, ([word, count]) => ({ word, casings: casingsOf(word), count }));
  return { ...guesser.propose(counted(unknown), counted(known), limit), unknown: unknown.size };
}

/** The fewest new entries that explain the unknown words of a text, best first. The text may come in chunks. */
export const guess = (
  morphology: Morphology,
  text: string | Iterable<string>,
  options: GuessOptions = {},
): Proposal[] => guessEntries(morphology, text, options.limit).proposals;
