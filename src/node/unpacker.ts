import { createRequire } from "node:module";
import type * as Zlib from "node:zlib";
import { PORTABLE_UNPACKER, type Unpacker } from "../../fsa/formats/zip";

/** Few runs open an archive, so zlib is loaded late. */
const zlib = (): typeof Zlib => createRequire(import.meta.url)("node:zlib");

/** The least size of a chunk that zlib takes. */
const LEAST_CHUNK = 64;

export const NODE_UNPACKER: Unpacker = {
  // With one chunk for all of the output, nothing is copied.
  inflate: (packed, size) =>
    zlib().inflateRawSync(packed, { chunkSize: size + LEAST_CHUNK, maxOutputLength: size + 1 }),
  // zlib computes checksums only from Node 20.15 on.
  crc32: (bytes) => (zlib().crc32 ?? PORTABLE_UNPACKER.crc32)(bytes),
};
