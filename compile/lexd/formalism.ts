import type { Formalism } from "../grammar/formalism";
import { compileLexd } from "./compile";
import { outlineLexd } from "./outline";
import { parseLexd } from "./parse";

export const lexd: Formalism = {
  notations: [
    {
      extensions: [".lexd"],
      comment: /(?<!\\)#/,
      outline: outlineLexd,
      role: "lexicon",
      // Projects keep an old lexc file beside it, or a script that reads what lexd made of it.
      yields: true,
      parse: parseLexd,
      compile: compileLexd,
    },
  ],
};
