import type { Formalism } from "../grammar/formalism";
import { errorAt } from "../source/diagnostics";
import { XEROX_COMMENT } from "../source/scanner";
import type { Source } from "../source/source";
import { compileLexc } from "./compile";
import { outlineLexc } from "./outline";
import { parseLexc } from "./parse";

function refuseLexd([source]: readonly Source[]): never {
  const converted = source.name.replace(/\.lexd$/i, ".att");
  throw errorAt(
    { source, offset: 0 },
    `lexd is not read. Convert it with "lexd ${source.name} ${converted}", and name ${converted} in its place`,
  );
}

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
    { extensions: [".lexd"], sideExtensions: [".lexd"], comment: /#/, role: "lexicon", compile: refuseLexd },
  ],
};
