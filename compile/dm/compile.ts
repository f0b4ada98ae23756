import type { Grammar } from "../grammar/grammar";
import type { Context } from "../source/context";
import type { Source } from "../source/source";
import { checkVocabulary } from "./check";
import { DmGrammar } from "./grammar";
import { parseDm } from "./parse";
import { resolveDm } from "./resolve";

export function compileDm(source: Source, context: Context): Grammar {
  const syntax = parseDm(source, context);
  const { data, input } = resolveDm(syntax, context);
  const grammar = new DmGrammar(data, input, context.limits);
  checkVocabulary(
    data.items,
    syntax.items.map(({ at }) => at),
    grammar.input,
    context.diagnostics,
  );
  return grammar;
}
