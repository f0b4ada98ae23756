import type { Formalism } from "../grammar/formalism";
import { XEROX_COMMENT } from "../source/scanner";
import { compileScript } from "./compile";
import { SCRIPT_INCLUDE } from "./interpreter";

export const xfst: Formalism = {
  notations: [
    {
      extensions: [".xfst", ".xfscript", ".foma"],
      comment: XEROX_COMMENT,
      inclusion: SCRIPT_INCLUDE,
      role: "stage",
      compile: compileScript,
    },
  ],
};
