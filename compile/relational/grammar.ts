import type { Fst } from "../../fsa/pairs";
import { type Engine, type EngineSettings, expectEngine, TwoWayEngine } from "../grammar/engine";
import { type Derivation, type Explanation, explanationOf, type Question, type Step } from "../grammar/explanation";
import { TransducerGrammar } from "../grammar/transducer-grammar";
import type { Limits } from "../source/context";
import { locate } from "../source/source";
import { featuresOf } from "./lexicon";
import type { Licence } from "./licences";
import { Backtracking, type Pairing } from "./naive";
import { toProlog } from "./prolog";
import type { RelationalSyntax } from "./syntax";
import { relationTransducer } from "./transducer";

const stringOn = (level: 0 | 1, { licences }: Pairing): string => licences.map(({ pair }) => pair[level]).join("");

function pairSteps({ licences }: Pairing): Step[] {
  return licences.map(({ pair, rule }) => ({
    kind: "pair",
    name: rule.name,
    text: `licenses ${pair[0] || 0}:${pair[1] || 0}`,
    location: locate(rule.at),
  }));
}

export class RelationalGrammar extends TransducerGrammar {
  constructor(
    private readonly syntax: RelationalSyntax,
    private readonly licences: readonly Licence[],
    private readonly lexicon: Fst | undefined,
    limits: Limits,
  ) {
    super(() => relationTransducer(licences, lexicon, limits));
  }

  override engine(settings: EngineSettings): Engine {
    if (expectEngine(settings) === "compiled") return super.engine(settings);
    return new TwoWayEngine((input) => new Backtracking(this.licences, this.lexicon, input, settings.limits));
  }

  prolog(): string {
    return toProlog(this.syntax);
  }

  explain(question: Question, limits: Limits): Explanation {
    const input = question.analysis === undefined ? "lower" : "upper";
    const { complete, furthest, cutOff } = new Backtracking(this.licences, this.lexicon, input, limits).search(
      question.analysis ?? question.word,
    );
    const derivations = new Map<string, Derivation>();
    for (const pairing of complete) {
      const [analysis, word] = [stringOn(0, pairing), stringOn(1, pairing)];
      const succeeds = word === (question.word ?? word);
      const features = featuresOf(analysis, this.syntax).map((found) => {
        return {
          kind: "features",
          text: `{${Object.entries(found)
            .map((entry) => entry.join("="))
            .join(", ")}}`,
        };
      });
      const failure: Step[] = succeeds ? [] : [{ kind: "failure", text: `this gives "${word}"` }];
      derivations.set(JSON.stringify([analysis, word]), {
        analysis,
        word: question.word ?? word,
        succeeds,
        steps: [...pairSteps(pairing), ...features, ...failure],
      });
    }
    if (derivations.size > 0) return explanationOf([...derivations.values()], cutOff);
    const text = `after ${stringOn(0, furthest)}:${stringOn(1, furthest)}, neither the rules nor the lexicon lead on to the end of the word`;
    return explanationOf(
      [{ ...question, succeeds: false, steps: [...pairSteps(furthest), { kind: "failure", text }] }],
      cutOff,
    );
  }
}
