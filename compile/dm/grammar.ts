import type { Fsa } from "../../fsa/core/automaton";
import { isFlag } from "../../fsa/core/flags";
import { inInputOrder } from "../../fsa/core/input-order";
import { type Budget, LimitError, withinBudget } from "../../fsa/core/limits";
import { type Fst, pairsOf } from "../../fsa/core/pairs";
import type { Sections } from "../../fsa/formats/mfst";
import { getFsa, getFst, getJson, putFsa, putFst, putJson } from "../../fsa/formats/sections";
import type { Answer } from "../../fsa/lookup/answer";
import type { StringPair } from "../../fsa/lookup/string-pairs";
import { TextLookup } from "../../fsa/lookup/text-lookup";
import { prefixGuard } from "../../fsa/lookup/upper-prefix";
import { eliminateFlags } from "../../fsa/ops/eliminate-flags";
import { minimize } from "../../fsa/ops/minimize";
import { restrict } from "../../fsa/ops/restrict";
import { countPaths, paths } from "../../fsa/paths/by-length";
import { Suggester } from "../../fsa/suggest/suggester";
import { type DrawRequest, drawAutomaton, expectWholeDrawing } from "../grammar/drawing";
import { type Engine, type EngineSettings, expectEngine, type Search, TwoWayEngine } from "../grammar/engine";
import {
  type Derivation,
  type Explanation,
  explanationOf,
  miss,
  NEAR_WORDS,
  type Question,
} from "../grammar/explanation";
import { type Grammar, type Info, once, sizeOf } from "../grammar/grammar";
import type { Morph } from "../grammar/readings/morphs";
import type { Limits } from "../source/context";
import { affixShapes } from "./affix-shapes";
import { CandidateAnalyzer } from "./analyzer";
import { type CandidateBlowup, candidateAutomaton, measureCandidates } from "./blowup";
import { type Bundle, type DmData, kindAlphabet, type SavedData, upgraded } from "./data";
import { derivationsOf, effable } from "./derivations";
import { DmExplainer } from "./explain";
import { InputAutomaton } from "./input-automaton";
import { NaiveAnalyzer } from "./naive";
import { DmReadings } from "./readings";
import { Speller } from "./speller";
import { bundleText } from "./syntax";
import { type BundleSymbols, repeatsPrefix, transducerOf } from "./transducer";
import { listText, Vocabulary } from "./vocabulary";

/** Where no words are given, `blowup` takes this many, spread over the first forms of the paradigm. */
const SAMPLE_WORDS = 10;
const SAMPLED_FORMS = 2000;
const STATES_WITHOUT_FLAGS = 100_000;

const textInRow = ({ text }: Bundle, isFirst: boolean): string => (isFirst ? text : ` ${text}`);

export function loadDm(sections: Sections, limits: Limits): Grammar {
  const data = upgraded(getJson<SavedData>(sections, "vocabulary"));
  const analyzer = sections.has("analyzer.sigma") ? getFst(sections, "analyzer") : undefined;
  return new DmGrammar(data, getFsa(sections, "input", kindAlphabet(data)), limits, analyzer);
}

export class DmGrammar implements Grammar {
  readonly formalism = "distributed";
  readonly lostInTransducer = "a transducer generates only from an analysis with its features in their declared order";
  readonly hasOwnNotation = true;
  /** Built on first use, so that a saved grammar analyzes at once. */
  private readonly parts = once(() => {
    const vocabulary = new Vocabulary(this.data);
    const input = new InputAutomaton(this.overKinds, vocabulary.bundles, this.limits);
    return { vocabulary, input, speller: once(() => new Speller(vocabulary, this.limits)) };
  });
  readonly derivations = once(() => derivationsOf(this.input.overBundles(), this.parts().speller(), this.limits));
  /** The transducer with a bundle for a symbol. Where a prefix repeats, it would have to guess the stem, and candidates are faster. */
  private readonly machine = once(
    () =>
      this.savedMachine ??
      withinBudget(() => {
        const words = effable(this.derivations());
        if (repeatsPrefix(words)) return undefined;
        const fst = transducerOf(words, (bundle, isFirst) => [textInRow(bundle, isFirst)], this.limits);
        return inInputOrder(fst, "lower");
      }),
  );
  readonly readings = once(
    () => new DmReadings(this.data, this.overKinds, this.vocabulary, this.input, (of) => this.transducerWith(of)),
  );

  constructor(
    private readonly data: DmData,
    private readonly overKinds: Fsa<string>,
    private readonly limits: Limits,
    private readonly savedMachine?: Fst,
  ) {}

  private get vocabulary(): Vocabulary {
    return this.parts().vocabulary;
  }

  private get input(): InputAutomaton {
    return this.parts().input;
  }

  engine(settings: EngineSettings): Engine {
    const { limits } = this;
    const name = settings.name === "candidates" && !settings.trace ? settings.name : expectEngine(settings);
    const analyzer = name === "compiled" ? this.machine() : undefined;
    const engine = new TwoWayEngine((side) => {
      if (side === "upper") return this.generator();
      if (name === "naive") return new NaiveAnalyzer(this.vocabulary, this.input.overBundles(), limits);
      return analyzer === undefined ? this.analyzer() : new TextLookup(analyzer, side, limits);
    });
    return Object.assign(engine, { analyzer });
  }

  *paradigm(limits: Limits = this.limits, prefix = ""): Generator<StringPair> {
    const all = this.input.overBundles();
    // With a space before each bundle, the first too, a list's text is that of its labels.
    const textOf = (label: number): string => ` ${all.alphabet.label(label).text}`;
    let ineffable = 0;
    const lists =
      prefix === "" ? all : restrict(all, prefixGuard(` ${prefix}`, textOf), "the search for the prefix", limits);
    for (const list of paths(lists)) {
      const word = this.vocabulary.generate(list);
      ineffable = word === undefined ? ineffable + list.length : 0;
      if (ineffable > this.limits.maxSteps) throw new LimitError("listing the forms", "maxSteps", this.limits.maxSteps);
      if (word !== undefined) yield [listText(list), word];
    }
  }

