import type { Answer, CutOff, Result } from "../../fsa/lookup/answer";
import type { SelectOptions } from "../../fsa/lookup/selection";
import { chainAnswers } from "../../fsa/lookup/several";
import type { Engine } from "../grammar/engine";
import type { Grammar } from "../grammar/grammar";
import { TransducerGrammar } from "../grammar/transducer-grammar";
import type { Limits } from "../source/context";

const ENDLESS_GUESSES: CutOff = {
  limit: undefined,
  message: "the stages delete so freely that endlessly many strings give this word, and only the shortest were tried",
};

/** The head's own fields, such as features, stay with the word that the stages make of its string. */
const withOutputOf = (own: Result, { output }: Result): Result => ({ ...own, output });

/** Runs the stages upward and asks the head about each string, or the head downward and then the stages. */
export function headAndStages(head: Engine, stages: Engine, limits: Limits): Engine {
  return {
    get steps(): number {
      return head.steps + stages.steps;
    },
    analyze(word: string): Answer {
      const guesses = stages.analyze(word);
      if (guesses.cutOff !== undefined && guesses.cutOff.limit === undefined) guesses.cutOff = ENDLESS_GUESSES;
      return chainAnswers(guesses, (text) => head.analyze(text), limits);
    },
    generate: (analysis) =>
      chainAnswers(head.generate(analysis), (text) => stages.generate(text), limits, withOutputOf),
  };
}

/** Looks up in the composition of head and stages. The head still reads each analysis, and adds its own fields to each result. */
export function composed(head: Grammar, whole: Engine, limits: Limits): Engine {
  const own = head instanceof TransducerGrammar ? head.engine({ name: "compiled", limits }) : undefined;
  const addsFields = own !== undefined && own.transducer === undefined;
  const annotated = (answer: Answer, analysis?: string): Answer => {
    if (!addsFields) return answer;
    for (const [index, result] of answer.entries())
      answer[index] = { ...own.generate(analysis ?? result.output)[0], ...result };
    return answer;
  };
  return {
    analyzer: addsFields ? undefined : whole.transducer,
    withoutFeatures: own?.withoutFeatures && whole.transducer,

    get steps(): number {
      return whole.steps;
    },
    analyze: (word, selection) => annotated(whole.analyze(word, selection)),
    generate(written: string, selection?: SelectOptions): Answer {
      const analysis = head.normalAnalysis === undefined ? written : head.normalAnalysis(written);
      return analysis === undefined ? [] : annotated(whole.generate(analysis, selection), analysis);
    },
  };
}
