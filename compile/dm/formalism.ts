import type { Formalism } from "../grammar/formalism";
import { outlineBy } from "../source/outline";
import { compileDm } from "./compile";
import { loadDm } from "./grammar";
import { parseDm } from "./parse";

const outline = outlineBy(
  /#.*|\/[^/\n]*\/|^[ \t]*(?:roots|node)\s+(?<definition>[\p{L}\p{N}_]+)(?=\s*=)|(?<use>[\p{L}\p{N}_]+)/dgmu,
);

export const distributed: Formalism = {
  notations: [{ extensions: [".dm"], comment: /#/, outline, role: "grammar", parse: parseDm, compile: compileDm }],
  loaders: { distributed: loadDm },
};
