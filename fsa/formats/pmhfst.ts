// A `.pmhfst` file is an HFST archive of weighted machines in the optimized lookup format, whose input is the text. The first
// is named TOP, and its header holds the settings. It lists the symbols of all, and the others list none.

import { type AnyFst, materialize } from "../core/lazy";
import { pairsOf } from "../core/pairs";
import { calleeOf } from "../match/marks";
import { isSettingName, RULESET_DEFAULTS, type Ruleset, TOP_NETWORK } from "../match/ruleset";
import { indexOfText } from "./bytes";
import { damaged, FormatError, startsWith } from "./format-error";
import { readHeader, writeHeader } from "./hfst/header";
import { HFST_MAGIC } from "./hfstol/layout";
import { optimizedLength, viewOptimizedTables } from "./hfstol/read";
import { writeOptimizedTables } from "./hfstol/write";

/** How far into an old file, whose header has no settings, a mark is looked for among the symbols. */
const SYMBOLS_WITHIN = 1 << 18;

/** A sound archive that uses a part of pmatch which Morphata leaves out. */
export class UnsupportedRulesetError extends FormatError {}

export function isPmhfst(bytes: Uint8Array): boolean {
  if (!startsWith(bytes, HFST_MAGIC)) return false;
  const { type, name, metadata } = readHeader(bytes);
  if (type !== "HFST_OLW" || name !== TOP_NETWORK) return false;
  return metadata?.has("need-separators") || indexOfText(bytes.subarray(0, SYMBOLS_WITHIN), "@PMATCH_") >= 0;
}

/** The networks are views of `bytes`, and each state is read when it is first reached. */
export function readPmhfst(bytes: Uint8Array): Ruleset {
  const networks = new Map<string, AnyFst>();
  let first: Uint8Array | undefined;
  for (let rest = bytes; rest.length > 0; ) {
    if (!startsWith(rest, HFST_MAGIC)) throw damaged("it goes on after its last machine");
    const { name, type, length } = readHeader(rest);
    if (type !== "HFST_OLW") throw damaged(`its network ${name} has the type ${type}`);
    const tables = rest.subarray(length, length + optimizedLength(rest.subarray(length)));
    first ??= tables;
    networks.set(name, viewOptimizedTables(tables, first));
    rest = rest.subarray(length + tables.length);
  }
  checkSymbols(networks);
  const written = [...(readHeader(bytes).metadata ?? [])].filter(([key]) => isSettingName(key));
  const faulty = written.find(([key, value]) => key.startsWith("max-") && !/^\d+$/.test(value));
  if (faulty !== undefined) throw damaged(`its setting ${faulty[0]} is no number`);
  return { networks, settings: { ...RULESET_DEFAULTS, ...Object.fromEntries(written) } };
}

function checkSymbols(networks: ReadonlyMap<string, AnyFst>): void {
  const [symbols, ...others] = Array.from(networks.values(), (network) => pairsOf(network).symbols);
  if (others.some((list) => list.length !== symbols.length || list.some((name, at) => name !== symbols[at])))
    throw new UnsupportedRulesetError(
      "its networks each have their own symbols, as in very old files: compile it again",
    );
  if (symbols.some((symbol) => symbol.startsWith("@PMATCH_CAPTURE")))
    throw new UnsupportedRulesetError("its script uses Capture(), which is not supported");
  const missing = symbols.map(calleeOf).find((name) => name !== undefined && !networks.has(name));
  if (missing !== undefined) throw damaged(`it lacks the network ${missing}`);
}

/** The bytes of a `.pmhfst` file, in parts that a caller can write one by one. Weights are rounded to 32 bits. */
export function pmhfstParts({ networks, settings }: Ruleset): Uint8Array[] {
  return [...networks].flatMap(([name, network]) => {
    const fst = materialize(network, { maxStates: Infinity });
    const metadata = new Map(name === TOP_NETWORK ? Object.entries(settings) : []);
    return [
      writeHeader({ name, type: "HFST_OLW", metadata, fst }),
      writeOptimizedTables(fst, "lower", true, name === TOP_NETWORK ? "first" : "later"),
    ];
  });
}
