/** Words of four bytes may be read and written this far past the end. */
export const SLACK = 8;

/** A growable row of bytes, which holds UTF-8. `bytes` and `view` are replaced on growth. */
export class ByteList {
  length = 0;
  view: DataView;

  constructor(public bytes: Uint8Array = new Uint8Array(256)) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  reserve(extra: number): void {
    if (this.length + extra + SLACK <= this.bytes.length) return;
    const grown = new Uint8Array((this.length + extra + SLACK) * 2);
    grown.set(this.bytes.subarray(0, this.length));
    this.bytes = grown;
    this.view = new DataView(grown.buffer);
  }

  /** `push` and `append` need their room reserved. */
  push(byte: number): void {
    this.bytes[this.length++] = byte;
  }

  /** Copies four bytes at a time, which for a word is much quicker than a call of `set`. */
  append({ view: from }: ByteList, start: number, end: number): void {
    const { view, length } = this;
    for (let at = start; at < end; at += 4) view.setInt32(length + at - start, from.getInt32(at, true), true);
    this.length = length + end - start;
  }

  appendBytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** A lone surrogate is written like any other code point, so that `textAt` gives it back. */
  appendText(text: string): void {
    this.reserve(text.length * 3);
    const { bytes } = this;
    let at = this.length;
    for (let index = 0; index < text.length; index++) {
      let code = text.charCodeAt(index);
      if (code < 0x80) {
        bytes[at++] = code;
        continue;
      }
      if (code < 0x800) bytes[at++] = 0xc0 | (code >> 6);
      else {
        code = text.codePointAt(index) as number;
        if (code < 0x10000) bytes[at++] = 0xe0 | (code >> 12);
        else {
          bytes[at++] = 0xf0 | (code >> 18);
          bytes[at++] = 0x80 | ((code >> 12) & 0x3f);
          index++;
        }
        bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
      }
      bytes[at++] = 0x80 | (code & 0x3f);
    }
    this.length = at;
  }

  textAt(start: number, end: number): string {
    const { bytes } = this;
    if (end - start > LONGEST_PIECE) {
      let middle = (start + end) >> 1;
      while (isContinuation(bytes[middle])) middle++;
      return this.textAt(start, middle) + this.textAt(middle, end);
    }
    let count = 0;
    for (let at = start; at < end; at++) if (!isContinuation(bytes[at])) count += bytes[at] < 0xf0 ? 1 : 2;
    const units = UNITS[count] ?? new Array<number>(count).fill(0);
    UNITS[count] = units;
    for (let at = start, unit = 0; at < end; at += widthAt(bytes, at)) {
      const code = codePointAt(bytes, at);
      if (code >= 0x10000) units[unit++] = 0xd7c0 + (code >> 10);
      units[unit++] = code < 0x10000 ? code : 0xdc00 | (code & 0x3ff);
    }
    return String.fromCharCode.apply(undefined, units);
  }

  content(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}

const LONGEST_PIECE = 256;
/** By length: an array for a text's code units. Making a new one for each result would take longer than finding it. */
const UNITS: (number[] | undefined)[] = new Array(LONGEST_PIECE + 1).fill(undefined);

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** The number of bytes in the character that starts here. */
export function widthAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  return lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

export function codePointAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  const second = bytes[at + 1] & 0x3f;
  if (lead < 0xe0) return ((lead & 0x1f) << 6) | second;
  const both = (second << 6) | (bytes[at + 2] & 0x3f);
  return lead < 0xf0 ? ((lead & 0x0f) << 12) | both : ((lead & 7) << 18) | (both << 6) | (bytes[at + 3] & 0x3f);
}
