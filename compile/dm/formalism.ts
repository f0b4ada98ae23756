import type { Formalism } from "../grammar/formalism";
import { compileDm } from "./compile";
import { loadDm } from "./grammar";

export const distributed: Formalism = {
  notations: [{ extensions: [".dm"], comment: /#/, role: "grammar", compile: compileDm }],
  loaders: { distributed: loadDm },
};
