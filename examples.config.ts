import { readdirSync, readFileSync } from "node:fs";
import { parse } from "yaml";
import type { Source } from "./compile/source/source";
import { EXAMPLE_GROUPS } from "./src/playground/example-groups";
import { type Example, newWorkspace } from "./src/playground/workspace";

const WORDS_OF_TEXT = 12;

/** The analysis and first word of each case that has one. */
function casesIn({ name, text }: Source): string[][] {
  const cases = name.endsWith(".tsv")
    ? text.split("\n").map((line) => line.split("\t"))
    : Object.values<Record<string, string | string[]>>(parse(text).Tests).flatMap((group) =>
        Object.entries(group).map((entry) => entry.flat()),
      );
  return cases.filter(([, word]) => word && !/^(~|\+\?)/.test(word));
}

function readExample(folder: string, group: string, about: string): Example {
  const all = readdirSync(`examples/${folder}`)
    .sort()
    .map((name) => ({ name, text: readFileSync(`examples/${folder}/${name}`, "utf8") }));
  const cases = casesIn(all.find(({ name }) => name.startsWith("cases.")) as Source);
  const [[generate, analyze]] = cases;
  const text = [...new Set(cases.map(([, word]) => word))].slice(0, WORDS_OF_TEXT).join(" ");
  const isAside = ({ name }: Source): number => Number(/\.(yaml|tsv|txt|cnf)$/.test(name));
  const files = all.toSorted((left, right) => isAside(left) - isAside(right));
  return { group, about, workspace: newWorkspace({ files, analyze, generate, text }) };
}

/** The examples, as the playground's build takes them in. */
export function readExamples(): Record<string, Example> {
  return Object.fromEntries(
    Object.entries(EXAMPLE_GROUPS).flatMap(([group, examples]) =>
      Object.entries(examples).map(([folder, about]) => [folder, readExample(folder, group, about)]),
    ),
  );
}
