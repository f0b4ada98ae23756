import { FormatError } from "../fsa/formats/format-error";
import { readMfst, type Sections, writeMfst } from "../fsa/formats/mfst";
import { getFst, getJson, putJson } from "../fsa/formats/sections";
import { loadAnalogies } from "./analogy/grammar";
import { RulesAlone } from "./cascade/grammar";
import { loadDm } from "./dm/grammar";
import { loadProsodic } from "./dpm/grammar";
import type { Grammar } from "./grammar";
import type { Limits } from "./source/context";
import { TransducerGrammar } from "./transducer-grammar";
import { getRules } from "./twolevel/stored-rules";

type Loader = (sections: Sections, limits: Limits) => Grammar;

const LOADERS = new Map<string, Loader>([
  [
    "transducer",
    (sections) => {
      const fst = getFst(sections, "transducer");
      return new TransducerGrammar(() => fst);
    },
  ],
  ["rules", (sections, limits) => new RulesAlone(getRules(sections), { limits, progress(): void {} })],
  ["distributed", loadDm],
  ["prosodic", loadProsodic],
  ["analogical", loadAnalogies],
]);

export function saveGrammar(grammar: Grammar): Uint8Array {
  const sections: Sections = new Map();
  putJson(sections, "formalism", grammar.formalism);
  grammar.save(sections);
  return writeMfst(sections);
}

export function loadGrammar(bytes: Uint8Array, limits: Limits): Grammar {
  const sections = readMfst(bytes);
  const formalism = getJson<string>(sections, "formalism");
  const loader = LOADERS.get(formalism);
  if (loader === undefined)
    throw new FormatError(`the machine file holds a grammar of the kind "${formalism}", and needs a newer Morphata`);
  return loader(sections, limits);
}
