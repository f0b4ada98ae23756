import { EPSILON } from "../../core/alphabet";
import { type ArcSink, groupBy } from "../../core/builder";
import type { InputIndex } from "../../core/input-order";
import { type LazyFsa, materialize } from "../../core/lazy";
import { type Fst, IDENTITY, isOther, type Pair, PairAlphabet, type Side, UNKNOWN } from "../../core/pairs";
import { remembered } from "../../tables/collections";
import { IntList, withRoomFor } from "../../tables/int-list";
import { PairMap } from "../../tables/pair-map";
import { decodeUtf8 } from "../bytes";
import { damaged, FormatError, startsWith } from "../format-error";
import { readHeader } from "../hfst/header";
import {
  goesWithEpsilon,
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
export function withoutHfstHeader(bytes: Uint8Array): Uint8Array {
  if (!startsWith(bytes, HFST_MAGIC)) return bytes;
  const { type, length, metadata } = readHeader(bytes);
  if (metadata?.has("need-separators")) throw new FormatError("this is a tokenizer: load it with the whole library");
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

/** Whether a file has an HFST3 header that says so. */
export const isOptimizedFile = (bytes: Uint8Array): boolean =>
  startsWith(bytes, HFST_MAGIC) && readHeader(bytes).type.startsWith("HFST_OL");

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
  return readOptimizedTables(withoutHfstHeader(file));
}

/** What follows the HFST3 header. In a pmatch archive, a later machine has no symbols of its own, and takes those of the `first`. */
export function readOptimizedTables(bytes: Uint8Array, first: Uint8Array = bytes): Fst {
  return materialize(new Tables(bytes, first).withOwners(), { maxStates: Infinity });
}

/** The same, as a lazy machine. It costs nothing to open, but damage to a state shows only when that is reached. */
export const viewOptimizedTables = (bytes: Uint8Array, first: Uint8Array): LazyFsa<Pair> => new Tables(bytes, first);

/** A whole file as such a lazy machine, whose `input` side is the file's. */
export function viewHfstol(file: Uint8Array, input: Side): LazyFsa<Pair> {
  const bytes = withoutHfstHeader(file);
  return new Tables(bytes, bytes, input);
}

/** How long the tables at the start of `bytes` claim to be. It is all of them if they are cut off, which reading will tell. */
export function optimizedLength(bytes: Uint8Array): number {
  if (bytes.length < HEADER_LENGTH) return bytes.length;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = HEADER_LENGTH;
  for (let symbols = view.getUint16(2, true); symbols > 0; symbols--) at = bytes.indexOf(0, at) + 1 || bytes.length;
  const transition = transitionLength(view.getUint32(WEIGHTED_AT, true) !== 0);
  return at + view.getUint32(4, true) * INDEX_ENTRY + view.getUint32(8, true) * transition;
}

/** A file's table of symbols. */
interface ListedSymbols {
  /** It has no labels, and lends its symbols. */
  readonly pairs: PairAlphabet;
  /** Our number for each of the file's symbols, and whether it goes with epsilon. */
  readonly numbers: readonly number[];
  readonly isSilent: readonly boolean[];
  readonly inputCount: number;
  /** Where the table ends. */
  readonly end: number;
}

function symbolsOf(bytes: Uint8Array): ListedSymbols {
  if (bytes.length < HEADER_LENGTH) throw damaged("it is cut off in its header");
  const names: string[] = [];
  let at = HEADER_LENGTH;
  for (let symbol = 0; symbol < bytes[2] + bytes[3] * 256; symbol++) {
    const end = bytes.indexOf(0, at);
    if (end < 0) throw damaged("it is cut off in its symbols");
    names.push(symbol === 0 ? "" : decodeUtf8(bytes.subarray(at, end)));
    at = end + 1;
  }
  const pairs = new PairAlphabet();
  const numbers = names.map((name) => pairs.symbol(name));
  return { pairs, numbers, isSilent: names.map(goesWithEpsilon), inputCount: bytes[0] + bytes[1] * 256, end: at };
}

/** An archive may have hundreds of networks, so the table that they share is read once. */
const sharedSymbols = new WeakMap<Uint8Array, ListedSymbols>();

/** The end of all weighted final states. It has no place in the file. */
const END = 1;

class Tables implements LazyFsa<Pair>, InputIndex {
  readonly alphabet: PairAlphabet;
  readonly construction = "reading";
  private readonly view: DataView;
  private readonly symbols: ListedSymbols;
  private readonly isWeighted: boolean;
  private readonly indexCount: number;
  private readonly transitionCount: number;
  private readonly indexStart: number;
  private readonly transitionStart: number;
  /** The place of each of our states, and by place its number plus one. */
  private readonly places = new IntList();
  private readonly states = new PairMap();
  private owners: ReturnType<typeof groupBy> | undefined;
  /** The arcs of the states that have been read, each once. There are more than the file has only if its states overlap. */
  private arcsRead = 0;
  private wasRead: Int32Array = new Int32Array(0);
  private isFirstReading = true;

  constructor(
    private readonly bytes: Uint8Array,
    first: Uint8Array,
    readonly input: Side = "lower",
  ) {
    const own = symbolsOf(bytes);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.symbols = own.numbers.length > 0 ? own : remembered(sharedSymbols, first, symbolsOf);
    this.alphabet = this.symbols.pairs.blank();
    this.view = view;
    this.isWeighted = view.getUint32(WEIGHTED_AT, true) !== 0;
    this.indexCount = view.getUint32(4, true);
    this.transitionCount = view.getUint32(8, true);
    this.indexStart = own.end;
    this.transitionStart = own.end + this.indexCount * INDEX_ENTRY;
    const end = this.transitionAt(this.transitionCount);
    if (end > bytes.length) throw damaged("it is cut off, or claims tables longer than itself");
    if (startsWith(bytes.subarray(end), HFST_MAGIC))
      throw new FormatError("the file holds several machines: take one out with hfst-head or hfst-split");
    if (end < bytes.length) throw damaged("it goes on after its tables");
    this.stateAt(0);
    this.places.push(NO_TARGET);
  }

  get stateCount(): number {
    return this.places.length;
  }

  /** Each index entry belongs to the state s + 1 places before it. Where all states will be read, grouping them spares a scan for each. */
  withOwners(): this {
    const { view, indexCount } = this;
    const owners = new Int32Array(indexCount).map((_zero, entry) => {
      const owner = entry - 1 - view.getUint16(this.indexAt(entry), true);
      return view.getUint16(this.indexAt(entry), true) === NO_SYMBOL || owner < 0 ? indexCount : owner;
    });
    this.owners = groupBy(owners, indexCount + 1);
    return this;
  }

  expand(state: number, sink: ArcSink): boolean {
    const place = this.places.items[state] >>> 0;
    if (state === END) return true;
    if (state >= this.wasRead.length) this.wasRead = withRoomFor(state, this.wasRead);
    this.isFirstReading = this.wasRead[state]++ === 0;
    if (place >= TRANSITIONS) return this.readPlainState(place - TRANSITIONS, sink);
    if (place < this.indexCount) return this.readIndexedState(place, sink);
    throw damaged("an arc leads out of the index");
  }

  get readable(): string[] {
    const { pairs, numbers, isSilent, inputCount } = this.symbols;
    const read = numbers.filter((symbol, number) => number < inputCount && !isSilent[number] && !isOther(symbol));
    return read.map((symbol) => pairs.symbols[symbol]);
  }

  /** An entry that leads nowhere may have any bits for its weight. A final state in the index has its weight for a target. */
  get hasNegativeWeights(): boolean {
    const { view, bytes, isWeighted } = this;
    if (!isWeighted) return false;
    for (let at = this.indexStart; at < this.transitionStart; at += INDEX_ENTRY)
      if (view.getUint16(at, true) === NO_SYMBOL && view.getFloat32(at + 2, true) < 0) return true;
    // There may be fifty million weights, and the byte with the sign is quicker to read than the number.
    for (let at = this.transitionStart, step = transitionLength(true); at < bytes.length; at += step)
      if (
        bytes[at + step - 1] >= 0x80 &&
        view.getFloat32(at + 8, true) < 0 &&
        view.getUint32(at + 4, true) !== NO_TARGET
      )
        return true;
    return false;
  }

  expandOn(state: number, symbol: number, sink: ArcSink): boolean {
    const place = this.places.items[state] >>> 0;
    const { numbers, isSilent } = this.symbols;
    if (state === END) return true;
    this.isFirstReading = false;
    const wanted: ArcSink = {
      arc: (label, target) => {
        const read = this.alphabet[this.input](label);
        if ((isSilent[numbers.indexOf(read)] ? EPSILON : isOther(read) ? UNKNOWN : read) === symbol)
          sink.arc(label, target);
      },
    };
    if (place >= TRANSITIONS) return this.readPlainState(place - TRANSITIONS, wanted);
    if (place >= this.indexCount) throw damaged("an arc leads out of the index");
    for (const read of symbol === UNKNOWN ? [UNKNOWN, IDENTITY] : [symbol]) {
      const number = numbers.indexOf(read);
      const entry = place + 1 + number;
      if (number >= 0 && entry < this.indexCount && this.view.getUint16(this.indexAt(entry), true) === number)
        this.readEntry(entry, sink);
    }
    return this.endsInIndex(place, wanted);
  }

  private stateAt(place: number): number {
    const known = this.states.get(place | 0, 0);
    if (known > 0) return known - 1;
    this.places.push(place);
    this.states.add(place | 0, 0, this.places.length);
    return this.places.length - 1;
  }

  private indexAt(entry: number): number {
    return this.indexStart + entry * INDEX_ENTRY;
  }

  private transitionAt(entry: number): number {
    return this.transitionStart + entry * transitionLength(this.isWeighted);
  }

  private readIndexedState(place: number, sink: ArcSink): boolean {
    const { view, owners } = this;
    if (owners !== undefined)
      for (let at = owners.offsets[place]; at < owners.offsets[place + 1]; at++) this.readEntry(owners.order[at], sink);
    else
      for (
        let entry = place + 1, end = Math.min(entry + this.symbols.inputCount, this.indexCount);
        entry < end;
        entry++
      )
        if (view.getUint16(this.indexAt(entry), true) === entry - 1 - place) this.readEntry(entry, sink);
    return this.endsInIndex(place, sink);
  }

  private endsInIndex(place: number, sink: ArcSink): boolean {
    const { view } = this;
    const at = this.indexAt(place);
    return (
      view.getUint16(at, true) === NO_SYMBOL && view.getUint32(at + 2, true) !== NO_TARGET && this.ends(at + 2, sink)
    );
  }

  private readEntry(entry: number, sink: ArcSink): void {
    const first = this.view.getUint32(this.indexAt(entry) + 2, true) - TRANSITIONS;
    if (first < 0 || first >= this.transitionCount) throw damaged("the index points out of the transitions");
    this.readArcs(first, this.view.getUint16(this.indexAt(entry), true), sink);
  }

  private readPlainState(place: number, sink: ArcSink): boolean {
    const at = this.transitionAt(place);
    if (place >= this.transitionCount || this.view.getUint16(at, true) !== NO_SYMBOL)
      throw damaged("an arc leads to no state");
    this.readArcs(place + 1, undefined, sink);
    return this.view.getUint32(at + 4, true) === 1 && this.ends(at + 8, sink);
  }

  /** The transitions from `first` on that the index lists under `key`. With no key, all up to the next state. */
  private readArcs(first: number, key: number | undefined, sink: ArcSink): void {
    const { view } = this;
    const { numbers, isSilent } = this.symbols;
    for (let entry = first; entry < this.transitionCount; entry++) {
      const at = this.transitionAt(entry);
      const input = view.getUint16(at, true);
      if (key === undefined ? input === NO_SYMBOL : key === 0 ? !isSilent[input] : input !== key) return;
      const output = view.getUint16(at + 2, true);
      const lower = numbers[this.input === "lower" ? input : output];
      const upper = numbers[this.input === "lower" ? output : input];
      const target = view.getUint32(at + 4, true);
      if (upper === undefined || lower === undefined || (upper === IDENTITY) !== (lower === IDENTITY))
        throw damaged("an arc has no valid symbols");
      if ((this.isFirstReading && ++this.arcsRead > this.transitionCount) || target === NO_TARGET)
        throw damaged("its states overlap or lead nowhere");
      sink.arc(this.alphabet.pair(upper, lower, this.weightAt(at + 8)), this.stateAt(target));
    }
  }

  /** Whether a state that is final in the file is so here. One with a weight gets an arc to `END` instead. */
  private ends(weightPlace: number, sink: ArcSink): boolean {
    const weight = this.weightAt(weightPlace);
    if (weight !== 0) sink.arc(this.alphabet.pair(EPSILON, EPSILON, weight), END);
    return weight === 0;
  }

  private weightAt(at: number): number {
    const stored = this.isWeighted ? this.view.getFloat32(at, true) : 0;
    return stored === 0 ? 0 : decimal(stored);
  }
}
