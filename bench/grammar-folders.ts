import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

/** A folder with `words.txt` and either a lexicon with two-level rules, a script, or lexd patterns. */
export interface GrammarFolder {
  readonly name: string;
  readonly path: string;
  readonly words: string;
  readonly lexicon?: string;
  readonly rules?: string;
  readonly script?: string;
  readonly patterns?: string;
}

export function findGrammars(path: string): GrammarFolder[] {
  const names = readdirSync(path).sort();
  if (!names.includes("words.txt")) {
    const folders = names.map((name) => join(path, name));
    return folders.filter((folder) => existsSync(`${folder}/.`)).flatMap((folder) => findGrammars(folder));
  }
  const file = (pattern: RegExp): string | undefined => {
    const name = names.find((name) => pattern.test(name));
    return name === undefined ? undefined : join(path, name);
  };
  const sources = {
    lexicon: file(/\.lexc$/),
    rules: file(/\.twolc?$/),
    script: file(/\.(xfst|foma)$/),
    patterns: file(/\.lexd$/),
  };
  const name = basename(path);
  return [{ name, path, words: join(path, "words.txt"), ...sources }];
}

export const wordsOf = ({ words }: GrammarFolder): string[] => readFileSync(words, "utf8").trimEnd().split("\n");
