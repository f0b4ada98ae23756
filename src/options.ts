import type { EngineName } from "../compile/grammar";
import { DEFAULT_LIMITS, type Limits } from "../compile/source/context";
import { UsageError } from "../compile/source/diagnostics";

export interface LoadOptions extends Partial<Limits> {
  /** By default "compiled". The others are baselines, and need the sources. */
  readonly engine?: EngineName;
}

export interface CompileOptions extends LoadOptions {
  /** Resolves left-arrow conflicts between twolc rules in favour of the more specific rule. */
  readonly resolve?: boolean;
  /** The encoding of sources that come as bytes and are not Unicode. */
  readonly encoding?: string;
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
