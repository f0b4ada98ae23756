import { loadGrammar } from "../compile/stored-grammar";
import { Morphology } from "./morphology";
import { type LoadOptions, limitsOf } from "./options";

/** Opens a machine file. The machine is a view of `bytes`, so leave them unchanged. Throws a `FormatError` if they are damaged. */
export function load(bytes: Uint8Array | ArrayBuffer, options: LoadOptions = {}): Morphology {
  return new Morphology(
    loadGrammar(ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes), limitsOf(options)),
    options,
  );
}
