/** The library, in both module formats and with its declarations, and the playground. `rolldown.config.ts` has the programs. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Plugin } from "esbuild";
import { defineConfig } from "tsup";
import { readExamples } from "./examples.config";
import { noticesFor } from "./notices.config";

// mnemonist's root is slow to load and its subpaths have no ESM entry, so the parts in use are bundled.
const shared = { target: "es2022", noExternal: ["mnemonist", "fflate"] };

function notices(file: string): Plugin {
  return {
    name: "notices",
    setup(build) {
      build.initialOptions.metafile = true;
      build.onEnd(({ metafile }) => {
        const modules = Object.values(metafile?.outputs ?? {}).flatMap(({ inputs }) => Object.keys(inputs));
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, noticesFor(modules));
      });
    },
  };
}

export default defineConfig([
  {
    ...shared,
    entry: {
      index: "src/index.ts",
      fsa: "fsa/index.ts",
      node: "src/node/index.ts",
      lookup: "src/lookup.ts",
      dictionary: "src/dictionary.ts",
    },
    format: ["esm", "cjs"],
    // The entries share their classes, so that `instanceof` holds across them.
    splitting: true,
    dts: true,
    esbuildPlugins: [notices("dist/NOTICES.txt")],
    // What only some grammars need is loaded late, by `createRequire`, and CommonJS has no `import.meta`.
    esbuildOptions: (options, { format }) => {
      if (format === "cjs") options.define = { ...options.define, "import.meta.url": "__filename" };
    },
  },

  // One file that a page can load as it is, with no bundler.
  {
    ...shared,
    entry: ["src/dictionary.ts"],
    outDir: "dist/browser",
    format: "esm",
    platform: "browser",
    minify: true,
    esbuildPlugins: [notices("dist/browser/NOTICES.txt")],
  },

  {
    entry: ["src/playground/main.ts", "src/playground/worker.ts"],
    outDir: "dist/playground",
    publicDir: "src/playground/public",
    format: "esm",
    platform: "browser",
    target: "es2022",
    noExternal: [/./],
    minify: true,
    esbuildPlugins: [notices("dist/playground/NOTICES.txt")],
    define: { EXAMPLES: JSON.stringify(readExamples()) },
  },
]);
