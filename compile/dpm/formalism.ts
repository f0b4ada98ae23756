import type { Formalism } from "../grammar/formalism";
import { compileCuf } from "./compile";
import { loadProsodic } from "./grammar";

export const prosodic: Formalism = {
  notations: [{ extensions: [".cuf"], comment: /%/, role: "grammar", compile: compileCuf }],
  loaders: { prosodic: loadProsodic },
};
