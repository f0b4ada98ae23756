import type { Diagnostic } from "./diagnostics";
import { Memo } from "./memo";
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

/** Keeps each compiled source, and each rule of one, from one compilation to the next, so that only what changed is compiled again. */
export class CompileCache {
  /** @internal By the names of the sources. */
  readonly entries = new Map<string, CacheEntry>();
  private readonly memos = new Map<string, { readonly setting: string; readonly memo: Memo }>();

  /** @internal The memo for one more compilation of a source. It starts over if the `setting` of its functions has changed. */
  memoFor(name: string, setting: string): Memo {
    const known = this.memos.get(name);
    const memo = known?.setting === setting ? known.memo : new Memo();
    this.memos.set(name, { setting, memo });
    memo.startRound();
    return memo;
  }
}
