import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { buildSync, transformSync } from "esbuild";
import { build } from "tsup";
import { expect, test } from "vitest";
import { folderWith, run } from "../support/command";

test("morphata/lookup is under 25 kB, minified and gzipped", async () => {
  const outDir = folderWith();
  await build({
    entry: ["dist/lookup.js"],
    outDir,
    format: "esm",
    platform: "browser",
    minify: true,
    config: false,
    silent: true,
  });
  expect(gzipSync(readFileSync(`${outDir}/lookup.js`)).length).toBeLessThan(25_000);
});

test("the dictionary's script is under 40 kB, gzipped", () => {
  expect(gzipSync(readFileSync("dist/browser/dictionary.js")).length).toBeLessThan(40_000);
});

test("a page that uses only union and minimize bundles no compiler, and no format", () => {
  const stdin = { contents: 'export { minimize, union } from "morphata/fsa";', resolveDir: "." };
  const { text } = buildSync({ stdin, bundle: true, format: "esm", write: false }).outputFiles[0];
  const declared = Array.from(text.matchAll(/^(?:function\*?|var) (\w+)/gm), ([, name]) => name);
  expect(declared).toContain("minimize");
  expect(
    declared.filter((name) => /parse(?!Flag)|scanner|compile|evaluat|lookup|read[A-Z]|replace/i.test(name)),
  ).toEqual([]);
  expect(gzipSync(transformSync(text, { minify: true }).code).length).toBeLessThan(12_000);
});

test("the CommonJS entries work, and share their classes", () => {
  const require = createRequire(import.meta.url);
  const bytes = require("morphata/node").open("examples/english").save();
  expect(require("morphata/lookup").load(bytes).generate("fox+N+Pl")).toEqual([{ output: "foxes", weight: 0 }]);
  expect(() => require("morphata").load(bytes.subarray(0, 40))).toThrow(require("morphata/fsa").FormatError);
});

test.each([
  ["dist", ["mnemonist", "fflate"]],
  ["dist/browser", ["fflate"]],
  ["dist/cli", ["commander", "linkedom", "@observablehq/plot"]],
  ["dist/playground", ["@codemirror/view", "@observablehq/plot", "@viz-js/viz"]],
])("%s has the notices of its libraries", (folder, libraries) => {
  const notices = readFileSync(`${folder}/NOTICES.txt`, "utf8").split(/^-{80}\n\n/m);
  for (const name of libraries) expect(notices.find((notice) => notice.startsWith(`${name} `))).toMatch(/copyright/i);
});

/** The bundler picks its chunks by the names of folders, so a move can slow every start. */
test.each([
  ["stand-in.cjs", ["hfst-info"], 6],
  ["cli.cjs", ["analyze", "test/fixtures/v1-transducer.mfst", "-w", "cats"], 16],
])("%s %j starts from few files, and without child_process", (program, args, mostFiles) => {
  const report =
    'process.on("exit", () => console.error(JSON.stringify([Object.keys(require.cache), process.moduleLoadList])))';
  const preload = `${folderWith({ "report.cjs": report })}/report.cjs`;
  const [files, builtIns] = JSON.parse(run(process.execPath, ["-r", preload, `dist/${program}`, ...args]).stderr);
  expect(files.length).toBeLessThanOrEqual(mostFiles);
  expect(builtIns).not.toContain("NativeModule child_process");
});
