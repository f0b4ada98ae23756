import type { Formalism } from "../grammar/formalism";
import { outlineBy } from "../source/outline";
import { compileAnalogies } from "./compile";
import { loadAnalogies } from "./grammar";
import { parseAnalogies } from "./parse";

const outline = outlineBy(/%.*|"[^"\n]*"|^[ \t]*(?:class|feature)\s+(?<set>[\p{L}\p{N}_]+)|(?<use>[\p{L}\p{N}_]+)/dgmu);

export const analogical: Formalism = {
  notations: [
    { extensions: [".ana"], comment: /%/, outline, role: "grammar", parse: parseAnalogies, compile: compileAnalogies },
  ],
  loaders: { analogical: loadAnalogies },
};
