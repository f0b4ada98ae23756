import { type Formalism, separateLexicons } from "../grammar/formalism";
import { errorAt } from "../source/diagnostics";
import { XEROX_COMMENT } from "../source/scanner";
import { extensionOf, type Source } from "../source/source";
import { compileKimmoLexicon } from "./kimmo/compile-lexicon";
import { compileKimmoRules } from "./kimmo/compile-rules";
import { KIMMO_INCLUDE, parseKimmoLexicon } from "./kimmo/parse-lexicon";
import { parseKimmoRules } from "./kimmo/parse-rules";
import { outlineKimmoLexicon, outlineKimmoRules, outlineTwolc } from "./outline";
import type { RuleStage } from "./rule-set";
import { compileTwolc } from "./twolc/compile";
import { parseTwolc } from "./twolc/parse";

/** A KIMMO lexicon is read with the first rule file, which holds its alphabet. */
function withRuleFile(lexicons: readonly Source[], all: readonly Source[]): Source[] {
  if (lexicons.length > 1) throw separateLexicons(lexicons);
  const rules = all.find(({ name }) => extensionOf(name) === ".rul");
  if (rules !== undefined) return [lexicons[0], rules];
  throw errorAt({ source: lexicons[0], offset: 0 }, "a KIMMO lexicon needs its .rul file, which holds the alphabet");
}

export const twoLevel: Formalism<RuleStage> = {
  notations: [
    {
      extensions: [".twol", ".twolc", ".twoc"],
      sideExtensions: [".twoc"],
      comment: XEROX_COMMENT,
      outline: outlineTwolc,
      role: "stage",
      takesHelp: true,
      parse: parseTwolc,
      compile: (source, context) => ({ name: source.name, rules: compileTwolc(source, context) }),
    },
    {
      extensions: [".lex"],
      comment: /;/,
      inclusion: KIMMO_INCLUDE,
      outline: outlineKimmoLexicon,
      role: "lexicon",
      sourcesOf: withRuleFile,
      parse: ([lexicon, rules], context) =>
        parseKimmoLexicon(lexicon, parseKimmoRules(rules, context).comment, context),
      compile: ([lexicon, rules], context) => compileKimmoLexicon(lexicon, rules, context),
    },
    {
      extensions: [".rul"],
      comment: /;/,
      outline: outlineKimmoRules,
      role: "stage",
      parse: parseKimmoRules,
      compile: (source, context) => ({
        name: source.name,
        rules: compileKimmoRules(parseKimmoRules(source, context), context),
      }),
    },
  ],
};
