import { InputError } from "../compile/source/diagnostics";
import { unless } from "../fsa/core/limits";
import type { IntList } from "../fsa/tables/int-list";
import { kindAt, SPACE, unitsAt } from "../fsa/text/characters";
import { type Coverage, coverageOf } from "../fsa/text/coverage";
import { machineSplitter } from "../fsa/text/machine-words";
import { MatchSplitter } from "../fsa/text/match-splitter";
import { type Piece, piecesOf, Splitter, type TextSplitter, type Words } from "../fsa/text/splitter";
import type { Morphology } from "./morphology";
import { lenient } from "./spellings";

/** In code units: how far past its letters a word may go on with signs, where no automaton tells. */
const LONGEST_WITH_SIGNS = 48;

/** A grammar that can only be asked about whole words. A word may hold signs, but no space. */
function wordByWord(morphology: Morphology): Words {
  const folding = lenient(morphology, true, morphology.limits.maxResults);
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

export function splitterOf(morphology: Morphology): TextSplitter {
  if (morphology.ruleset !== undefined) return new MatchSplitter(morphology.ruleset, morphology.limits);
  const fst = morphology.plainTransducer();
  return fst === undefined
    ? new Splitter(wordByWord(morphology), { followsUnicode: true })
    : machineSplitter(fst, morphology.limits);
}

/** Splits running text, which may come in chunks, by longest match or as a tokenizer says, and analyzes its tokens. */
export function analyzeText(morphology: Morphology, text: string | Iterable<string>): Generator<Piece> {
  return piecesOf(text, splitterOf(morphology));
}

/** How much of a text is known, and its unknown words. The text may come in chunks, which can end anywhere. */
export function coverage(morphology: Morphology, text: string | Iterable<string>): Coverage {
  return coverageOf(analyzeText(morphology, text), (analysis) => morphology.isGuess(analysis));
}
