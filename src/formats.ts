import { type Grammar, saveGrammar } from "../compile/grammar/grammar";
import type { Limits } from "../compile/source/context";
import { UsageError } from "../compile/source/diagnostics";
import { extensionOf } from "../compile/source/source";
import { joinBytes } from "../fsa/formats/bytes";
import { MACHINE_FORMATS, writeMachine } from "../fsa/formats/machine-files";
import { pmhfstParts } from "../fsa/formats/pmhfst";
import { invert } from "../fsa/ops/invert";

/** The formats that a grammar can be saved in, named by their extensions. */
const FORMATS = [...MACHINE_FORMATS, "pl", "pmhfst"] as const;
export type Format = (typeof FORMATS)[number];

export interface SaveOptions {
  /** By default "mfst". */
  readonly format?: Format;
  /** Swaps analyses and words. An "hfstol" or "bin" file is then a generator. */
  readonly invert?: boolean;
  /** Saves a transducer whose analyses read `lemma+Tag+Tag`, whatever the grammar's own notation. */
  readonly tags?: boolean;
  /** Told of what the format loses. */
  readonly onWarning?: (message: string) => void;
}

const ONLY_KNOWN_ROOTS = "a transducer holds only the forms of the known roots";

export function writeGrammar(
  grammar: Grammar,
  limits: Limits,
  { format = "mfst", invert: isInverted, tags, onWarning }: SaveOptions,
): Uint8Array {
  if (!FORMATS.includes(format)) throw new UsageError(`the format must be one of ${FORMATS.join(", ")}`);
  if (format === "mfst" && !isInverted && !tags) return saveGrammar(grammar);
  if (format === "pl") {
    if (grammar.prolog === undefined || isInverted || tags)
      throw new UsageError(
        "only the sources of a relational grammar (.rel) can be written as Prolog, and not inverted or with tags",
      );
    return new TextEncoder().encode(grammar.prolog());
  }
  if (format === "pmhfst") {
    if (grammar.ruleset === undefined || isInverted || tags)
      throw new UsageError("only a tokenizer (.pmscript) can be written as .pmhfst, and not inverted or with tags");
    return joinBytes(pmhfstParts(grammar.ruleset));
  }
  const fst = tags ? grammar.readings().transducer(limits) : grammar.transducer(limits);
  const lost = tags ? grammar.outgrowsTransducer && ONLY_KNOWN_ROOTS : grammar.lostInTransducer;
  if (lost) onWarning?.(lost);
  return writeMachine(isInverted ? invert(fst) : fst, format, onWarning);
}

export function formatOf(path: string): Format {
  const format = FORMATS.find((name) => `.${name}` === extensionOf(path));
  if (format === undefined)
    throw new UsageError(`${path}: the extension must tell the format, as one of .${FORMATS.join(" .")}`);
  return format;
}
