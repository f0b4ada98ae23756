import type { Fst } from "../../fsa/pairs";
import { type Engine, type EngineSettings, expectEngine, TwoWayEngine } from "../engine";
import { type Derivation, type Explanation, explanationOf, type Question, type Step } from "../explanation";
import type { Grammar } from "../grammar";
import type { Context, Limits } from "../source/context";
import { locate, type Source } from "../source/source";
import { TransducerGrammar } from "../transducer-grammar";
import { featuresOf, lexiconAutomaton } from "./lexicon";
import { type Licence, licencesOf } from "./licences";
import { Backtracking, type Pairing } from "./naive";
import { parseRelational } from "./parse";
import { toProlog } from "./prolog";
import type { RelationalSyntax } from "./syntax";
import { relationTransducer } from "./transducer";

export function compileRelational(source: Source, context: Context): Grammar {
  const syntax = parseRelational(source, context);
  const licences = syntax.rules.flatMap((rule) => licencesOf(rule, context.limits));
  const lexicon = syntax.roots.length === 0 ? undefined : lexiconAutomaton(syntax, context.limits);
  return new RelationalGrammar(syntax, licences, lexicon, context.limits);
}

const stringOn = (level: 0 | 1, { licences }: Pairing): string => licences.map(({ pair }) => pair[level]).join("");

function pairSteps({ licences }: Pairing): Step[] {
  return licences.map(({ pair, rule }) => ({
    kind: "pair",
    name: rule.name,
    text: `licenses ${pair[0] || 0}:${pair[1] || 0}`,
    location: locate(rule.at),
  }));
}

class RelationalGrammar extends TransducerGrammar {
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
