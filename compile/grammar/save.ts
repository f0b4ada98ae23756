import type { Sections } from "../../fsa/formats/mfst";
import { writeMfst } from "../../fsa/formats/mfst";
import { putJson } from "../../fsa/formats/sections";
import type { Grammar } from "./grammar";

export function saveGrammar(grammar: Grammar): Uint8Array {
  const sections: Sections = new Map();
  putJson(sections, "formalism", grammar.formalism);
  grammar.save(sections);
  return writeMfst(sections);
}
