import type { Context } from "./context";
import { Diagnostics } from "./diagnostics";
import type { Source } from "./source";

/** What `compile` makes of `sources`, from the context's cache if neither they nor the files that they include have changed. */
export function throughCache<V>(sources: readonly Source[], context: Context, compile: (context: Context) => V): V {
  const { cache, files, limits, resolveLeftConflicts, dialect } = context;
  const settings = JSON.stringify([limits, resolveLeftConflicts, dialect]);
  const key = sources.map(({ name }) => name).join("\n");
  let entry = cache?.get(key);
  if (
    entry?.settings !== settings ||
    entry.sources.some(({ text }, index) => text !== sources[index].text) ||
    !entry.included.every((source) => files.isUnchanged(source))
  ) {
    const [diagnostics, sourceCount, readCount] = [new Diagnostics(), files.sources.length, files.readCount];
    const value = compile({ ...context, diagnostics });
    diagnostics.throwIfErrors();
    entry = {
      settings,
      sources,
      included: files.sources.slice(sourceCount),
      value,
      warnings: diagnostics.takeWarnings(),
    };
    // What was read but is no source, such as a machine file, cannot be checked for changes.
    cache?.set(key, files.readCount - readCount === entry.included.length ? entry : undefined);
  }
  context.diagnostics.adopt(entry.warnings);
  return entry.value as V;
}
