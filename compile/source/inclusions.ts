import { resolveName } from "./files";

/** Leaves out the files that another one includes. Of files that only include each other, the first stays, to report that. */
export function withoutIncluded<File extends { name: string; text?: string }>(
  sources: readonly File[],
  inclusionIn: (name: string) => RegExp | undefined,
): File[] {
  // Files from DOS name each other in any case.
  const key = (name: string, from?: string): string => resolveName(name, from).toLowerCase();
  const includes = new Map(
    sources.map(({ name, text = "" }) => {
      const pattern = inclusionIn(name);
      return [key(name), pattern ? [...text.matchAll(pattern)].map((match) => key(match[1], name)) : []];
    }),
  );
  const included = new Set([...includes.values()].flat());
  const roots = new Set([...includes.keys()].filter((name) => !included.has(name)));
  const reached = new Set(roots);
  for (const name of reached) for (const next of includes.get(name) ?? []) reached.add(next);
  const circular = [...includes].find(([name, names]) => !reached.has(name) && names.length > 0);
  return sources.filter(({ name }) => roots.has(key(name)) || key(name) === circular?.[0]);
}
