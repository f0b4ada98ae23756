import type { Fst, Side } from "../../fsa/core/pairs";
import type { Sections } from "../../fsa/formats/mfst";
import { getFst, getJson, putJson } from "../../fsa/formats/sections";
import type { Answer, Features } from "../../fsa/lookup/answer";
import type { StringPair } from "../../fsa/lookup/string-pairs";
import { TextLookup } from "../../fsa/lookup/text-lookup";
import { anyString } from "../../fsa/make/atoms";
import { type Engine, type EngineSettings, expectEngine, type Search, TwoWayEngine } from "../grammar/engine";
import type { Explanation, Question } from "../grammar/explanation";
import { type Grammar, type Info, once, type Remainder, sizeOf } from "../grammar/grammar";
import type { Morph } from "../grammar/readings/morphs";
import type { Readings } from "../grammar/readings/reading";
import { TransducerGrammar } from "../grammar/transducer-grammar";
import type { Limits } from "../source/context";
import { explainRelation } from "./explain";
import { Backtracking } from "./naive";
import { generatedForms } from "./paradigm";
import { RelationParts } from "./parts";
import { toProlog } from "./prolog";
import { RelationalReadings } from "./readings";
import { fromSaved, type SavedSyntax, toSaved } from "./saved";

export function loadRelational(sections: Sections, limits: Limits): Grammar {
  const parts = new RelationParts(fromSaved(getJson<SavedSyntax>(sections, "relation")), limits);
  return new RelationalGrammar(parts, sections.has("transducer.sigma") ? getFst(sections, "transducer") : undefined);
}

export class RelationalGrammar extends TransducerGrammar {
  override readonly formalism: string;
  /** Why the grammar is no transducer, if it is none. It then answers by backtracking. */
  private readonly obstacle: string | undefined;
  readonly hasOwnNotation: boolean;
  private readonly lexiconReadings = once(() => new RelationalReadings(this.parts));

  constructor(
    private readonly parts: RelationParts,
    saved?: Fst,
  ) {
    const obstacle = saved === undefined ? parts.obstacle() : undefined;
    super(() => saved ?? parts.transducerUnder(() => parts.relation().lexicon));
    this.obstacle = obstacle;
    this.hasOwnNotation = parts.hasLexicon;
    this.formalism = obstacle === undefined && !parts.hasLexicon ? "transducer" : "relational";
  }

  override engine(settings: EngineSettings): Engine {
    const { parts } = this;
    const { limits } = settings;
    const fst = expectEngine(settings) === "compiled" && this.obstacle === undefined ? this.transducer() : undefined;
    const searchOn = (input: Side): Search =>
      fst === undefined ? new Backtracking(parts.relation(), input, limits) : new TextLookup(fst, input, limits);
    return parts.hasLexicon
      ? Object.assign(new TwoWayEngine((input) => this.withFeatures(searchOn(input), input)), { withoutFeatures: fst })
      : new TwoWayEngine(searchOn, fst);
  }

  override paradigm(limits: Limits, prefix: string): Iterable<StringPair> {
    return this.obstacle === undefined
      ? super.paradigm(limits, prefix)
      : generatedForms(this.parts.relation(), limits, prefix);
  }

  override readings(): Readings {
    return this.parts.hasLexicon ? this.lexiconReadings() : super.readings();
  }

  protected override analyses(): Fst {
    return this.obstacle === undefined ? super.analyses() : anyString();
  }

  morphsOf(analysis: string, word: string): Morph[][] {
    return this.parts.hasLexicon ? this.lexiconReadings().morphsOf(analysis, word) : [];
  }

  override info(): Info {
    if (this.obstacle === undefined) return { formalism: "transducer", ...super.info() };
    const { lexicon } = this.parts.relation();
    const size = lexicon === undefined ? { states: 0, arcs: 0 } : sizeOf(lexicon);
    return { ...size, rules: this.parts.syntax.rules.length, noTransducer: this.obstacle };
  }

  override save(sections: Sections): void {
    if (this.obstacle === undefined) super.save(sections);
    if (this.formalism === "relational") putJson(sections, "relation", toSaved(this.parts.syntax));
  }

  remainder(): Remainder | undefined {
    if (!this.parts.hasLexicon) return undefined;
    const { morphemes, words } = this.parts.syntax;
    const sorted = (features: Features = {}): string[][] => Object.entries(features).sort();
    const entries = [
      ...morphemes.map(({ kind, form, features, adds }) => [kind, form, sorted(features), sorted(adds)]),
      ...words.map(({ features }) => sorted(features)),
    ];
    const definition = [...new Set(entries.map((entry) => JSON.stringify(entry)))].sort().join();
    return { name: "the features of the lexicon", definition, addsWords: false };
  }

  prolog(): string {
    return toProlog(this.parts.syntax, this.parts.relation().lexicon);
  }

  explain(question: Question, limits: Limits): Explanation {
    return explainRelation(this.parts, question, limits);
  }

  private withFeatures(search: Search, input: Side): Search {
    return {
      get steps(): number {
        return search.steps;
      },
      apply: (text: string): Answer => {
        const answer = search.apply(text);
        answer.forEach(({ output, weight }, index) => {
          answer[index] = { output, weight, features: this.parts.featuresOf(input === "upper" ? text : output) };
        });
        return answer;
      },
    };
  }
}
