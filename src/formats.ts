import { type Grammar, saveGrammar } from "../compile/grammar/grammar";
import type { Limits } from "../compile/source/context";
import { UsageError } from "../compile/source/diagnostics";
import { extensionOf } from "../compile/source/source";
import { compileSpeller, type SpellerOptions } from "../compile/speller/compile";
import { joinBytes } from "../fsa/formats/bytes";
import { MACHINE_FORMATS, writeMachine } from "../fsa/formats/machine-files";
import { pmhfstParts } from "../fsa/formats/pmhfst";
import { writeZhfst } from "../fsa/formats/zhfst";
import { invert } from "../fsa/ops/invert";
import { withFrequencies } from "./frequencies";

/** The formats that a grammar can be saved in, named by their extensions. */
const FORMATS = [...MACHINE_FORMATS, "pl", "pmhfst", "zhfst"] as const;
export type Format = (typeof FORMATS)[number];

export interface SaveOptions extends SpellerOptions {
  /** By default "mfst". */
  readonly format?: Format;
  /** Swaps analyses and words. An "hfstol" or "bin" file is then a generator. */
  readonly invert?: boolean;
  /** Saves a transducer whose analyses read `lemma+Tag+Tag`, whatever the grammar's own notation. */
  readonly tags?: boolean;
  /** Words with their counts, as `countWords` gives them. The transducer is weighted by them. */
  readonly frequencies?: Iterable<readonly [word: string, count: number]>;
  /** Told of what the format loses. */
  readonly onWarning?: (message: string) => void;
}

const ONLY_KNOWN_ROOTS = "a transducer holds only the forms of the known roots";
const UNCHANGED = "and not inverted or with tags or frequencies";

export function writeGrammar(grammar: Grammar, limits: Limits, options: SaveOptions): Uint8Array {
  const { format = "mfst", invert: isInverted, tags, frequencies, errors, confusions, onWarning } = options;
  if (!FORMATS.includes(format)) throw new UsageError(`the format must be one of ${FORMATS.join(", ")}`);
  if (format !== "zhfst" && (errors ?? confusions) !== undefined)
    throw new UsageError("only a speller archive (.zhfst) holds an error model or confusions");
  const isChanged = isInverted || tags || frequencies !== undefined;
  if (format === "mfst" && !isChanged && grammar.speller === undefined) return saveGrammar(grammar);
  if (format === "pl") {
    if (grammar.prolog === undefined || isChanged)
      throw new UsageError(`only the sources of a relational grammar (.rel) can be written as Prolog, ${UNCHANGED}`);
    return new TextEncoder().encode(grammar.prolog());
  }
  if (format === "pmhfst") {
    if (grammar.ruleset === undefined || isChanged)
      throw new UsageError(`only a tokenizer (.pmscript) can be written as .pmhfst, ${UNCHANGED}`);
    return joinBytes(pmhfstParts(grammar.ruleset));
  }
  const plain = tags ? grammar.readings().transducer(limits) : grammar.transducer(limits);
  // Neither tags nor a speller have any use for what a grammar adds to its analyses.
  const lost = tags || format === "zhfst" ? grammar.outgrowsTransducer && ONLY_KNOWN_ROOTS : grammar.lostInTransducer;
  if (lost) onWarning?.(lost);
  const weighted = frequencies === undefined ? plain : withFrequencies(plain, frequencies, limits, onWarning);
  const fst = isInverted ? invert(weighted) : weighted;
  if (format !== "zhfst") return writeMachine(fst, format, onWarning);
  const metadata = { ...grammar.speller?.metadata, ...options.metadata };
  const model = errors ?? grammar.speller?.errors;
  if (errors === undefined && model !== undefined && frequencies !== undefined)
    onWarning?.(
      "the archive's error model is kept, and may be on another scale than the new weights: weight its grammar instead",
    );
  return writeZhfst(compileSpeller(fst, { errors: model, confusions, metadata }, limits, onWarning));
}

export function formatOf(path: string): Format {
  const format = FORMATS.find((name) => `.${name}` === extensionOf(path));
  if (format === undefined)
    throw new UsageError(`${path}: the extension must tell the format, as one of .${FORMATS.join(" .")}`);
  return format;
}
