import { existsSync } from "node:fs";
import type { Command } from "commander";
import { FileError } from "../node/files";

const forShell = (word: string): string =>
  /^[\p{L}\p{M}\p{N}+./_-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** Every argument names a part of the grammar. One that reads as an input instead is told its flag. */
export function refuseMisplaced({ args, options }: Command): void {
  const hasFlag = (flag: string): boolean => options.some(({ long }) => long === flag);
  for (const argument of args.slice(1)) {
    const written = forShell(argument);
    if (hasFlag("--cases") && /\.(?:ya?ml|[tc]sv)$/i.test(argument))
      throw new FileError(
        `${argument} is no part of a grammar: to run its cases, write --cases ${written}, or --table ${written} for lemmas, forms and tags`,
      );
    if (!hasFlag("--word") || /\/|\.\w+$/.test(argument) || existsSync(argument)) continue;
    const forAnalysis = hasFlag("--form") ? `, or --form ${written} for an analysis` : "";
    throw new FileError(
      `cannot read ${argument}: no such file or directory; if it is an input, write -w ${written}${forAnalysis}`,
    );
  }
}
