import type { Fsa } from "../../fsa/core/automaton";
import type { Budget } from "../../fsa/core/limits";
import type { Fst } from "../../fsa/core/pairs";
import { type Sections, writeMfst } from "../../fsa/formats/mfst";
import { putJson } from "../../fsa/formats/sections";
import type { SpellerArchive } from "../../fsa/formats/zhfst";
import type { StringPair } from "../../fsa/lookup/string-pairs";
import type { Ruleset } from "../../fsa/match/ruleset";
import type { Limits } from "../source/context";
import type { DrawRequest } from "./drawing";
import type { Engine, EngineSettings } from "./engine";
import type { Explanation, Question, Step } from "./explanation";
import type { Guessing } from "./guessing";
import type { Morph } from "./readings/morphs";
import type { Readings } from "./readings/reading";

/** How the states of a grammar grow. Each formalism has figures of its own, under a `kind` of its own. */
export interface Growth {
  readonly kind: string;
}

/** A row of pairs such as `s p y:i ^:e s`, or a lexical and a surface string that `0` pads to the same length. */
export type PairString = string | readonly [lexical: string, surface: string];

/** Sizes and properties. Each formalism adds facts of its own. */
export interface Info {
  readonly states: number;
  readonly arcs: number;
  readonly [fact: string]: string | number | boolean;
}

/** The part of a grammar that its transducer does not hold, so that a comparison of transducers is blind to it. */
export interface Remainder {
  /** A noun phrase for messages. */
  readonly name: string;
  /** Free of positions. Two grammars with equal transducers and equal definitions answer alike. */
  readonly definition: string;
  /** Whether it gives words of its own, and does not only describe those of the transducer. */
  readonly addsWords: boolean;
}

/** What each formalism compiles to. */
export interface Grammar {
  /** Also picks the loader of a saved grammar. */
  readonly formalism: string;
  engine(settings: EngineSettings): Engine;
  /** Pairs of an analysis that starts with `prefix` and its word. There may be no end to them. */
  paradigm(limits: Limits, prefix: string): Iterable<StringPair>;
  /** The same relation as one transducer, where that is possible. */
  transducer(limits: Limits): Fst;
  /** Its analyses as lemmas with tags. It is asked often, so it keeps what it gives. */
  readings(): Readings;
  /** Each way to cut a word into morphs under an analysis, silent ones too. There is none unless the analysis gives exactly that word. */
  morphsOf?(analysis: string, word: string): Morph[][];
  /** The analyses that one stands for which leaves out what is inherent in its lemma, such as its class. */
  completions?(analysis: string): string[];
  /** Set if its analyses are in a notation of their own, in which other tools would find no tags. */
  readonly hasOwnNotation?: boolean;
  /** Set if it is a tokenizer, which splits running text by its own rules. */
  readonly ruleset?: Ruleset;
  /** Set if it is a speller archive, which has an error model of its own. */
  readonly speller?: SpellerArchive;
  /** What its transducer cannot do, as a warning. */
  readonly lostInTransducer?: string;
  /** Set if its transducer lacks some of the grammar's words. */
  readonly outgrowsTransducer?: boolean;
  remainder?(): Remainder | undefined;
  /** Whether an analysis is of a root that the grammar does not list. */
  isGuess?(analysis: string): boolean;
  /** What guesses the words that it lacks, if its lexicon has classes that take new ones. It is dear to make. */
  guesser?(): Guessing | undefined;
  /** Where no transducer holds all the words: an acceptor of characters that takes them all, and few other strings. */
  wordShapes?(limits: Limits): Fst;
  /** Where an analysis can be written in several ways, how the transducer writes it. Undefined if it names nothing. */
  normalAnalysis?(written: string): string | undefined;
  info(): Info;
  save(sections: Sections): void;
  /** In the DOT language. */
  draw(request: DrawRequest, limits: Limits): string;
  blowup?(budget: Budget, words?: readonly string[]): Growth;
  explain?(question: Question, limits: Limits): Explanation;
  /** What stands against a string of pairs, in a grammar whose rules judge pairs. */
  judgePairs?(pairs: PairString): Step[];
  /** Where an analysis can be written in several ways, whether `written` is one of those for `found`. */
  isSameAnalysis?(written: string, found: string): boolean;

  prolog?(): string;
}

export function sizeOf<T>(fsa: Fsa<T>): Info {
  return { states: fsa.stateCount, arcs: fsa.arcCount };
}

/** Computes a value when it is first asked for. */
export function once<V>(compute: () => V): () => V {
  let pending: (() => V) | undefined = compute;
  let value: V;
  return () => {
    // Letting go of the function frees whatever it needed.
    if (pending !== undefined) [value, pending] = [pending(), undefined];
    return value;
  };
}

export function saveGrammar(grammar: Grammar): Uint8Array {
  const sections: Sections = new Map();
  putJson(sections, "formalism", grammar.formalism);
  grammar.save(sections);
  return writeMfst(sections);
}
