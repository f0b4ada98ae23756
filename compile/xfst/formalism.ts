import type { Formalism } from "../grammar/formalism";
import { readWholeExpression } from "../regex/parse-expression";
import { XEROX_COMMENT } from "../source/scanner";
import { compileExpressionFile, compileScript } from "./compile";
import { SCRIPT_INCLUDE } from "./interpreter";
import { outlineScript, parseScript } from "./outline";

const EXPRESSION_FILES = [".regex", ".spellrelax"];

export const xfst: Formalism = {
  notations: [
    {
      extensions: [".xfst", ".xfscript", ".foma"],
      comment: XEROX_COMMENT,
      inclusion: SCRIPT_INCLUDE,
      outline: outlineScript,
      role: "stage",
      parse: parseScript,
      compile: compileScript,
    },
    {
      extensions: EXPRESSION_FILES,
      sideExtensions: EXPRESSION_FILES,
      comment: XEROX_COMMENT,
      inclusion: SCRIPT_INCLUDE,
      outline: outlineScript,
      role: "stage",
      compile: compileExpressionFile,
      parse: readWholeExpression,
    },
  ],
};
