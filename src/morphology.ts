import type { Blowup } from "../compile/formalisms";
import type { DrawRequest } from "../compile/grammar/drawing";
import { type AnyEngineName, ENGINE_NAMES, type Engine } from "../compile/grammar/engine";
import type { Explanation, Question, Step, Summary } from "../compile/grammar/explanation";
import { type Grammar, type Info, once, type PairString, type Remainder } from "../compile/grammar/grammar";
import type { Guessing } from "../compile/grammar/guessing";
import type { Morph } from "../compile/grammar/readings/morphs";
import type { Reading } from "../compile/grammar/readings/reading";
import { analysesFor } from "../compile/grammar/readings/tag-search";
import { summarize } from "../compile/grammar/summary";
import type { Limits } from "../compile/source/context";
import { type Diagnostic, InputError, UsageError } from "../compile/source/diagnostics";
import type { AnyFst } from "../fsa/core/lazy";
import { LimitError, unless } from "../fsa/core/limits";
import type { Fst } from "../fsa/core/pairs";
import { FormatError } from "../fsa/formats/format-error";
import { type Answer, mergeAnswers } from "../fsa/lookup/answer";
import { type SelectOptions, selected, selectionOf } from "../fsa/lookup/selection";
import { chainAnswers } from "../fsa/lookup/several";
import type { Ruleset } from "../fsa/match/ruleset";
import { Suggester, type SuggestOptions } from "../fsa/suggest/suggester";
import { explainLeniently } from "./explain-leniently";
import { type SaveOptions, writeGrammar } from "./formats";
import { glossesOf } from "./glosses";
import { type LoadOptions, limitsOf } from "./options";
import {
  casingsOf,
  type Direction,
  lenient,
  lookLeniently,
  selectionFor,
  spellingsOf,
  type TwoWayLookup,
} from "./spellings";

/** Keeps the measuring of a real grammar to seconds. */
export const BLOWUP_STATES = 600_000;

const EVERY_RESULT: AskOptions = { best: Infinity, beam: Infinity, guess: false };

/** The guesses that are given where no selection is asked for. A beam of 4 keeps what is a 55th as likely as the best. */
const LIKELY_ANALYSES: SelectOptions = { best: 10, beam: 4 };
const LIKELIEST: SelectOptions = { best: 1 };

export interface AskOptions extends SelectOptions {
  /** Whether to guess if there is no result. By default as the grammar was opened. */
  readonly guess?: boolean;
}

export interface BlowupOptions {
  readonly maxStates?: number;
  /** In Distributed Morphology, the words whose candidate automata are measured. By default, a sample. */
  readonly words?: readonly string[];
}

export interface ParadigmOptions {
  /** Lists only the analyses that start with this. */
  readonly prefix?: string;
}

export interface Form {
  readonly analysis: string;
  readonly word: string;
}

/** A compiled grammar of any formalism. Get one from `compile` or `load`. */
export class Morphology {
  /** @internal */
  readonly limits: Limits;
  /** @internal */
  readonly selection: SelectOptions | undefined;
  /** @internal */
  readonly guesses: boolean;
  /** @internal */
  readonly guesser: () => Guessing;
  private readonly engine: () => Engine;
  private readonly lookup: () => TwoWayLookup;
  private readonly foldsCase: boolean;
  private suggester: Suggester | undefined;

  /** @internal */
  constructor(
    private readonly grammar: Grammar,
    options: LoadOptions,
    readonly warnings: readonly Diagnostic[] = [],
  ) {
    this.limits = limitsOf(options);
    this.foldsCase = options.foldCase ?? false;
    this.selection = selectionOf(options);

    const { engine: name = "compiled", onTrace: trace, onDemand } = options;
    if (!ENGINE_NAMES.includes(name)) throw new UsageError(`the engine must be one of ${ENGINE_NAMES.join(", ")}`);
    this.engine = once(() => grammar.engine({ name, limits: this.limits, trace, onDemand }));
    this.lookup = once(() => lenient(this.engine(), { ...this.limits, ...this.selection, foldCase: this.foldsCase }));
    this.guesses = options.guess ?? false;
    this.guesser = once(() => {
      const guesser = grammar.guesser?.();
      if (guesser !== undefined) return guesser;
      throw new UsageError("guessing needs the sources of a grammar with a lexc or lexd lexicon");
    });
    if (!options.lazy) this.engine();
    if (this.guesses) this.guesser();
  }

  /** The analyses of a word. The answer is complete unless it has a `cutOff`. */
  analyze(word: string, options?: AskOptions): Answer {
    const answer = this.lookup().analyze(word, options);
    return this.orGuessed(answer, options, LIKELY_ANALYSES, () => this.guessAnalyses(word, this.foldsCase));
  }

