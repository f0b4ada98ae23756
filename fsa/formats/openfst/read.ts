import { EPSILON } from "../../core/alphabet";
import { START } from "../../core/automaton";
import { RowBuilder } from "../../core/builder";
import { IDENTITY, PairAlphabet } from "../../core/pairs";
import { decodeUtf8 } from "../bytes";
import { BackendError, damaged, FormatError, startsWith } from "../format-error";
import { EPSILON_NAME } from "../hfstol/layout";
import { decimal } from "../hfstol/read";
import type { ReadMachine, Warn } from "../named-machine";
import {
  ARC,
  CONST_STATE,
  HAS_INPUT_SYMBOLS,
  HAS_OUTPUT_SYMBOLS,
  IS_ALIGNED,
  OPENFST_MAGIC,
  SYMBOLS_MAGIC,
  VECTOR_STATE,
} from "./layout";

const NO_START = -1;
const IS_ACCEPTOR = 0x10000;
const ALIGNMENT = 16;

/** Our symbol for each key. */
type SymbolTable = readonly number[];

/** Where each state's final weight and arcs stand. */
interface Places {
  readonly finalAt: Uint32Array;
  readonly arcsAt: Uint32Array;
  readonly arcCounts: Uint32Array;
}

/** The machine at the start of `bytes`. Its input side is upper. Where it has no symbol table, numbers name the symbols. */
export const readOpenFst = (bytes: Uint8Array, warn?: Warn): ReadMachine => new Reader(bytes).read(warn);

class Reader {
  private readonly view: DataView;
  private readonly pairs = new PairAlphabet();
  private isFromHfst = false;
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  read(warn?: Warn): ReadMachine {
    this.expect(OPENFST_MAGIC, "an OpenFst machine");
    const [layout, arcType] = [this.string(), this.string()];
    if (!/^\w+ \w+$/.test(`${layout} ${arcType}`)) throw damaged("its header names no type");
    if (arcType !== "standard") throw new BackendError(`OpenFst with ${arcType} arcs`, "fstmap --map_type=to_std");
    if (layout !== "vector" && layout !== "const")
      throw new FormatError(`this OpenFst file is of the type ${layout}: convert it with fstconvert --fst_type=vector`);
    const [_version, flags, properties, _moreProperties] = [this.int(), this.int(), this.int(), this.int()];
    const [start, stateCount, arcCount] = [this.long(), this.long(), this.long()];
    const inputs = flags & HAS_INPUT_SYMBOLS ? this.symbolTable() : undefined;
    let outputs = flags & HAS_OUTPUT_SYMBOLS ? this.symbolTable() : undefined;
    if (stateCount < 0 || stateCount * VECTOR_STATE > this.bytes.length)
      throw damaged("it is cut off, or claims more states than it holds");
    if (start < NO_START || start >= stateCount) throw damaged("its start is not among its states");
    const places =
      layout === "vector"
        ? this.vectorPlaces(stateCount)
        : this.constPlaces(stateCount, arcCount, (flags & IS_ALIGNED) !== 0);
    if (inputs !== undefined && outputs === undefined) {
      const isShared = this.isFromHfst || (properties & IS_ACCEPTOR) !== 0;
      if (isShared || this.namesAllOutputs(inputs, places)) outputs = inputs;
      if (!isShared)
        warn?.(
          `this OpenFst file has no output symbols, so ${outputs ? "its input symbols stand for both sides, as in HFST" : "numbers stand for them"}: compile it with --keep_osymbols`,
        );
    }
    const rows = new RowBuilder(Math.floor(this.at / ARC));
    if (start === NO_START) rows.endState(false);
    else this.readStates(rows, places, start, inputs, outputs);
    return { name: "", fst: rows.build(this.pairs), length: this.at };
  }

