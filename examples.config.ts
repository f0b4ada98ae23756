import { readdirSync, readFileSync } from "node:fs";
import { parse } from "yaml";
import type { SourceFile, Workspace } from "./src/playground/workspaces";

/** The analysis and word of an example's first case. */
function firstCase({ name, text }: SourceFile): string[] {
  if (name.endsWith(".tsv")) return text.split(/[\t\n]/, 2);
  const [group] = Object.values<Record<string, string | string[]>>(parse(text).Tests);
  return Object.entries(group)[0].flat();
}

/** The examples, as the playground's build takes them in. */
export function readExamples(): Record<string, Workspace> {
  const read = (folder: string): [string, Workspace] => {
    const all = readdirSync(`examples/${folder}`)
      .sort()
      .map((name) => ({ name, text: readFileSync(`examples/${folder}/${name}`, "utf8") }));
    const [generate, analyze] = firstCase(all.find(({ name }) => name.startsWith("cases.")) as SourceFile);
    const files = all.filter(({ name }) => !/\.(yaml|tsv|txt|cnf)$/.test(name));
    return [folder, { files, analyze, generate }];
  };
  return Object.fromEntries(readdirSync("examples").sort().map(read));
}
