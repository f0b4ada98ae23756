import type { Fsa } from "../../fsa/automaton";
import { FormatError } from "../../fsa/formats/format-error";
import type { Sections } from "../../fsa/formats/mfst";
import { getFsa, getJson, putFsa, putJson } from "../../fsa/formats/sections";
import { type Budget, LimitError } from "../../fsa/limits";
import type { Answer } from "../../fsa/lookup/answer";
import type { StringPair } from "../../fsa/lookup/string-pairs";
import type { Fst } from "../../fsa/pairs";
import { countPaths, paths } from "../../fsa/paths";
import { startingWith } from "../../fsa/starting-with";
import { type DrawRequest, drawAutomaton, expectWholeDrawing } from "../grammar/drawing";
import { type Engine, type EngineSettings, expectEngine, type Search, TwoWayEngine } from "../grammar/engine";
import { type Derivation, type Explanation, explanationOf, miss, type Question } from "../grammar/explanation";
import { transducerOfForms } from "../grammar/finite-forms";
import { type Grammar, type Info, sizeOf } from "../grammar/grammar";
import type { Limits } from "../source/context";
import { CandidateAnalyzer } from "./analyzer";
import { type CandidateBlowup, candidateAutomaton, measureCandidates } from "./blowup";
import { derive } from "./explain";
import { InputAutomaton } from "./input-automaton";
import { NaiveAnalyzer } from "./naive";
import { type DmData, kindAlphabet } from "./resolve";
import { bundleText } from "./syntax";
import { type Bundle, listText, Vocabulary } from "./vocabulary";

/** Where no words are given, `blowup` takes this many, spread over the first forms of the paradigm. */
const SAMPLE_WORDS = 10;
const SAMPLED_FORMS = 2000;

export function loadDm(sections: Sections, limits: Limits): Grammar {
  const data = getJson<DmData>(sections, "vocabulary");
  return new DmGrammar(data, getFsa(sections, "input", kindAlphabet(data)), limits);
}

export class DmGrammar implements Grammar {
  readonly formalism = "distributed";
  readonly lostInTransducer = "a transducer generates only from an analysis with its features in their declared order";
  readonly input: InputAutomaton;
  private readonly vocabulary: Vocabulary;

  constructor(
    private readonly data: DmData,
    private readonly overKinds: Fsa<string>,
    private readonly limits: Limits,
  ) {
    this.vocabulary = new Vocabulary(data);
    this.input = new InputAutomaton(overKinds, this.vocabulary.bundles, limits);
  }

  engine(settings: EngineSettings): Engine {
    const name = expectEngine(settings);
    return new TwoWayEngine((side) => {
      if (side === "upper") return this.generator();
      return name === "naive"
        ? new NaiveAnalyzer(this.vocabulary, this.input.overBundles(), this.limits)
        : this.analyzer();
    });
  }

  *paradigm(limits: Limits = this.limits, prefix = ""): Generator<StringPair> {
    const all = this.input.overBundles();
    // With a space before each bundle, the first too, a list's text is that of its labels.
    const textOf = (label: number): string => ` ${all.alphabet.label(label).text}`;
    let ineffable = 0;
    for (const list of paths(prefix === "" ? all : startingWith(all, { prefix: ` ${prefix}`, textOf }, limits))) {
      const word = this.vocabulary.generate(list);
      ineffable = word === undefined ? ineffable + list.length : 0;
      if (ineffable > this.limits.maxSteps) throw new LimitError("listing the forms", "maxSteps", this.limits.maxSteps);
      if (word !== undefined) yield [listText(list), word];
    }
  }

  transducer(): Fst {
    if (countPaths(this.input.fsa) === "infinite")
      throw new FormatError(
        "only a grammar with finitely many forms converts to a transducer, and this one's input repeats",
      );
    return transducerOfForms(this.paradigm(), this.limits);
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
    const explainOne = (analysis: string): Derivation => {
      const list = this.legalList(analysis);
      return typeof list === "string" ? miss(question, list) : derive(list, this.vocabulary, question.word);
    };
    if (question.analysis !== undefined) return explanationOf([explainOne(question.analysis)]);
    const analyzer = this.analyzer();
    const parses = analyzer.apply(question.word);
    if (parses.length > 0 || parses.cutOff)
      return explanationOf(
        parses.map(({ output }) => explainOne(output)),
        parses.cutOff,
      );
    const reason =
      analyzer.bottomUp.segment(question.word).length === 0
        ? "it cannot be cut into a stem and affixes that some input list has nodes for"
        : "its pieces fit some input lists, but each of those is spelled out otherwise: draw -w shows them";
    return explanationOf([miss(question, reason)]);
  }

  isSameAnalysis(written: string, found: string): boolean {
    const list = this.legalList(written);
    return typeof list !== "string" && listText(list) === found;
  }

  private analyzer(): CandidateAnalyzer {
    return new CandidateAnalyzer(this.vocabulary, this.input, this.limits);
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
    return this.input.accepts(list as Bundle[])
      ? (list as Bundle[])
      : "the input automaton does not accept this row of nodes";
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
