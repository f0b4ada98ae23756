import { checkChoice } from "../core/check-choice";
import { isEqualityFlag } from "../core/flags";
import type { AnyFst } from "../core/lazy";
import { DEFAULT_BUDGET } from "../core/limits";
import { type Fst, pairsOf, usedPairs } from "../core/pairs";
import { overPairs } from "../core/relabel";
import { ATT_STARTS, type AttOptions, readAtt, readAttSections } from "./att/read";
import { writeAtt } from "./att/write";
import { hasUndecodedSymbols } from "./bytes";
import { readFomaNetworks, writeFomaNetworks } from "./foma";
import { isFoma } from "./foma-text";
import { FormatError, startsWith } from "./format-error";
import { gunzip, isGzip } from "./gzip";
import { readHfst } from "./hfst/read";
import { writeHfst } from "./hfst/write";
import { HFST_MAGIC } from "./hfstol/layout";
import { decimal, isHfstol } from "./hfstol/read";
import { writeHfstol } from "./hfstol/write";
import { isLttoolbox } from "./lttoolbox/layout";
import { readLttoolbox } from "./lttoolbox/read";
import { toDictionary } from "./lttoolbox/sections";
import { writeLttoolbox } from "./lttoolbox/write";
import { isMfst, readMfst, type Sections, writeMfst } from "./mfst";
import type { NamedMachine, Warn } from "./named-machine";
import { isOpenFst } from "./openfst/layout";
import { readPrologNetworks } from "./prolog";
import { getTransducer, putFst, putJson } from "./sections";

/** The formats that hold a transducer, named by their extensions. */
export const MACHINE_FORMATS = ["mfst", "att", "hfstol", "fst", "hfst", "bin"] as const;
export type MachineFormat = (typeof MACHINE_FORMATS)[number];

type Decode = (text: Uint8Array) => string;

export interface ReadOptions extends AttOptions {
  /** Decodes the formats that are text. By default they are UTF-8. */
  readonly decode?: Decode;
}

const decodeUtf8: Decode = (bytes) => new TextDecoder().decode(bytes);

/** How far into a text its first fact or state is looked for. */
const START_LENGTH = 4096;

