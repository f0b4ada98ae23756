import { CombiningAlphabet } from "../core/combining";
import type { AnyFst } from "../core/lazy";
import { isWeighted } from "../core/pairs";
import { overPairs, unweighted } from "../core/relabel";
import { minimize } from "../ops/minimize";
import { joinBytes } from "./bytes";
import { readFomaText, writeFomaText } from "./foma-text";
import { FormatError } from "./format-error";
import { gzip } from "./gzip";
import type { NamedMachine, Warn } from "./named-machine";

// A foma binary is the text of one network after another, gzipped.

/** The networks of the unpacked `bytes` in their order, where `save stack` puts the top of the stack last. */
export function readFomaNetworks(bytes: Uint8Array): NamedMachine[] {
  const machines: NamedMachine[] = [];
  for (let at = 0; at < bytes.length; ) {
    const { name, fst, length } = readFomaText(bytes.subarray(at), new CombiningAlphabet());
    machines.push({ name, fst });
    at += length;
  }
  return machines;
}

/** A foma binary, as `save stack` and `save defined` write it. `warn` is told if weights are lost. */
export function writeFomaNetworks(
  networks: readonly { readonly name: string; readonly fst: AnyFst<unknown, unknown> }[],
  warn?: Warn,
): Uint8Array {
  const machines = networks.map(({ name, fst }) => ({ name, fst: overPairs(fst) }));
  if (machines.length === 0) throw new FormatError("a foma binary must hold at least one network");
  if (machines.some(({ fst }) => isWeighted(fst))) warn?.("a foma binary holds no weights, so they are left out");
  const texts = machines.map(({ name, fst }) =>
    writeFomaText(name || "morphata", isWeighted(fst) ? minimize(unweighted(fst)) : fst),
  );
  return gzip(joinBytes(texts));
}