  private readStates(
    rows: RowBuilder,
    places: Places,
    start: number,
    inputs?: SymbolTable,
    outputs?: SymbolTable,
  ): void {
    const { view, pairs } = this;
    const { finalAt, arcsAt, arcCounts } = places;
    // The start and state 0 trade numbers. One more state ends all those with a final weight.
    const traded = (state: number): number => (state === start ? START : state === START ? start : state);
    const weightedEnd = finalAt.length;
    let hasFinalWeights = false;
    for (let number = 0; number < weightedEnd; number++) {
      const state = traded(number);
      for (let at = arcsAt[state], end = at + arcCounts[state] * ARC; at < end; at += ARC) {
        const upper = this.symbolAt(at, inputs);
        const lower = this.symbolAt(at + 4, outputs);
        const weight = this.weightAt(at + 8);
        const target = view.getInt32(at + 12, true);
        if (upper === undefined || lower === undefined || (upper === IDENTITY) !== (lower === IDENTITY))
          throw damaged("an arc has no valid symbols");
        if (target < 0 || target >= weightedEnd) throw damaged("an arc names a state that is not there");
        if (weight !== Infinity) rows.arc(pairs.pair(upper, lower, weight), traded(target));
      }
      const weight = this.weightAt(finalAt[state]);
      if (weight !== 0 && weight !== Infinity) {
        rows.arc(pairs.pair(EPSILON, EPSILON, weight), weightedEnd);
        hasFinalWeights = true;
      }
      rows.endState(weight === 0);
    }
    if (hasFinalWeights) rows.endState(true);
  }

  private namesAllOutputs(table: SymbolTable, { arcsAt, arcCounts }: Places): boolean {
    return arcsAt.every((first, state) => {
      for (let arc = 0; arc < arcCounts[state]; arc++)
        if (this.symbolAt(first + arc * ARC + 4, table) === undefined) return false;
      return true;
    });
  }

  private vectorPlaces(stateCount: number): Places {
    const places = blankPlaces(stateCount);
    for (let state = 0; state < stateCount; state++) {
      places.finalAt[state] = this.take(4);
      const count = this.long();
      places.arcsAt[state] = this.take(count * ARC);
      places.arcCounts[state] = count;
    }
    return places;
  }

  private constPlaces(stateCount: number, arcCount: number, isAligned: boolean): Places {
    const table = (length: number): number => {
      if (isAligned) this.take(-this.at & (ALIGNMENT - 1));
      return this.take(length);
    };
    const [statesAt, arcsAt] = [table(stateCount * CONST_STATE), table(arcCount * ARC)];
    const places = blankPlaces(stateCount);
    for (let state = 0, first = 0; state < stateCount; first += places.arcCounts[state++]) {
      const at = statesAt + state * CONST_STATE;
      places.finalAt[state] = at;
      places.arcsAt[state] = arcsAt + first * ARC;
      places.arcCounts[state] = this.view.getUint32(at + 8, true);
      if (this.view.getUint32(at + 4, true) !== first || first + places.arcCounts[state] > arcCount)
        throw damaged("its states overlap or lead out of its arcs");
    }
    return places;
  }

  private symbolTable(): SymbolTable {
    this.expect(SYMBOLS_MAGIC, "a symbol table");
    const [_name, _nextKey, count] = [this.string(), this.long(), this.long()];
    const table = [EPSILON];
    for (let index = 0; index < count; index++) {
      const [name, key] = [this.string(), this.long()];
      if (name === EPSILON_NAME) this.isFromHfst = true;
      table[key] = key === 0 || name === EPSILON_NAME ? EPSILON : this.pairs.symbol(name);
    }
    return table;
  }

  private symbolAt(at: number, table: SymbolTable | undefined): number | undefined {
    const key = this.view.getInt32(at, true);
    if (table !== undefined) return table[key];
    return key === 0 ? EPSILON : this.pairs.symbol(String(key));
  }

  private weightAt(at: number): number {
    const stored = this.view.getFloat32(at, true);
    return stored === 0 || stored === Infinity ? stored : decimal(stored);
  }

  /** Passes over `length` bytes, and tells where they start. */
  private take(length: number): number {
    if (length < 0 || this.at + length > this.bytes.length)
      throw damaged("it is cut off, or claims more than it holds");
    this.at += length;
    return this.at - length;
  }

  private expect(magic: string, what: string): void {
    if (!startsWith(this.bytes.subarray(this.take(magic.length)), magic)) throw damaged(`${what} is missing`);
  }

  private int(): number {
    return this.view.getInt32(this.take(4), true);
  }

  private long(): number {
    const at = this.take(8);
    return this.view.getUint32(at, true) + this.view.getInt32(at + 4, true) * 2 ** 32;
  }

  private string(): string {
    const start = this.take(this.int());
    return decodeUtf8(this.bytes.subarray(start, this.at));
  }
}

function blankPlaces(stateCount: number): Places {
  const [finalAt, arcsAt, arcCounts] = Array.from({ length: 3 }, () => new Uint32Array(stateCount));
  return { finalAt, arcsAt, arcCounts };
}
