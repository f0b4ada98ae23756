import type { Formalism } from "../grammar/formalism";
import { outlineBy } from "../source/outline";
import { compileRelational } from "./compile";
import { loadRelational } from "./grammar";
import { parseRelational } from "./parse";

const outline = outlineBy(
  /%.*|'[^'\n]*'|^[ \t]*"(?<rule>[^"\n]+)"|\bset\(\s*(?<set>[\p{L}\p{N}_]+)|(?<use>[\p{L}\p{N}_]+)/dgmu,
);

export const relational: Formalism = {
  notations: [
    {
      extensions: [".rel"],
      comment: /%/,
      outline,
      role: "grammar",
      parse: parseRelational,
      compile: compileRelational,
    },
  ],
  loaders: { relational: loadRelational },
};
