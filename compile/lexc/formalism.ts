import type { Formalism } from "../grammar/formalism";
import { XEROX_COMMENT } from "../source/scanner";
import { compileLexc } from "./compile";
import { outlineLexc } from "./outline";
import { parseLexc } from "./parse";

export const lexc: Formalism = {
  notations: [
    {
      extensions: [".lexc"],
      comment: XEROX_COMMENT,
      outline: outlineLexc,
      role: "lexicon",
      parse: parseLexc,
      compile: compileLexc,
    },
  ],
};
