import type { Grammar } from "../compile/grammar";
import { UsageError } from "../compile/source/diagnostics";
import { extensionOf } from "../compile/source/source";
import { saveGrammar } from "../compile/stored-grammar";

/** The formats that a grammar can be saved in, named by their extensions. */
export const FORMATS = ["mfst", "pl"] as const;

export interface SaveOptions {
  /** By default "mfst". */
  readonly format?: (typeof FORMATS)[number];
}

export function writeGrammar(grammar: Grammar, { format = "mfst" }: SaveOptions): Uint8Array {
  if (format === "mfst") return saveGrammar(grammar);
  if (grammar.prolog === undefined)
    throw new UsageError("only the sources of a relational grammar (.rel) can be written as Prolog");
  return new TextEncoder().encode(grammar.prolog());
}

export function formatOf(path: string): (typeof FORMATS)[number] {
  const format = FORMATS.find((name: string): boolean => `.${name}` === extensionOf(path));
  if (format === undefined)
    throw new UsageError(`${path}: the extension must tell the format, as one of .${FORMATS.join(" .")}`);
  return format;
}
