import { EPSILON } from "../../core/alphabet";
import { groupBy, RowBuilder } from "../../core/builder";
import { isEqualityFlag, isFlag } from "../../core/flags";
import { type Fst, IDENTITY, PairAlphabet } from "../../core/pairs";
import { remembered } from "../../tables/collections";
import { decodeUtf8 } from "../bytes";
import { damaged, FormatError, startsWith } from "../format-error";
import { readHeader } from "../hfst/header";
import {
  HEADER_LENGTH,
  HFST_MAGIC,
  INDEX_ENTRY,
  NO_SYMBOL,
  NO_TARGET,
  TRANSITIONS,
  transitionLength,
  WEIGHTED_AT,
} from "./layout";

/** The part after any HFST3 header. */
function withoutHfstHeader(bytes: Uint8Array): Uint8Array {
  if (!startsWith(bytes, HFST_MAGIC)) return bytes;
  const { type, length } = readHeader(bytes);
  if (type === "HFST_OL" || type === "HFST_OLW") return bytes.subarray(length);
  throw new FormatError(
    `this is an HFST file of the type ${type}. Convert it with: morphata compile FILE.hfst -o FILE.mfst`,
  );
}

/** A file with no HFST3 header has no magic number, but its nine properties are each 0 or 1. */
export function isHfstol(bytes: Uint8Array): boolean {
  const properties = bytes.subarray(WEIGHTED_AT, HEADER_LENGTH);
  return (
    startsWith(bytes, HFST_MAGIC) ||
    (bytes.length > HEADER_LENGTH && properties.every((byte, at) => byte <= (at % 4 === 0 ? 1 : 0)))
  );
}

/** The shortest decimal that is this 32-bit float, so that a weight of 0.1 comes back as 0.1. */
export function decimal(weight: number): number {
  if (!Number.isFinite(weight)) throw damaged("a weight is not a number");
  // Most weights have a few decimals, and need no trip through a string.
  for (let scale = 1; Math.abs(weight) * scale < 1e7 && scale < 1e12; scale *= 10) {
    const short = Math.round(weight * scale) / scale;
    if (Math.fround(short) === weight) return short;
  }
  for (let digits = 1; weight !== 0 && digits < 9; digits++) {
    if (Math.fround(Number(weight.toPrecision(digits))) === weight) return Number(weight.toPrecision(digits));
  }
  return weight;
}

/** The file's input side becomes the lower side. */
export function readHfstol(file: Uint8Array): Fst {
  return new Reader(withoutHfstHeader(file)).read();
}

class Reader {
  private readonly view: DataView;
  private readonly pairs = new PairAlphabet();
  /** Our number for each of the file's symbols, and whether it goes with epsilon. */
  private readonly symbols: number[] = [];
  private readonly isSilent: boolean[] = [];
  private readonly isWeighted: boolean;
  private readonly indexCount: number;
  private readonly transitionCount: number;
  private readonly indexStart: number;
  private readonly transitionStart: number;
  private readonly rows = new RowBuilder();
  /** Our states by their places. State 1 is the end of all weighted final states, and has no place. */
  private readonly states = new Map([
    [0, 0],
    [NO_TARGET, 1],
  ]);
  private readonly weights = new Map<number, number>();
  private arcsRead = 0;

  constructor(bytes: Uint8Array) {
    if (bytes.length < HEADER_LENGTH) throw damaged("it is cut off in its header");
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = HEADER_LENGTH;
    for (let symbol = 0; symbol < view.getUint16(2, true); symbol++) {
      const end = bytes.indexOf(0, at);
      if (end < 0) throw damaged("it is cut off in its symbols");
      const name = symbol === 0 ? "" : decodeUtf8(bytes.subarray(at, end));
      this.symbols.push(this.pairs.symbol(name));
      this.isSilent.push(symbol === 0 || (isFlag(name) && !isEqualityFlag(name)));
      at = end + 1;
    }
    this.view = view;
    this.isWeighted = view.getUint32(WEIGHTED_AT, true) !== 0;
    this.indexCount = view.getUint32(4, true);
    this.transitionCount = view.getUint32(8, true);
    this.indexStart = at;
    this.transitionStart = at + this.indexCount * INDEX_ENTRY;
    const end = this.transitionAt(this.transitionCount);
    if (end > bytes.length) throw damaged("it is cut off, or claims tables longer than itself");
    if (startsWith(bytes.subarray(end), HFST_MAGIC))
      throw new FormatError("the file holds several machines: take one out with hfst-head or hfst-split");
    if (end < bytes.length) throw damaged("it goes on after its tables");
  }

