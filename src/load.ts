import { loadGrammar } from "../compile/formalisms";
import { TransducerGrammar } from "../compile/grammar/transducer-grammar";
import { TokenizerGrammar } from "../compile/pmatch/grammar";
import { decodeSource } from "../compile/source/decode";
import { type Diagnostic, Diagnostics, errorIn, UsageError } from "../compile/source/diagnostics";
import { SpellerGrammar } from "../compile/speller/grammar";
import { isRuleArchive } from "../compile/twolevel/rule-archive";
import { BOUNDARY_SYMBOL, type Fst } from "../fsa/core/pairs";
import { ATT_STARTS } from "../fsa/formats/att/read";
import { indexOfText } from "../fsa/formats/bytes";
import { FormatError, startsWith } from "../fsa/formats/format-error";
import { readHfst } from "../fsa/formats/hfst/read";
import { HFST_MAGIC } from "../fsa/formats/hfstol/layout";
import { readMachine } from "../fsa/formats/machine-files";
import { isMfst } from "../fsa/formats/mfst";
import type { NamedMachine } from "../fsa/formats/named-machine";
import { isPmhfst, readPmhfst } from "../fsa/formats/pmhfst";
import { isZhfst, readZhfst } from "../fsa/formats/zhfst";
import { invert } from "../fsa/ops/invert";
import { Morphology } from "./morphology";
import { type CompileOptions, type LoadOptions, limitsOf } from "./options";

/**
 * Opens a machine file of any format, which its content tells. The machine may be a view of `bytes`, so leave them
 * unchanged. Throws a `FormatError` if they are damaged.
 */
export function load(bytes: Uint8Array | ArrayBuffer, options: LoadOptions = {}): Morphology {
  return loadNamed("machine", ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes), options);
}

const fileWarning = (file: string, message: string, line = 1): Diagnostic => ({
  file,
  line,
  column: 1,
  severity: "warning",
  code: "machine-file",
  message,
  text: "",
});

/** The transducer in a machine file, read as the options say. Throws a `FormatError`, which `namingFile` can place. */
export function readTransducer(
  name: string,
  bytes: Uint8Array,
  options: LoadOptions,
  warn: (warning: Diagnostic) => void,
): Fst {
  const { attStart, encoding } = options;
  if (isPmhfst(bytes) || isZhfst(bytes))
    throw new UsageError(
      `${name} is a ${isZhfst(bytes) ? "speller" : "tokenizer"}, and cannot be inverted or joined with other files`,
    );
  if (attStart !== undefined && !ATT_STARTS.includes(attStart))
    throw new UsageError(`attStart must be one of ${ATT_STARTS.join(", ")}`);
  const fst = readMachine(bytes, {
    attStart,
    decode: (text) => decodeSource(name, text, encoding).text,
    onWarning: (message, line) => warn(fileWarning(name, message, line)),
  });
  return options.invert ? invert(fst) : fst;
}

/** How far into a file the symbols of its first machine are looked for. */
const SYMBOLS_WITHIN = 1 << 18;

/** The rules in a file of hfst-twolc's, or undefined for any other machine file, which is seldom read to find out. */
export function readRuleArchive(bytes: Uint8Array): NamedMachine[] | undefined {
  if (!startsWith(bytes, HFST_MAGIC) || indexOfText(bytes.subarray(0, SYMBOLS_WITHIN), BOUNDARY_SYMBOL) < 0)
    return undefined;
  const machines = readHfst(bytes);
  return isRuleArchive(machines) ? machines : undefined;
}

function loadNamed(name: string, bytes: Uint8Array, options: CompileOptions): Morphology {
  if (isMfst(bytes) && !options.invert)
    return new Morphology(loadGrammar(bytes, limitsOf(options), options.formalisms), options);
  if (isPmhfst(bytes) && !options.invert) return new Morphology(new TokenizerGrammar(readPmhfst(bytes)), options);
  const diagnostics = new Diagnostics(options.silence);
  if (isZhfst(bytes) && !options.invert) {
    const speller = readZhfst(bytes, (message) => diagnostics.adopt([fileWarning(name, message)]), options.unpacker);
    return new Morphology(new SpellerGrammar(speller), options, diagnostics.takeWarnings(options.strict));
  }
  const fst = readTransducer(name, bytes, options, (warning) => diagnostics.adopt([warning]));
  return new Morphology(new TransducerGrammar(() => fst), options, diagnostics.takeWarnings(options.strict));
}

/** `load`, with the file's name in any error. */
export function loadFile(name: string, bytes: Uint8Array, options: CompileOptions): Morphology {
  return namingFile(name, () => loadNamed(name, bytes, options));
}

/** Runs `read`, and puts the file's name into any `FormatError`. */
export function namingFile<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw error.line === undefined
      ? new FormatError(`${name}: ${error.message}`)
      : errorIn({ file: name, line: error.line, column: 1 }, error.message);
  }
}