  transducer(): Fst {
    return this.transducerWith((bundle, isFirst) => [...textInRow(bundle, isFirst)]);
  }

  morphsOf(analysis: string, word: string): Morph[][] {
    const list = this.legalList(analysis);
    return typeof list !== "string" && this.vocabulary.generate(list) === word ? [this.readings().morphsOf(list)] : [];
  }

  completions(analysis: string): string[] {
    return this.readings().completions(analysis);
  }

  private transducerWith(symbolsOf: BundleSymbols): Fst {
    const { limits } = this;
    const flagged = transducerOf(effable(this.derivations()), symbolsOf, limits);
    if (!pairsOf(flagged).sigma.some(isFlag)) return flagged;
    // Flags stay only where the forms are many, and taking them out would multiply the states.
    const count = countPaths(this.input.overBundles());
    const isFew = count !== "infinite" && count <= limits.maxForms;
    const budget = isFew ? limits : { maxStates: Math.min(limits.maxStates, STATES_WITHOUT_FLAGS) };
    return withinBudget(() => minimize(eliminateFlags(flagged, undefined, budget), budget)) ?? flagged;
  }

  info(): Info {
    const input = this.input.overBundles();
    const { kinds, items } = this.data;
    return {
      ...sizeOf(input),
      kindsOfNode: kinds.length,
      bundles: this.vocabulary.bundles.length,
      items: items.length,
      inputLists: String(countPaths(input)),
    };
  }

  save(sections: Sections): void {
    putJson(sections, "vocabulary", this.data);
    putFsa(sections, "input", this.overKinds);
    const machine = this.machine();
    if (machine !== undefined) putFst(sections, "analyzer", machine);
  }

  draw({ word, rule }: DrawRequest): string {
    expectWholeDrawing({ rule });
    const fsa =
      word === undefined
        ? this.input.overBundles()
        : candidateAutomaton(word, this.analyzer(), this.input, this.limits);
    return drawAutomaton(fsa, ({ text }) => text, this.limits);
  }

  blowup(budget: Budget, words: readonly string[] = this.sampleWords()): CandidateBlowup {
    return measureCandidates(words, this.analyzer(), this.input, budget);
  }

  explain(question: Question): Explanation {
    const explainer = new DmExplainer(this.data, this.vocabulary);
    const explainOne = (analysis: string): Derivation => {
      const list = this.legalList(analysis);
      return typeof list === "string" ? miss(question, list) : explainer.ofRow(list, question.word);
    };
    if (question.analysis !== undefined) return explanationOf([explainOne(question.analysis)]);
    const { word } = question;
    const analyzer = this.analyzer();
    const parses = analyzer.apply(word);
    const derivations = parses.map(({ output }) => explainOne(output));
    if (parses.length > 0 || parses.cutOff) return explanationOf(derivations, parses.cutOff);
    const machine = this.machine();
    const nearWords = machine ? new Suggester(machine, "lower", this.limits).suggest(word, NEAR_WORDS) : [];
    const nearRows = nearWords
      .flatMap(({ output }) => analyzer.apply(output))
      .map(({ output }) => this.vocabulary.read(output) as Bundle[]);
    const candidates = paths(candidateAutomaton(word, analyzer, this.input, this.limits));
    const misses = explainer.nearestMisses(word, candidates, nearRows);
    const reason = "it cannot be cut into a stem and affixes that some row of nodes has room for";
    return explanationOf(misses.length > 0 ? misses : [miss(question, reason)]);
  }

  isSameAnalysis(written: string, found: string): boolean {
    return this.normalAnalysis(written) === found;
  }

  normalAnalysis(written: string): string | undefined {
    const list = this.legalList(written);
    return typeof list === "string" ? undefined : listText(list);
  }

  wordShapes(): Fst {
    return affixShapes(effable(this.derivations()));
  }

  private analyzer(): CandidateAnalyzer {
    return new CandidateAnalyzer(this.vocabulary, this.parts().speller(), this.input, this.limits);
  }

  private generator(): Search {
    const search = {
      steps: 0,
      apply: (analysis: string): Answer => {
        const list = this.legalList(analysis);
        if (typeof list === "string") return [];
        search.steps += list.length;
        const output = this.vocabulary.generate(list);
        return output === undefined ? [] : [{ output, weight: 0 }];
      },
    };
    return search;
  }

  /** The input list that an analysis names, or why it names none. */
  private legalList(analysis: string): Bundle[] | string {
    const list = this.vocabulary.read(analysis);
    const illegal = list.find(Array.isArray);
    if (illegal !== undefined) return `no kind of node has the bundle ${bundleText(illegal)}`;
    const bundles = list as Bundle[];
    const { length, kinds } = this.input.accepted(bundles);
    if (kinds === undefined) return bundles;
    const place = length === 0 ? "at the start" : `after ${bundles[length - 1].text}`;
    const wanted = kinds.map((kind) => this.data.kinds[kind - 1].name).join(" or ");
    return `the input automaton does not accept this row: ${place} it takes ${wanted ? `a node of the kind ${wanted}` : "no more"}`;
  }

  private sampleWords(): string[] {
    const words = new Set<string>();
    let count = 0;
    for (const [, word] of this.paradigm()) {
      words.add(word);
      if (++count === SAMPLED_FORMS) break;
    }
    return [...words].filter((_word, index) => index % Math.ceil(words.size / SAMPLE_WORDS) === 0);
  }
}
