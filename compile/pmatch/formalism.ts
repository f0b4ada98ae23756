import type { Formalism } from "../grammar/formalism";
import { compilePmatch } from "./compile";
import { loadTokenizer, TokenizerGrammar } from "./grammar";
import { outlinePmatch } from "./outline";
import { PMATCH_INCLUDE, parsePmatch } from "./parse";

export const pmatch: Formalism = {
  notations: [
    {
      extensions: [".pmscript", ".pmatch"],
      comment: /(?<![%{"])!/,
      inclusion: PMATCH_INCLUDE,
      outline: outlinePmatch,
      role: "grammar",
      standsAlone: true,
      parse: parsePmatch,
      compile: (source, context) => new TokenizerGrammar(compilePmatch(source, context)),
    },
  ],
  loaders: { tokenizer: loadTokenizer },
};
