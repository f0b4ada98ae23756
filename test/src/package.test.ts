import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { build } from "tsup";
import { expect, test } from "vitest";
import { folderWith } from "../support/command";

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

test("the CommonJS entries work, and share their classes", () => {
  const require = createRequire(import.meta.url);
  const bytes = require("morphata/node").open("examples/english").save();
  expect(require("morphata/lookup").load(bytes).generate("fox+N+Pl")).toEqual([{ output: "foxes", weight: 0 }]);
  expect(() => require("morphata").load(bytes.subarray(0, 40))).toThrow(require("morphata/fsa").FormatError);
});
