import type { Formalism } from "../grammar/formalism";
import { compileAnalogies } from "./compile";
import { loadAnalogies } from "./grammar";

export const analogical: Formalism = {
  notations: [{ extensions: [".ana"], comment: /%/, role: "grammar", compile: compileAnalogies }],
  loaders: { analogical: loadAnalogies },
};
