import type { Formalisms } from "../compile/formalisms";
import type { EngineName } from "../compile/grammar/engine";
import type { CompileCache } from "../compile/source/cache";
import {
  type Context,
  createContext,
  DEFAULT_LIMITS,
  DIALECTS,
  type Dialect,
  type Helpers,
  type Limits,
} from "../compile/source/context";
import { Diagnostics, UsageError } from "../compile/source/diagnostics";
import { Files, findInAnyCase, type Resolver, resolveName } from "../compile/source/files";
import type { Source } from "../compile/source/source";
import type { AttStart } from "../fsa/formats/att/read";
import { asBytes } from "../fsa/formats/bytes";
import type { Unpacker } from "../fsa/formats/zip";
import type { SelectOptions } from "../fsa/lookup/selection";

export interface LoadOptions extends Partial<Limits>, SelectOptions {
  /** By default "compiled". The others are baselines, and need the sources. */
  readonly engine?: EngineName | "candidates";
  /** Gets a line for each step of a backtracking two-level engine. */
  readonly onTrace?: (line: string) => void;
  /** Puts off building the engine until the first lookup. Measuring, explaining or drawing one rule need none. */
  readonly lazy?: boolean;
  /** Answers the first words without composing the whole grammar, which suits a few lookups after each edit. The answers are the same. */
  readonly onDemand?: boolean;
  /** The encoding of text that comes as bytes and is not Unicode. */
  readonly encoding?: string;
  /** Where AT&T text starts: in state 0, as in HFST and foma, or in the state on the first line, as in OpenFst. */
  readonly attStart?: AttStart;
  /** Swaps the two sides of a machine file, as a generator in HFST's optimized format needs. */
  readonly invert?: boolean;
  /** Also analyzes a capitalized word in lower case. */
  readonly foldCase?: boolean;
  /** Guesses for an input that has no result. It needs the sources of a lexc or lexd lexicon. */
  readonly guess?: boolean;
  /** @internal Unpacks a speller archive. */
  readonly unpacker?: Unpacker;
  /** @internal Stands in for the table of formalisms. */
  readonly formalisms?: Formalisms;
}

export interface CompileOptions extends LoadOptions {
  /** Resolves left-arrow conflicts between twolc rules in favour of the more specific rule. */
  readonly resolve?: boolean;
  /** Reads sources as this tool does, where foma and HFST differ. A `.foma` script implies "foma". */
  readonly dialect?: Dialect;
  /** Reads a file that a source includes, and that is not among those given. Its name is resolved from the including one. */
  readonly readFile?: Resolver;
  /** Makes warnings errors. */
  readonly strict?: boolean;
  /** The codes of warnings to leave out. */
  readonly silence?: readonly string[];
  /** Give the same one to each compilation of a grammar, and only the sources and rules that changed are compiled again. */
  readonly cache?: CompileCache;
  /** @internal Set if only the diagnostics are wanted. */
  readonly isChecking?: boolean;
  /** @internal */
  readonly helpers?: Helpers;
  /** Told of each long step as it starts. */
  readonly onProgress?: (step: string) => void;
}

export function limitsOf(options: Partial<Limits>): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    const value = options[name] ?? limits[name];
    if (!(value >= 1)) throw new UsageError(`${name} must be a number of at least 1`);
    limits[name] = value;
  }
  return limits;
}

/** A source as text, or as the bytes of its file. The extension of its name tells its formalism. */
export type GrammarFile = Source | { readonly name: string; readonly bytes: Uint8Array };

const contentOf = (file: GrammarFile): string | Uint8Array => ("text" in file ? file.text : file.bytes);

export const bytesOf = (file: GrammarFile): Uint8Array => asBytes(contentOf(file));

export function toSource(file: GrammarFile, context: Context): Source {
  return context.files.toSource(file.name, contentOf(file));
}

export function contextFor(given: readonly GrammarFile[], options: CompileOptions): Context {
  const limits = limitsOf(options);
  if (options.dialect !== undefined && !DIALECTS.includes(options.dialect))
    throw new UsageError(`the dialect must be one of ${DIALECTS.join(", ")}`);
  const resolver: Resolver = (wanted) => {
    const file = findInAnyCase(given, wanted, ({ name }) => resolveName(name));
    return file === undefined ? options.readFile?.(wanted) : contentOf(file);
  };
  return createContext(new Files(resolver, limits.maxLineLength, options.encoding), limits, {
    diagnostics: new Diagnostics(options.silence),
    cache: options.cache,
    helpers: options.helpers,
    isChecking: options.isChecking,
    resolveLeftConflicts: options.resolve,
    dialect: options.dialect,
    progress: options.onProgress,
  });
}
