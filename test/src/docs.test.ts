import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../support/command";
import { blocksOf, PAGES, project } from "../support/docs";

/** The README's commands for a checkout would run these tests again. */
const isRun = ({ language, code }) => language === "sh" && !code.includes("npm ");
const inProject = (text) => text.replaceAll("/tmp/", "./");

test.each(PAGES.filter((page) => blocksOf(page).some(isRun)))("the commands of %s print what it shows", (page) => {
  const cwd = project();
  for (const block of blocksOf(page)) {
    const { file, code, output } = block;
    if (file !== "") {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), code);
    }
    if (!isRun(block)) continue;
    const script = `PATH="$PWD/bin:$PATH"\n${inProject(code)}`;
    const { status, stdout, stderr } = run("bash", ["--norc", "-euo", "pipefail", "-c", script], { cwd });
    expect(status, code + stderr).toBe(0);
    if (output !== undefined) expect(stdout.trimEnd(), code).toBe(inProject(output).trimEnd());
  }
});

const anchorsOf = (page) =>
  Array.from(readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("the links of %s lead to files and headings", (page) => {
  const links = [...readFileSync(page, "utf8").matchAll(/\]\(([\w/.-]*)(?:#([\w-]+))?\)/g)];
  const broken = links.filter(([, target, anchor]) => {
    const path = target === "" ? page : join(dirname(page), target);
    return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
