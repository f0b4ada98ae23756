import { damaged, FormatError, startsWith } from "./format-error";

/** The parts of a `.mfst` file, by name. A reader ignores names that it does not know. */
export type Sections = Map<string, Uint8Array>;

/** The high byte and the line ends show up a transfer in text mode. */
const MAGIC = "\x89MFST\r\n\x1a";
const VERSION = 1;
const VERSION_AT = 8;
const CHECKSUM_AT = 12;
const HEADER_LENGTH = 16;
const ALIGNMENT = 8;

const aligned = (length: number): number => Math.ceil(length / ALIGNMENT) * ALIGNMENT;

export const isMfst = (bytes: Uint8Array): boolean => startsWith(bytes, MAGIC);

/** Takes four bytes a step, which is several times faster than a CRC. Each step is one-to-one, so any one changed word shows. */
function checksum(bytes: Uint8Array): number {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset + HEADER_LENGTH, (bytes.length - HEADER_LENGTH) / 4);
  let hash = words.length;
  for (let index = 0; index < words.length; index++) {
    hash = Math.imul(hash ^ words[index], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

export function writeMfst(sections: Sections): Uint8Array {
  const blocks = [...sections].flatMap(([name, data]) => [new TextEncoder().encode(name), data]);
  const bytes = new Uint8Array(blocks.reduce((sum, block) => sum + ALIGNMENT + aligned(block.length), HEADER_LENGTH));
  const view = new DataView(bytes.buffer);
  let at = HEADER_LENGTH;
  for (const block of blocks) {
    view.setBigUint64(at, BigInt(block.length), true);
    bytes.set(block, at + ALIGNMENT);
    at += ALIGNMENT + aligned(block.length);
  }
  bytes.set(Array.from(MAGIC, (character) => character.charCodeAt(0)));
  view.setUint32(VERSION_AT, VERSION, true);
  view.setInt32(CHECKSUM_AT, checksum(bytes), true);
  return bytes;
}

/** The sections are views of `file`, unless it is not aligned in its buffer. */
export function readMfst(file: Uint8Array): Sections {
  if (!isMfst(file)) throw new FormatError("this is not a Morphata machine file");
  if (file.length < HEADER_LENGTH) throw damaged("it is cut off");
  const bytes = file.byteOffset % ALIGNMENT === 0 ? file : new Uint8Array(file);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(VERSION_AT, true);
  if (version > VERSION) {
    throw new FormatError(
      `the machine file has format version ${version}, and needs a newer Morphata: this one reads up to ${VERSION}`,
    );
  }
  if (version === 0 || bytes.length % ALIGNMENT !== 0 || view.getInt32(CHECKSUM_AT, true) !== checksum(bytes)) {
    throw damaged("it is cut off or changed, and its checksum does not match");
  }
  let at = HEADER_LENGTH;
  const block = (): Uint8Array => {
    const start = at + ALIGNMENT;
    const length = start > bytes.length ? Infinity : Number(view.getBigUint64(at, true));
    if (start + length > bytes.length) throw damaged("a section runs past its end");
    at = start + aligned(length);
    return bytes.subarray(start, start + length);
  };
  const sections: Sections = new Map();
  while (at < bytes.length) sections.set(new TextDecoder().decode(block()), block());
  return sections;
}
