import type { Formalism } from "../grammar/formalism";
import { loadTransducer } from "../grammar/transducer-grammar";
import { getRules } from "../twolevel/stored-rules";
import { RulesAlone } from "./grammar";

/** A cascade has no notation of its own. It is saved as one transducer, unless it is one rule file. */
export const cascade: Formalism = {
  notations: [],
  loaders: {
    transducer: loadTransducer,
    rules: (sections, limits) => new RulesAlone(getRules(sections), { limits, progress(): void {} }),
  },
};
