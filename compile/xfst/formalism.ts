import type { Formalism } from "../grammar/formalism";
import { XEROX_COMMENT } from "../source/scanner";
import { compileExpressionFile, compileScript } from "./compile";
import { SCRIPT_INCLUDE } from "./interpreter";

const EXPRESSION_FILES = [".regex", ".spellrelax"];

export const xfst: Formalism = {
  notations: [
    {
      extensions: [".xfst", ".xfscript", ".foma"],
      comment: XEROX_COMMENT,
      inclusion: SCRIPT_INCLUDE,
      role: "stage",
      compile: compileScript,
    },
    {
      extensions: EXPRESSION_FILES,
      sideExtensions: EXPRESSION_FILES,
      comment: XEROX_COMMENT,
      inclusion: SCRIPT_INCLUDE,
      role: "stage",
      compile: compileExpressionFile,
    },
  ],
};
