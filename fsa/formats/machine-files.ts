import { minimize } from "../minimize";
import { type Fst, isWeighted, pairsOf } from "../pairs";
import { unweighted } from "../relabel";
import { readAtt, writeAtt } from "./att";
import { isFoma, readFoma, writeFoma } from "./foma";
import { FormatError } from "./format-error";
import { decimal, isHfstol, readHfstol } from "./hfstol/read";
import { writeHfstol } from "./hfstol/write";
import { isMfst, readMfst, type Sections, writeMfst } from "./mfst";
import { getTransducer, putFst, putJson } from "./sections";

/** The formats that hold a transducer, named by their extensions. */
export const MACHINE_FORMATS = ["mfst", "att", "hfstol", "fst"] as const;
export type MachineFormat = (typeof MACHINE_FORMATS)[number];

const decodeUtf8 = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** Reads a transducer in any of the formats. The content tells which. Throws a `FormatError` if it is damaged. */
export function readMachine(bytes: Uint8Array, decode: (text: Uint8Array) => string = decodeUtf8): Fst {
  if (isMfst(bytes)) return getTransducer(readMfst(bytes));
  if (isFoma(bytes)) return readFoma(bytes);
  if (isHfstol(bytes)) return readHfstol(bytes);
  if (bytes.length === 0) throw new FormatError("the file is empty");
  // Text starts with a state's number, in one or two bytes a character, perhaps after a byte-order mark.
  const start = String.fromCharCode(...bytes.subarray(0, 64)).replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, "");
  if (!/^\s*\d+(?:\s|$)/.test(start))
    throw new FormatError("this is no machine file that Morphata knows, or it is damaged at its start");
  return readAtt(decode(bytes));
}

function hasFineWeights(fst: Fst): boolean {
  const pairs = pairsOf(fst);
  return fst.usedLabels().some((label) => {
    const weight = pairs.weight(label);
    return !Number.isFinite(Math.fround(weight)) || decimal(Math.fround(weight)) !== weight;
  });
}

/** The bytes of a machine file. `warn` is told of what the format loses. */
export function writeMachine(fst: Fst, format: MachineFormat, warn?: (message: string) => void): Uint8Array {
  if (format === "att") return new TextEncoder().encode(writeAtt(fst));
  if (format === "hfstol") {
    if (hasFineWeights(fst))
      warn?.("an optimized-lookup file holds weights to about seven digits, so they are rounded");
    return writeHfstol(fst);
  }
  if (format === "fst") {
    if (!isWeighted(fst)) return writeFoma(fst);
    warn?.("a foma binary holds no weights, so they are left out");
    return writeFoma(minimize(unweighted(fst)));
  }
  const sections: Sections = new Map();
  putJson(sections, "formalism", "transducer");
  putFst(sections, "transducer", fst);
  return writeMfst(sections);
}
