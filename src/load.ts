import { TransducerGrammar } from "../compile/grammar/transducer-grammar";
import { loadGrammar } from "../compile/load-grammar";
import { decodeSource } from "../compile/source/decode";
import { errorIn } from "../compile/source/diagnostics";
import { FormatError } from "../fsa/formats/format-error";
import { readMachine } from "../fsa/formats/machine-files";
import { isMfst } from "../fsa/formats/mfst";
import { invert } from "../fsa/invert";
import { Morphology } from "./morphology";
import { type LoadOptions, limitsOf } from "./options";

/**
 * Opens a machine file of any format, which its content tells. The machine may be a view of `bytes`, so leave them
 * unchanged. Throws a `FormatError` if they are damaged.
 */
export function load(bytes: Uint8Array | ArrayBuffer, options: LoadOptions = {}): Morphology {
  return loadNamed("machine", ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes), options);
}

function loadNamed(name: string, bytes: Uint8Array, options: LoadOptions): Morphology {
  if (isMfst(bytes) && !options.invert)
    return new Morphology(loadGrammar(bytes, limitsOf(options), options.formalisms), options);
  const fst = readMachine(bytes, (text) => decodeSource(name, text, options.encoding).text);
  return new Morphology(new TransducerGrammar(() => (options.invert ? invert(fst) : fst)), options);
}

/** `load`, with the file's name in any error. */
export function loadFile(name: string, bytes: Uint8Array, options: LoadOptions): Morphology {
  try {
    return loadNamed(name, bytes, options);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw error.line === undefined
      ? new FormatError(`${name}: ${error.message}`)
      : errorIn({ file: name, line: error.line, column: 1 }, error.message);
  }
}