function textFormatOf(bytes: Uint8Array): "att" | "prolog" | undefined {
  // Text has one or two bytes a character, perhaps after a byte-order mark.
  const start = String.fromCharCode(...bytes.subarray(0, START_LENGTH)).replace(
    /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g,
    "",
  );
  if (/^\s*(?:\d+|--)(?:\s|$)/.test(start)) return "att";
  return /^\s*(?:[#%].*[\r\n]\s*)*network\(/.test(start) ? "prolog" : undefined;
}

function unpack(bytes: Uint8Array): Uint8Array {
  if (!isGzip(bytes)) return bytes;
  return gunzip(bytes, (first) => {
    if (!isFoma(first) && textFormatOf(first) === undefined)
      throw new FormatError("this gzip file holds no foma network, AT&T text or Prolog network");
  });
}

/** Whether the content is that of a machine file that no source could pass for. */
export const isBinaryMachine = (bytes: Uint8Array): boolean =>
  isMfst(bytes) ||
  isGzip(bytes) ||
  isFoma(bytes) ||
  isOpenFst(bytes) ||
  isLttoolbox(bytes) ||
  startsWith(bytes, HFST_MAGIC);

export const isMachineFile = (bytes: Uint8Array): boolean =>
  isBinaryMachine(bytes) || isHfstol(bytes) || textFormatOf(bytes) !== undefined;

const unnamed = (fst: Fst): NamedMachine => ({ name: "", fst });

function read(
  file: Uint8Array,
  { decode = decodeUtf8, onWarning, attStart }: ReadOptions,
  fromAtt: (text: string) => Fst[],
): NamedMachine[] {
  if (attStart !== undefined) checkChoice("attStart", attStart, ATT_STARTS);
  const bytes = unpack(file);
  if (isMfst(bytes)) return [unnamed(getTransducer(readMfst(bytes)))];
  if (isLttoolbox(bytes)) return [unnamed(readLttoolbox(bytes))];
  if (isFoma(bytes) || isHfstol(bytes) || isOpenFst(bytes)) {
    // An optimized file is an analyzer, and the others are generators.
    const machines = isFoma(bytes) ? readFomaNetworks(bytes) : readHfst(bytes, "lower", onWarning);
    if (hasUndecodedSymbols(machines, bytes))
      onWarning?.("some symbols are not in UTF-8, so their letters are lost: build the machine from sources in UTF-8");
    return machines.map(({ name, fst }) => ({ name, fst }));
  }
  if (bytes.length === 0) throw new FormatError("the file is empty");
  const format = textFormatOf(bytes);
  if (format === undefined)
    throw new FormatError("this is no machine file that Morphata knows, or it is damaged at its start");
  return format === "att" ? fromAtt(decode(bytes)).map(unnamed) : readPrologNetworks(decode(bytes), onWarning);
}

/** Each transducer of a file, in its order. The content tells the format. Throws a `FormatError` if it is damaged. */
export function readMachines(bytes: Uint8Array, options: ReadOptions = {}): NamedMachine[] {
  return read(bytes, options, (text) => readAttSections(text, options));
}

/** The last transducer of a file, which was the top of a saved stack, or the union of the sections of AT&T text. Otherwise as `readMachines`. */
export function readMachine(bytes: Uint8Array, decodeOrOptions: Decode | ReadOptions = {}): Fst {
  const options = typeof decodeOrOptions === "function" ? { decode: decodeOrOptions } : decodeOrOptions;
  const machines = read(bytes, options, (text) => [readAtt(text, options)]);
  if (machines.length > 1) {
    if (options.onWarning === undefined) throw new FormatError("the file holds several machines: save one alone");
    options.onWarning(`the file holds ${machines.length} machines, and only the last is used`);
  }
  return machines[machines.length - 1].fst;
}

const hasFineWeights = (fst: Fst): boolean =>
  usedPairs(fst).some(({ weight }) => !Number.isFinite(Math.fround(weight)) || decimal(Math.fround(weight)) !== weight);

function warnOfEqualityFlags(fst: Fst, warn?: Warn): void {
  const flag = pairsOf(fst).sigma.find(isEqualityFlag);
  if (flag !== undefined) warn?.(`foma obeys the flag ${flag}, but HFST takes it for an ordinary symbol`);
}

/** An `.hfst` file of HFST's usual type. `warn` is told of what the format loses. */
export function writeHfstArchive(machines: readonly NamedMachine[], warn?: Warn): Uint8Array {
  for (const { fst } of machines) warnOfEqualityFlags(fst, warn);
  if (machines.some(({ fst }) => hasFineWeights(fst)))
    warn?.("an HFST file holds weights to about seven digits, so they are rounded");
  return writeHfst(machines.map((machine) => ({ ...machine, type: "TROPICAL_OPENFST" })));
}

/** The bytes of a machine file. `warn` is told of what the format loses. */
export function writeMachine(
  machine: AnyFst<unknown, unknown>,
  format: MachineFormat,
  warn?: (message: string) => void,
  options: Pick<AttOptions, "epsilon"> = {},
): Uint8Array {
  checkChoice("the format", format, MACHINE_FORMATS);
  const fst = overPairs(machine);
  if (format === "hfst") return writeHfstArchive([unnamed(fst)], warn);
  if (format === "att") {
    warnOfEqualityFlags(fst, warn);
    return new TextEncoder().encode(writeAtt(fst, options));
  }
  if (format === "hfstol") {
    if (hasFineWeights(fst))
      warn?.("an optimized-lookup file holds weights to about seven digits, so they are rounded");
    return writeHfstol(fst);
  }
  if (format === "bin") {
    if (hasFineWeights(fst)) warn?.("an lttoolbox file holds weights to about eight digits, so they may be rounded");
    return writeLttoolbox(toDictionary(fst, true, DEFAULT_BUDGET, warn));
  }
  if (format === "fst") return writeFomaNetworks([unnamed(fst)], warn);
  const sections: Sections = new Map();
  putJson(sections, "formalism", "transducer");
  putFst(sections, "transducer", fst);
  return writeMfst(sections);
}
