import type { Formalism } from "../grammar/formalism";
import { compileRelational } from "./compile";

export const relational: Formalism = {
  notations: [{ extensions: [".rel"], comment: /%/, role: "grammar", compile: compileRelational }],
};
