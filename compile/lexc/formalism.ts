import type { Formalism } from "../grammar/formalism";
import { XEROX_COMMENT } from "../source/scanner";
import { compileLexc } from "./compile";

export const lexc: Formalism = {
  notations: [{ extensions: [".lexc"], comment: XEROX_COMMENT, role: "lexicon", compile: compileLexc }],
};
