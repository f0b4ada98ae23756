import { chmodSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CLI, folderWith, ROOT } from "./command";

export const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** A page's fenced blocks. `file` is a name after the language, and `output` a text block that follows at once. */
export const blocksOf = (page) =>
  Array.from(
    readFileSync(page, "utf8").matchAll(/^```(\w*) ?(\S*)\n(.*?)^```\n(?=\n```(?:text)?\n(.*?)^```|)/gms),
    ([, language, file, code, output]) => ({ language, file, code, output }),
  );

/** An empty project with the examples, the package and the command. */
export function project() {
  const folder = folderWith({ "bin/morphata": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` });
  chmodSync(join(folder, "bin/morphata"), 0o755);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/morphata"));
  symlinkSync(join(ROOT, "examples"), join(folder, "examples"));
  return folder;
}
