import type { Fst } from "../core/pairs";
import { isHfstol, readHfstol } from "./hfstol/read";
import { isLttoolbox } from "./lttoolbox/layout";
import { readLttoolbox } from "./lttoolbox/read";
import { isMfst, readMfst } from "./mfst";
import { getTransducer } from "./sections";

/** The transducer in one of the formats that analyzers are shipped in. Their readers are small, and so suit a page. */
export function readAnalyzer(bytes: Uint8Array): Fst {
  if (isLttoolbox(bytes)) return readLttoolbox(bytes);
  return !isMfst(bytes) && isHfstol(bytes) ? readHfstol(bytes) : getTransducer(readMfst(bytes));
}
