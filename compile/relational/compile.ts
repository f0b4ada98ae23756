import type { Grammar } from "../grammar/grammar";
import type { Context } from "../source/context";
import type { Source } from "../source/source";
import { RelationalGrammar } from "./grammar";
import { lexiconAutomaton } from "./lexicon";
import { licencesOf } from "./licences";
import { parseRelational } from "./parse";

export function compileRelational(source: Source, context: Context): Grammar {
  const syntax = parseRelational(source, context);
  const licences = syntax.rules.flatMap((rule) => licencesOf(rule, context.limits));
  const lexicon = syntax.roots.length === 0 ? undefined : lexiconAutomaton(syntax, context.limits);
  return new RelationalGrammar(syntax, licences, lexicon, context.limits);
}
