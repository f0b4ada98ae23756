import { decodeUtf8, encodeUtf8, joinBytes } from "../bytes";
import { damaged, FormatError } from "../format-error";
import { HFST_MAGIC } from "../hfstol/layout";
import type { NamedMachine } from "../named-machine";

// An HFST file is one machine after another. Each has a header: the magic, a u16 length, a zero byte, and keys and
// values that each end in a zero byte. The machine follows in the format of the library that its type names.

const HFST_TYPES = ["TROPICAL_OPENFST", "FOMA", "HFST_OL", "HFST_OLW"] as const;
export type HfstType = (typeof HFST_TYPES)[number];

export interface HfstMachine extends NamedMachine {
  readonly type: HfstType;
}

export interface Header extends Omit<HfstMachine, "fst"> {
  readonly length: number;
}

const FIELDS_AT = HFST_MAGIC.length + 3;
/** Leaves room for the other fields within the u16 length. */
const LONGEST_NAME = 65_000;

export function readHeader(bytes: Uint8Array): Header {
  const length = FIELDS_AT + bytes[HFST_MAGIC.length] + bytes[HFST_MAGIC.length + 1] * 256;
  if (!(length <= bytes.length)) throw damaged("it is cut off in its header");
  const fields = decodeUtf8(bytes.subarray(FIELDS_AT, length)).split("\0");
  const field = (key: string): string => fields.find((_value, at) => at % 2 === 1 && fields[at - 1] === key) ?? "";
  const type = HFST_TYPES.find((name) => name === field("type"));
  if (type !== undefined) return { type, name: field("name"), length };
  if (!/^[A-Z_]+$/.test(field("type"))) throw damaged("its header names no type");
  throw new FormatError(
    `this is an HFST file of the type ${field("type")}. Convert it with: hfst-fst2fst -t -i FILE -o NEW.hfst`,
  );
}

export function writeHeader({ type, name }: HfstMachine): Uint8Array {
  if (name.includes("\0") || encodeUtf8(name).length > LONGEST_NAME)
    throw new FormatError(`an HFST file cannot hold a name with a zero byte, or of more than ${LONGEST_NAME} bytes`);
  const fields = encodeUtf8(`${["version", "3.3", "type", type, "name", name].join("\0")}\0`);
  return joinBytes([encodeUtf8(HFST_MAGIC), Uint8Array.of(fields.length & 0xff, fields.length >> 8, 0), fields]);
}
