import { mentionsIn, type Outline, withoutParameters } from "../source/outline";
import type { Source } from "../source/source";
import { PMATCH_BRACED, PMATCH_NAME, PMATCH_QUOTED } from "./parse-expression";

const SPACE = "pmatch names";
const NAME = PMATCH_NAME.source;
const TOKENS = new RegExp(
  [
    "!.*",
    PMATCH_QUOTED.source,
    PMATCH_BRACED.source,
    String.raw`(?:[Dd]efine|DefIns)\s+(?:(?<function>${NAME})(?=\()|(?<definition>${NAME}))`,
    String.raw`list\s+(?<set>${NAME})`,
    // These hold words that are no names of definitions.
    String.raw`set[ \t].*|(?:EndTag|Lit|Counter|\.t|\.with)\([^()\n]*\)|,\s*[UL]\s*\)|\.[oOxPp]\.|\.[ulir]\b`,
    `(?<use>${NAME})`,
  ].join("|"),
  "dgu",
);

/** A script shares its names with the files that it includes. The parameters of a function are its own. */
export function outlinePmatch({ text }: Source): Outline {
  return { mentions: withoutParameters(text, mentionsIn(text, TOKENS, SPACE)), space: SPACE };
}