  read(): Fst {
    const { view, indexCount, rows } = this;
    // Each index entry belongs to the state s + 1 places before it. Grouping them spares a scan of all symbols for each state.
    const owners = new Int32Array(indexCount).map((_zero, entry) => {
      const owner = entry - 1 - view.getUint16(this.indexAt(entry), true);
      return view.getUint16(this.indexAt(entry), true) === NO_SYMBOL || owner < 0 ? indexCount : owner;
    });
    const { offsets, order } = groupBy(owners, indexCount + 1);
    for (const place of this.states.keys()) {
      if (place === NO_TARGET) rows.endState(true);
      else if (place >= TRANSITIONS) this.readPlainState(place - TRANSITIONS);
      else if (place < indexCount) this.readIndexedState(place, order.subarray(offsets[place], offsets[place + 1]));
      else throw damaged("an arc leads out of the index");
    }
    return rows.build(this.pairs);
  }

  private indexAt(entry: number): number {
    return this.indexStart + entry * INDEX_ENTRY;
  }

  private transitionAt(entry: number): number {
    return this.transitionStart + entry * transitionLength(this.isWeighted);
  }

  private readIndexedState(place: number, entries: Int32Array): void {
    const { view, isSilent } = this;
    for (const entry of entries) {
      const symbol = entry - 1 - place;
      const first = view.getUint32(this.indexAt(entry) + 2, true) - TRANSITIONS;
      if (first < 0 || first >= this.transitionCount) throw damaged("the index points out of the transitions");
      this.readArcs(first, (input) => (symbol === 0 ? isSilent[input] : input === symbol));
    }
    const at = this.indexAt(place);
    this.endState(view.getUint16(at, true) === NO_SYMBOL && view.getUint32(at + 2, true) !== NO_TARGET, at + 2);
  }

  private readPlainState(place: number): void {
    const at = this.transitionAt(place);
    if (place >= this.transitionCount || this.view.getUint16(at, true) !== NO_SYMBOL)
      throw damaged("an arc leads to no state");
    this.readArcs(place + 1, (input) => input !== NO_SYMBOL);
    this.endState(this.view.getUint32(at + 4, true) === 1, at + 8);
  }

  private readArcs(first: number, belongs: (input: number) => boolean): void {
    const { view, symbols, states } = this;
    for (let entry = first; entry < this.transitionCount; entry++) {
      const at = this.transitionAt(entry);
      if (!belongs(view.getUint16(at, true))) return;
      const [lower, upper] = [symbols[view.getUint16(at, true)], symbols[view.getUint16(at + 2, true)]];
      const target = view.getUint32(at + 4, true);
      if (upper === undefined || lower === undefined || (upper === IDENTITY) !== (lower === IDENTITY))
        throw damaged("an arc has no valid symbols");
      if (++this.arcsRead > this.transitionCount || target === NO_TARGET)
        throw damaged("its states overlap or lead nowhere");
      if (!states.has(target)) states.set(target, states.size);
      this.rows.arc(this.pairs.pair(upper, lower, this.weightAt(at + 8)), states.get(target) as number);
    }
  }

  private endState(isFinal: boolean, weightPlace: number): void {
    const weight = isFinal ? this.weightAt(weightPlace) : 0;
    if (weight !== 0) this.rows.arc(this.pairs.pair(EPSILON, EPSILON, weight), 1);
    this.rows.endState(isFinal && weight === 0);
  }

  private weightAt(at: number): number {
    const stored = this.isWeighted ? this.view.getFloat32(at, true) : 0;
    return stored === 0 ? 0 : remembered(this.weights, stored, decimal);
  }
}
