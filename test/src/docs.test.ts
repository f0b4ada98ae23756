import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CLI, folderWith, ROOT, run } from "../support/command";

const PAGES = readdirSync("docs")
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

const blocksOf = (page, language) =>
  [...readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(
    (match) => match[1],
  );

/** An empty project with the examples, the package and the command. */
function project() {
  const folder = folderWith({ "bin/morphata": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` });
  chmodSync(join(folder, "bin/morphata"), 0o755);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/morphata"));
  symlinkSync(join(ROOT, "examples"), join(folder, "examples"));
  return folder;
}

test.each(PAGES.filter((page) => blocksOf(page, "sh").length > 0))("the commands of %s run", (page) => {
  const cwd = project();
  const script = blocksOf(page, "sh").join("").replaceAll("/tmp/", "./");
  const { status, stderr } = run("bash", ["-euo", "pipefail", "-c", `PATH="$PWD/bin:$PATH"\n${script}`], { cwd });
  expect(status, stderr).toBe(0);
});

test.each(PAGES.flatMap((page) => blocksOf(page, "js").map((code, index) => [index + 1, page, code])))(
  "program %i of %s prints what its comments say",
  (_number, _page, code) => {
    const cwd = project();
    writeFileSync(join(cwd, "program.mjs"), code);
    const { status, stdout, stderr } = run(
      "env",
      [`TMPDIR=${cwd}`, "NO_COLOR=1", "FORCE_COLOR=0", process.execPath, "program.mjs"],
      { cwd },
    );
    expect(status, stderr).toBe(0);
    for (const [, printed] of code.matchAll(/console\.log.*; \/\/ (.*)/g)) expect(stdout).toContain(printed);
  },
);

test.each(["README.md", ...PAGES])("the links of %s lead to files", (page) => {
  const targets = [...readFileSync(page, "utf8").matchAll(/\]\(([\w/.-]+)(#[\w-]+)?\)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});
