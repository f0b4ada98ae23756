import { readAnalyzer } from "../fsa/formats/analyzer-files";
import { FormatError } from "../fsa/formats/format-error";
import { type LookupOptions, lookupIn, type TwoWayLookup } from "./spellings";

export type { Answer, CutOff, Result } from "../fsa/lookup/answer";
export type { SelectOptions } from "../fsa/lookup/selection";
export { FormatError, type LookupOptions, type TwoWayLookup };

/** Opens a transducer from a `.mfst`, `.hfstol` or lttoolbox file, with none of the compilers. Throws a `FormatError` for anything else. */
export function load(file: Uint8Array | ArrayBuffer, options: LookupOptions = {}): TwoWayLookup {
  return lookupIn(readAnalyzer(ArrayBuffer.isView(file) ? file : new Uint8Array(file)), options);
}
