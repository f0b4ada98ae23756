import { TwoWayEngine } from "../compile/engine";
import { FormatError } from "../fsa/formats/format-error";
import { isHfstol, readHfstol } from "../fsa/formats/hfstol/read";
import { isMfst, readMfst } from "../fsa/formats/mfst";
import { getTransducer } from "../fsa/formats/sections";
import { DEFAULT_SEARCH_LIMITS, type SearchLimits } from "../fsa/lookup/answer";
import { Lookup } from "../fsa/lookup/lookup";
import { lenient, type TwoWayLookup } from "./spellings";

export type { Answer, CutOff, Result } from "../fsa/lookup/answer";
export { FormatError, type TwoWayLookup };

export interface LookupOptions extends Partial<SearchLimits> {
  /** Also analyzes a capitalized word in lower case. */
  readonly foldCase?: boolean;
}

/** Opens a transducer from a `.mfst` or `.hfstol` file, with none of the compilers. Throws a `FormatError` for anything else. */
export function load(file: Uint8Array | ArrayBuffer, options: LookupOptions = {}): TwoWayLookup {
  const bytes = ArrayBuffer.isView(file) ? file : new Uint8Array(file);
  const fst = !isMfst(bytes) && isHfstol(bytes) ? readHfstol(bytes) : getTransducer(readMfst(bytes));
  const engine = new TwoWayEngine((input) => new Lookup(fst, input, options));
  return lenient(engine, options.foldCase ?? false, options.maxResults ?? DEFAULT_SEARCH_LIMITS.maxResults);
}
