import { PairAlphabet, type Side } from "../../core/pairs";
import { invert } from "../../ops/invert";
import { isFoma, readFomaText } from "../foma-text";
import { BackendError, damaged, FormatError, startsWith } from "../format-error";
import { HFST_MAGIC, WEIGHTED_AT } from "../hfstol/layout";
import { isHfstol, optimizedLength, readOptimizedTables } from "../hfstol/read";
import type { ReadMachine, Warn } from "../named-machine";
import { isOpenFst } from "../openfst/layout";
import { readOpenFst } from "../openfst/read";
import { type Header, type HfstMachine, type HfstType, readHeader } from "./header";

export type { HfstMachine, HfstType };

/** A machine of an HFST file, with its bytes after the header. */
export interface StoredMachine extends HfstMachine {
  readonly body: Uint8Array;
}

/**
 * Each machine of an HFST file, as it is stored. Like HFST's tools, it also takes machines with no header. The input
 * side is upper, unless `optimizedInput` says otherwise for the optimized types.
 */
export function readHfst(bytes: Uint8Array, optimizedInput: Side = "upper", warn?: Warn): StoredMachine[] {
  const machines: StoredMachine[] = [];
  let at = 0;
  do {
    const header = at === 0 ? firstHeader(bytes) : headerOf(bytes.subarray(at));
    if (header === undefined) throw damaged("it goes on after its last machine");
    const rest = bytes.subarray(at + header.length);
    const { fst, length } = readBody(rest, header.type, optimizedInput, warn, machines[0]?.body);
    machines.push({
      name: header.name,
      type: header.type,
      metadata: header.metadata,
      fst,
      body: rest.subarray(0, length),
    });
    at += header.length + length;
  } while (at < bytes.length);
  return machines;
}

export function firstHeader(bytes: Uint8Array): Header {
  if (bytes.length === 0) throw new FormatError("the file is empty");
  const header = headerOf(bytes);
  if (header === undefined) throw new FormatError("this is no HFST file, or it is damaged at its start");
  return header;
}

function headerOf(bytes: Uint8Array): Header | undefined {
  if (startsWith(bytes, HFST_MAGIC)) return readHeader(bytes);
  const bare = (type: HfstType): Header => ({ type, name: "", length: 0 });
  if (isOpenFst(bytes)) return bare("TROPICAL_OPENFST");
  if (isFoma(bytes)) return bare("FOMA");
  if (isHfstol(bytes)) return bare(bytes[WEIGHTED_AT] ? "HFST_OLW" : "HFST_OL");
  if (isSfst(bytes)) throw new BackendError("SFST");
  return undefined;
}

/** SFST's files start with "a" and a u32 count of states, whose last byte is zero, as no byte of a text is. */
const isSfst = (bytes: Uint8Array): boolean => startsWith(bytes, "a") && bytes[4] === 0;

function readBody(
  bytes: Uint8Array,
  type: HfstType,
  optimizedInput: Side,
  warn?: Warn,
  first?: Uint8Array,
): ReadMachine {
  if (type === "TROPICAL_OPENFST") return readOpenFst(bytes, warn);
  if (type === "FOMA") return readFomaText(bytes, new PairAlphabet());
  const length = optimizedLength(bytes);
  const fst = readOptimizedTables(bytes.subarray(0, length), first);
  return { name: "", fst: optimizedInput === "upper" ? invert(fst) : fst, length };
}
