import type { Context } from "./context";
import { type Diagnostic, Diagnostics } from "./diagnostics";
import type { Source } from "./source";

interface Entry {
  readonly settings: string;
  /** The sources, and the files that they included. */
  readonly sources: readonly Source[];
  readonly included: readonly Source[];
  readonly value: unknown;
  readonly warnings: readonly Diagnostic[];
}

/** Keeps each compiled source from one compilation to the next, so that only what changed is compiled again. */
export class CompileCache {
  private readonly entries = new Map<string, Entry>();

  /** @internal */
  through<V>(sources: readonly Source[], context: Context, compile: (context: Context) => V): V {
    const { files, limits, resolveLeftConflicts } = context;
    const settings = JSON.stringify([limits, resolveLeftConflicts]);
    const key = sources.map(({ name }) => name).join("\n");
    let entry = this.entries.get(key);
    const isFresh =
      entry?.settings === settings && entry.sources.every(({ text }, index) => text === sources[index].text);
    if (entry === undefined || !isFresh || !entry.included.every((source) => files.isUnchanged(source))) {
      const [diagnostics, sourceCount, readCount] = [new Diagnostics(), files.sources.length, files.readCount];
      const value = compile({ ...context, diagnostics });
      entry = {
        settings,
        sources,
        included: files.sources.slice(sourceCount),
        value,
        warnings: diagnostics.takeWarnings(),
      };
      // What was read but is no source, such as a machine file, cannot be checked for changes.
      if (files.readCount - readCount === entry.included.length) this.entries.set(key, entry);
      else this.entries.delete(key);
    }
    context.diagnostics.adopt(entry.warnings);
    return entry.value as V;
  }
}
