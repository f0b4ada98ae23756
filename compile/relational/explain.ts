import { type Derivation, type Explanation, explanationOf, type Question, type Step } from "../grammar/explanation";
import type { Limits } from "../source/context";
import { locate } from "../source/source";
import { featureText } from "./features";
import { Backtracking, type Pairing, stringOn } from "./naive";
import type { RelationParts } from "./parts";
import { MORPHEME_BOUNDARY } from "./syntax";

function pairSteps({ licences }: Pairing): Step[] {
  return licences.map(({ pair, rule }) => ({
    kind: "pair",
    name: rule.name,
    text: `licenses ${pair[0] || 0}:${pair[1] || 0}`,
    location: rule.at && locate(rule.at),
  }));
}

/** What is wrong with an analysis whatever the contexts are. */
function lexicalFault(parts: RelationParts, { analysis }: Question): string | undefined {
  if (analysis === undefined) return undefined;
  if (parts.hasLexicon && parts.featuresOf(analysis).length === 0) {
    const { morphemes } = parts.syntax;
    const pieces = analysis.split(MORPHEME_BOUNDARY);
    const unlisted = pieces.find((piece) => !morphemes.some(({ form }) => form === piece));
    if (unlisted !== undefined) return `the lexicon has no morpheme "${unlisted}"`;
    const listed = morphemes
      .filter(({ form }) => pieces.includes(form))
      .map(
        ({ kind, form, features }) =>
          `the ${kind} ${form} ${kind === "root" ? "has" : "needs"} ${featureText(features)}`,
      );
    return `the lexicon makes no word of these: ${listed.join("; ")}`;
  }
  const character = parts.unlicensedIn(analysis);
  return character && `no rule licenses a pair for ${character}`;
}

export function explainRelation(parts: RelationParts, question: Question, limits: Limits): Explanation {
  const input = question.analysis === undefined ? "lower" : "upper";
  const { complete, furthest, cutOff } = new Backtracking(parts.relation(), input, limits).search(
    question.analysis ?? question.word,
  );
  const derivations = new Map<string, Derivation>();
  for (const pairing of complete) {
    const [analysis, word] = [stringOn(0, pairing), stringOn(1, pairing)];
    const succeeds = word === (question.word ?? word);
    const features = parts.featuresOf(analysis).map((found) => ({ kind: "features", text: featureText(found) }));
    const failure: Step[] = succeeds ? [] : [{ kind: "failure", text: `this gives "${word}"` }];
    derivations.set(JSON.stringify([analysis, word]), {
      analysis,
      word: question.word ?? word,
      succeeds,
      steps: [...pairSteps(pairing), ...features, ...failure],
    });
  }
  if (derivations.size > 0) return explanationOf([...derivations.values()], cutOff);
  const text =
    lexicalFault(parts, question) ??
    `after ${stringOn(0, furthest)}:${stringOn(1, furthest)}, neither the rules nor the lexicon lead on to the end of the word`;
  return explanationOf(
    [{ ...question, succeeds: false, steps: [...pairSteps(furthest), { kind: "failure", text }] }],
    cutOff,
  );
}
