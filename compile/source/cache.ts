import type { Diagnostic } from "./diagnostics";
import type { Source } from "./source";

/** @internal */
export interface CacheEntry {
  readonly settings: string;
  /** The sources, and the files that they included. */
  readonly sources: readonly Source[];
  readonly included: readonly Source[];
  readonly value: unknown;
  readonly warnings: readonly Diagnostic[];
}

/** Keeps each compiled source from one compilation to the next, so that only what changed is compiled again. */
export class CompileCache {
  private readonly entries = new Map<string, CacheEntry>();

  /** @internal */
  get(key: string): CacheEntry | undefined {
    return this.entries.get(key);
  }

  /** @internal An undefined entry forgets the key. */
  set(key: string, entry: CacheEntry | undefined): void {
    if (entry === undefined) this.entries.delete(key);
    else this.entries.set(key, entry);
  }
}
