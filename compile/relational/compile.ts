import type { Grammar } from "../grammar/grammar";
import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import type { Source } from "../source/source";
import { featureText, hasAll } from "./features";
import { RelationalGrammar } from "./grammar";
import { parseRelational } from "./parse";
import { RelationParts } from "./parts";
import { MORPHEME_BOUNDARY } from "./syntax";

export function compileRelational(source: Source, context: Context): Grammar {
  const parts = new RelationParts(parseRelational(source, context), context.limits);
  for (const { features, at } of parts.syntax.words) {
    if (at !== undefined && !parts.affixation().featureSets.some((stem) => hasAll(stem, features)))
      throw errorAt(at, `no stem has ${featureText(features)}`);
  }
  const used = parts.affixation().used();
  for (const morpheme of parts.syntax.morphemes) {
    const { kind, form, at, features, adds } = morpheme;
    if (used.has(morpheme) || at === undefined) continue;
    const added = Object.keys(adds).filter((name) => !Object.hasOwn(features, name));
    const wants = [
      ...(Object.keys(features).length > 0 ? [`has ${featureText(features)}`] : []),
      ...(added.length > 0 ? [`lacks ${added.join(" and ")}`] : []),
    ];
    const cause = used.size === 0 ? "there is no root" : `no stem ${wants.join(" and ")}`;
    context.diagnostics.warn("unused-affix", `${kind} ${form}`, at, `the ${kind} "${form}" can never attach: ${cause}`);
  }
  for (const { kind, form, at } of parts.syntax.morphemes) {
    const character = parts.unlicensedIn(kind === "root" ? form : form + MORPHEME_BOUNDARY);
    if (character === undefined || at === undefined) continue;
    const message = `no rule licenses a pair for ${character}, so the ${kind} "${form}" is in no word`;
    context.diagnostics.warn("no-realization", character, at, message);
  }
  // What passes a limit does so now, and not at the first lookup.
  parts.relation();
  return new RelationalGrammar(parts);
}
