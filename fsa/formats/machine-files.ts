import type { Fst } from "../pairs";
import { readAtt, writeAtt } from "./att";
import { FormatError } from "./format-error";
import { isMfst, readMfst, type Sections, writeMfst } from "./mfst";
import { getFst, getJson, putFst, putJson } from "./sections";

/** The formats that hold a transducer, named by their extensions. */
export const MACHINE_FORMATS = ["mfst", "att"] as const;
export type MachineFormat = (typeof MACHINE_FORMATS)[number];

/** Reads a transducer from a file in any of the formats. The content tells which. */
export function readMachine(bytes: Uint8Array): Fst {
  if (!isMfst(bytes)) return readAtt(new TextDecoder().decode(bytes));
  const sections = readMfst(bytes);
  if (!sections.has("transducer.sigma"))
    throw new FormatError(`the file holds a ${getJson(sections, "formalism")} grammar, and no transducer`);
  return getFst(sections, "transducer");
}

export function writeMachine(fst: Fst, format: MachineFormat): Uint8Array {
  if (format === "att") return new TextEncoder().encode(writeAtt(fst));
  const sections: Sections = new Map();
  putJson(sections, "formalism", "transducer");
  putFst(sections, "transducer", fst);
  return writeMfst(sections);
}
