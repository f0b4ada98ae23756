// A zip file ends in a record that points to its directory. Each entry there has a file's name, sizes and checksum, and points
// to a local header, after which the file's data follows. All numbers are little-endian. fflate reads zip files too, but it
// verifies no checksum, and trusts the sizes.

import { Inflate, inflateSync, ZipPassThrough, zipSync } from "fflate/browser";
import { decodeUtf8, joinBytes } from "./bytes";
import { FormatError, startsWith } from "./format-error";

const [END_MARK, ENTRY_MARK, LOCAL_MARK] = [0x06054b50, 0x02014b50, 0x04034b50];
const [END_LENGTH, ENTRY_LENGTH, LOCAL_LENGTH] = [22, 46, 30];
const LONGEST_COMMENT = 0xffff;
const [STORED, DEFLATED] = [0, 8];
const ENCRYPTED = 1;
/** No file is unpacked that claims to be larger. The error model of GiellaLT's Faroese has a quarter of this. */
const MOST_BYTES = 2_000_000_000;
/** Small steps keep the output of each within a megabyte, however well it is packed. */
const STEP = 1024;

/** Node has quicker ways to do these two things, which a program that runs only there can pass in. */
export interface Unpacker {
  /** It must not make much more than `size` bytes. */
  inflate(packed: Uint8Array, size: number): Uint8Array;
  crc32(bytes: Uint8Array): number;
}

export const PORTABLE_UNPACKER: Unpacker = {
  // With room for one more byte, a file that is longer than it claims shows as such.
  inflate: (packed, size) => inflateSync(packed, { out: new Uint8Array(size + 1) }),
  crc32(bytes) {
    const stream = new ZipPassThrough("");
    stream.ondata = () => undefined;
    stream.push(bytes, true);
    return stream.crc >>> 0;
  },
};

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, "PK\x03\x04") || startsWith(bytes, "PK\x05\x06");

const damagedZip = (detail: string): FormatError => new FormatError(`the archive is damaged: ${detail}`);

/** A file of an archive. Reading it throws a `FormatError` if it is damaged, or is too large. */
export interface ZipEntry {
  /** The length that it claims. */
  readonly size: number;
  /** About its first `length` bytes, by which a caller can refuse it before it takes any memory. */
  start(length: number): Uint8Array;
  content(): Uint8Array;
}

function inflateStart(packed: Uint8Array, length: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let done = 0;
  const stream = new Inflate((chunk) => {
    chunks.push(chunk);
    done += chunk.length;
  });
  for (let at = 0; at < packed.length && done < length; at += STEP)
    stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  return joinBytes(chunks);
}

/** The files of an archive by their names. Nothing is unpacked until it is called for. */
export function readZip(bytes: Uint8Array, unpacker: Unpacker = PORTABLE_UNPACKER): Map<string, ZipEntry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const has = (at: number, mark: number, length: number): boolean =>
    at >= 0 && at + length <= bytes.length && u32(at) === mark;

  function entryAt(entry: number, name: string): ZipEntry {
    const [method, packedSize, size, local] = [u16(entry + 10), u32(entry + 20), u32(entry + 24), u32(entry + 42)];
    function unpack(inflate: (packed: Uint8Array) => Uint8Array): Uint8Array {
      if (u16(entry + 8) & ENCRYPTED) throw new FormatError(`${name} is encrypted in the archive`);
      if (method !== STORED && method !== DEFLATED)
        throw new FormatError(`${name} is packed by a method other than deflate: pack the archive again with zip`);
      if (size > MOST_BYTES) throw new FormatError(`${name} is too large: it unpacks to more than ${MOST_BYTES} bytes`);
      if (!has(local, LOCAL_MARK, LOCAL_LENGTH)) throw damagedZip(`${name} is not where the directory says`);
      const start = local + LOCAL_LENGTH + u16(local + 26) + u16(local + 28);
      const packed = bytes.subarray(start, start + packedSize);
      try {
        return method === STORED ? packed : inflate(packed);
      } catch {
        throw damagedZip(`${name} cannot be unpacked to the size that it claims`);
      }
    }
    return {
      size,
      start: (length) => unpack((packed) => inflateStart(packed, length)),
      content() {
        const content = unpack((packed) => unpacker.inflate(packed, size));
        if (content.length === size && unpacker.crc32(content) === u32(entry + 16)) return content;
        throw damagedZip(`the size or the checksum of ${name} does not match`);
      },
    };
  }

  let end = bytes.length - END_LENGTH;
  for (const earliest = end - LONGEST_COMMENT; !has(end, END_MARK, END_LENGTH); end--)
    if (end <= Math.max(0, earliest)) throw damagedZip("it is cut off");
  const files = new Map<string, ZipEntry>();
  for (let count = u16(end + 10), at = u32(end + 16); count > 0; count--) {
    if (!has(at, ENTRY_MARK, ENTRY_LENGTH)) throw damagedZip("its directory is changed, or is that of a zip64 file");
    const name = decodeUtf8(bytes.subarray(at + ENTRY_LENGTH, at + ENTRY_LENGTH + u16(at + 28)));
    files.set(name, entryAt(at, name));
    at += ENTRY_LENGTH + u16(at + 28) + u16(at + 30) + u16(at + 32);
  }
  return files;
}

/** The files all get the format's earliest year, so that the bytes do not depend on the day. It keeps local time. */
export const writeZip = (files: Readonly<Record<string, Uint8Array>>): Uint8Array =>
  zipSync(files, { mtime: new Date(1980, 0, 2) });
