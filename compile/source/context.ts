import { type Budget, DEFAULT_BUDGET } from "../../fsa/core/limits";
import type { MachineCache } from "../../fsa/formats/machine-cache";
import { DEFAULT_SEARCH_LIMITS, type SearchLimits } from "../../fsa/lookup/answer";
import type { CompileCache } from "./cache";
import { Diagnostics } from "./diagnostics";

import type { Files } from "./files";
import { extensionOf, type Source } from "./source";

export interface Limits extends Budget, SearchLimits {
  /** How deep brackets and operators may nest in a source. */
  readonly maxNesting: number;
  /** The most characters in one line of a source or of the input. */
  readonly maxLineLength: number;
  /** The most steps in a row that a backtracking two-level search takes without consuming input. */
  readonly maxNulls: number;
  /** The longest row of nodes or chain of analogies that a search tries. */
  readonly maxDepth: number;
  /** The longest form that a search through analogies follows. */
  readonly maxLength: number;
  /** The most forms that are listed to make a transducer of a grammar that is not one. */
  readonly maxForms: number;
  /** The most states in a drawing. */
  readonly maxDrawnStates: number;
}

export const DEFAULT_LIMITS: Limits = {
  ...DEFAULT_BUDGET,
  ...DEFAULT_SEARCH_LIMITS,
  maxNesting: 400,
  maxLineLength: 1_000_000,
  maxNulls: 100,
  maxDepth: 50,
  maxLength: 200,
  maxForms: 2_000_000,
  maxDrawnStates: 300,
};

export const DIALECTS = ["foma", "hfst"] as const;

/** The tool whose reading of a source counts, where the tools differ. */
export type Dialect = (typeof DIALECTS)[number];

/** A `.foma` script implies its dialect, for itself and for the files that it reads. */
export const dialectImpliedBy = (name: string): Dialect | undefined =>
  extensionOf(name) === ".foma" ? "foma" : undefined;

/** Pieces of work that can be done in any order. Each gives plain data. */
export interface Jobs<V> {
  readonly count: number;
  run(job: number): V;
}

/** Other threads, which read a source for themselves and take on some of its jobs. */
export interface Helpers {
  /** Tells that the source's jobs will be wanted, once the sources before it are compiled. */
  start(source: Source, context: Context): void;
  /** The results of the jobs, of which this thread does those that no other has taken. Undefined if none helps. */
  finish<V>(source: Source, jobs: Jobs<V>): V[] | undefined;
}

/** What every reader and compiler is handed. */
export interface Context {
  readonly limits: Limits;
  readonly diagnostics: Diagnostics;
  readonly files: Files;
  readonly cache?: CompileCache;
  readonly helpers?: Helpers;
  /** Set if only the diagnostics are wanted for now, so that what can give none may be put off. */
  readonly isChecking?: boolean;
  readonly machineCache?: MachineCache;
  readonly resolveLeftConflicts: boolean;
  readonly dialect?: Dialect;
  /** Tells what long work is about to start. */
  progress(step: string): void;
}

/** What building machines needs of a context, once the sources have been read. */
export type BuildSetting = Pick<Context, "limits" | "progress">;

export const quietSetting = (limits: Limits): BuildSetting => ({ limits, progress: () => {} });

export function createContext(
  files: Files,
  limits: Limits,
  parts: Partial<Omit<Context, "files" | "limits">> = {},
): Context {
  const {
    diagnostics = new Diagnostics(),
    resolveLeftConflicts = false,
    progress = quietSetting(limits).progress,
  } = parts;
  return { ...parts, files, limits, diagnostics, resolveLeftConflicts, progress };
}
