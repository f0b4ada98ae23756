import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";

const MAKEFILES = ["GNUmakefile", "makefile", "Makefile"];

function makefileOf(words: readonly string[]): string | undefined {
  const valuesOf = (short: string, long: string): string[] =>
    words.flatMap((word, index) => {
      if (word === short || word === long) return words.slice(index + 1, index + 2);
      return word.startsWith(`${long}=`)
        ? word.slice(long.length + 1)
        : word.startsWith(short)
          ? word.slice(short.length)
          : [];
    });
  const folder = resolve(...valuesOf("-C", "--directory"));
  return [...valuesOf("-f", "--file"), ...MAKEFILES]
    .map((name) => resolve(folder, name))
    .find((path) => existsSync(path));
}

/**
 * `configure` records where it found each tool, as in `HFST_LEXC = /usr/bin/hfst-lexc`, and PATH then has no say.
 * For a call of make, these are the arguments that point such variables at the stand-ins.
 */
export function makeVariables(
  [program, ...words]: readonly string[],
  names: readonly string[],
  folder: string,
): string[] {
  const makefile = /^g?make$/.test(basename(program)) ? makefileOf(words) : undefined;
  if (makefile === undefined) return [];
  return [...readFileSync(makefile, "utf8").matchAll(/^(\w+)[ \t]*:?=[ \t]*\/\S*\/([\w-]+)[ \t]*$/gm)]
    .filter(([, variable, name]) => names.includes(name) && !words.some((word) => word.startsWith(`${variable}=`)))
    .map(([, variable, name]) => `${variable}=${join(folder, name)}`);
}