  /** The words for an analysis, which may leave out its lemma's class. The answer is complete unless it has a `cutOff`. */
  generate(analysis: string, options?: AskOptions): Answer {
    const words = this.lookup().generate(analysis, options);
    if (words.length > 0 || words.cutOff !== undefined) return words;
    const answers = this.completions(analysis).map((whole) => this.engine().generate(whole));
    const completed = selected(mergeAnswers(answers, this.limits), selectionFor(this.selection ?? {}, options));
    return this.orGuessed(completed, options, LIKELIEST, () => this.guesser().generate(analysis.trim()));
  }

  /** One of the grammar's analyses as a lemma with tags. It has several readings only where it hides homophones. */
  readings(analysis: string): Reading[] {
    return this.grammar.readings().of(analysis);
  }

  /** The words for a lemma and its tags, which may be in any order. Tags that follow from the others may be left out. */
  inflect({ lemma, tags }: Reading, options?: AskOptions): Answer {
    const { grammar, limits } = this;
    const analyses = lookLeniently(lemma, (lemma) => analysesFor({ lemma, tags }, grammar.readings(), limits));
    const words = chainAnswers(analyses, (analysis) => this.engine().generate(analysis), limits);
    return this.orGuessed(selected(words, selectionFor(this.selection ?? {}, options)), options, LIKELIEST, () => {
      const guesser = this.guesser();
      const guessed =
        unless([InputError], () => analysesFor({ lemma: lemma.trim(), tags }, guesser.readings(), limits)) ?? [];
      return mergeAnswers(
        guessed.map(({ output }) => guesser.generate(output)),
        limits,
      );
    });
  }

  /** A word cut into glossed morphs under one of its analyses, once for each way. The forms of the morphs spell the word. */
  gloss(word: string, analysis: string): Morph[][] {
    return glossesOf(this.grammar, analysis, word);
  }

  /**
   * The known words nearest to `word`, best first, each with its distance in edits as its `weight`. The grammar's own
   * weights break ties. With an error model, such as a speller's own, the two weights add. Throws a `FormatError` for a grammar that is no transducer and has endless forms.
   */
  suggest(word: string, options: SuggestOptions = {}): Answer {
    const { limit = 1, distance = 0 } = options;
    if (!(limit >= 1 && Math.floor(limit) === limit))
      throw new UsageError("limit must be a whole number of at least 1");
    if (!(distance >= 0)) throw new UsageError("distance must be a number of at least 0");
    const errors = options.errors ?? this.grammar.speller?.errors;
    if (errors !== undefined && options.confusions?.length)
      throw new UsageError("confusions add to the edits, and cannot go with an error model");
    try {
      this.suggester ??= new Suggester(this.transducer(), "lower", this.limits);
    } catch (error) {
      throw error instanceof FormatError ? new FormatError(`suggestions need a transducer: ${error.message}`) : error;
    }
    return word.trim() === "" ? [] : this.suggester.suggest(word.trim(), { ...options, errors });
  }

  /** The search steps that all lookups so far have taken. */
  get steps(): number {
    return this.engine().steps;
  }

  /** Every form, lazily: there may be no end to them. Throws a `LimitError` if the next is out of reach. */
  *paradigm({ prefix = "" }: ParadigmOptions = {}): Generator<Form> {
    // As in a lookup, the other Unicode normal forms are tried only if the typed one has nothing.
    for (const spelling of new Set([prefix, prefix.normalize("NFC"), prefix.normalize("NFD")])) {
      let isFound = false;
      for (const [analysis, word] of this.grammar.paradigm(this.limits, spelling)) {
        isFound = true;
        yield { analysis, word };
      }
      if (isFound) return;
    }
  }

  info(): Info {
    return { formalism: this.grammar.formalism, ...this.grammar.info() };
  }

  /** The grammar as one transducer from analyses to words, for `morphata/fsa`. */
  transducer(): Fst {
    return this.grammar.transducer(this.limits);
  }

  /** The bytes of a machine file. */
  save(options: SaveOptions = {}): Uint8Array {
    return writeGrammar(this.grammar, this.limits, options);
  }

  /** An automaton of the grammar in Graphviz's DOT language. Throws a `LimitError` for one too big to read. */
  draw(request: DrawRequest = {}): string {
    return this.grammar.draw(request, this.limits);
  }

  /** Measures how the states grow. Past `maxStates` it reports what it has found so far. */
  blowup({ maxStates = BLOWUP_STATES, words }: BlowupOptions = {}): Blowup {
    if (this.grammar.blowup === undefined)
      throw new UsageError(
        this.grammar.explain === undefined
          ? "there is no growth to measure in a compiled transducer, which has lost its rules: name its sources"
          : "there is no growth to measure in this kind of grammar: blowup measures two-level rules, cascades of replace rules, Distributed Morphology and prosodic grammars",
      );
    return this.grammar.blowup({ maxStates }, words) as Blowup;
  }

  /** Why an analysis gives a word, or why it does not. It reads its input as `analyze` and `generate` do. */
  explain(question: Question): Explanation & { readonly summary: Summary } {
    const explain = this.grammar.explain?.bind(this.grammar);
    if (explain === undefined)
      throw new UsageError("explaining needs the grammar's sources: a compiled transducer has lost its rules");
    const exactly = (asked: Question): Explanation => explain(asked, this.limits);
    const { question: meant, explanation } = explainLeniently(this.completed(question), exactly, this.foldsCase);
    const summary = summarize(meant, explanation, {
      analyze: (word) => this.analyze(word, EVERY_RESULT),
      generate: (analysis) => this.generate(analysis, EVERY_RESULT),
      // A grammar that has no transducer within the limits can still be explained.
      wordsNear: (word) =>
        unless([FormatError, LimitError], () => this.suggest(word).map(({ output }) => output)) ?? [],
    });
    return { ...explanation, summary };
  }

  /** @internal The transducer whose lookups are this grammar's, if its engine does nothing more. */
  plainTransducer(direction: Direction = "analyze", needsFeatures = false): Fst | undefined {
    const { transducer, analyzer, withoutFeatures } = this.engine();
    if (withoutFeatures !== undefined && !needsFeatures) return withoutFeatures;
    return transducer ?? (direction === "analyze" ? analyzer : undefined);
  }

  /** @internal */
  isGuess(analysis: string): boolean {
    return this.grammar.isGuess?.(analysis) ?? false;
  }

  /** @internal */
  remainder(): Remainder | undefined {
    return this.grammar.remainder?.();
  }

  /** @internal */
  judgePairs(pairs: PairString): Step[] {
    if (this.grammar.judgePairs === undefined) throw new UsageError("pair tests need two-level rules as sources");
    return this.grammar.judgePairs(pairs);
  }

  /** @internal */
  isSameAnalysis(written: string, found: string): boolean {
    const isSame = (one: string): boolean => this.grammar.isSameAnalysis?.(one, found) ?? one === found;
    return isSame(written) || this.completions(written).some(isSame);
  }

  /** @internal The same grammar with an engine of its own, whose building may take at most `maxStates`. */
  withEngine(engine: AnyEngineName, maxStates: number): Morphology {
    return new Morphology(this.grammar, { ...this.limits, foldCase: this.foldsCase, engine, maxStates });
  }

  /** @internal */
  get ruleset(): Ruleset | undefined {
    return this.grammar.ruleset;
  }

  /** @internal */
  get errorModel(): AnyFst | undefined {
    return this.grammar.speller?.errors;
  }

  /** @internal */
  get tags(): ReadonlySet<string> | undefined {
    return this.grammar.readings().tags;
  }

  /** @internal */
  get hasOwnNotation(): boolean {
    return this.grammar.hasOwnNotation ?? false;
  }

  /** @internal */
  analyzeToken(word: string): Answer {
    return lenient(this.engine(), { ...this.limits, foldCase: true }).analyze(word);
  }

  /** @internal The likely analyses of a token of a text that the grammar lacks. */
  guessToken(word: string): Answer {
    return this.orGuessed([], { guess: true }, LIKELY_ANALYSES, () => this.guessAnalyses(word, true));
  }

  private guessAnalyses(word: string, foldsCase: boolean): Answer {
    return this.guesser().analyze(foldsCase ? casingsOf(word.trim()) : [word.trim()]);
  }

  private orGuessed(
    answer: Answer,
    options: AskOptions | undefined,
    usual: SelectOptions,
    guess: () => Answer,
  ): Answer {
    if (answer.length > 0 || answer.cutOff !== undefined || !(options?.guess ?? this.guesses)) return answer;
    return selected(guess(), selectionFor(this.selection ?? {}, options) ?? usual);
  }

  /** What an analysis stands for if it leaves out what is inherent in its lemma. One that needs nothing may stand for itself. */
  private completions(analysis: string): string[] {
    const complete = (spelling: string): string[] =>
      unless([InputError], () => this.grammar.completions?.(spelling)) ?? [];
    return this.grammar.completions === undefined ? [] : spellingsOf(analysis).flatMap(complete);
  }

  /** The question with its analysis in full. Of homonyms, it takes one that gives the word. */
  private completed(question: Question): Question {
    const { analysis, word } = question;
    const all = analysis === undefined ? [] : this.completions(analysis);
    const fitting = all.find((whole) => this.generate(whole).some(({ output }) => output === (word ?? output)));
    return all.length === 0 ? question : { analysis: fitting ?? all[0], word };
  }
}
