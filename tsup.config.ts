import { defineConfig } from "tsup";
import { readExamples } from "./examples.config";

// mnemonist's root is slow to load and its subpaths have no ESM entry, so the parts in use are bundled.
const shared = { target: "es2022", noExternal: ["mnemonist", "fflate"] };

export default defineConfig([
  {
    ...shared,
    entry: { index: "src/index.ts", fsa: "fsa/index.ts", node: "src/node/index.ts", lookup: "src/lookup.ts" },
    format: ["esm", "cjs"],
    // The entries share their classes, so that `instanceof` holds across them.
    splitting: true,
    dts: true,
    // What only some grammars need is loaded late, by `createRequire`, and CommonJS has no `import.meta`.
    esbuildOptions: (options, { format }) => {
      if (format === "cjs") options.define = { ...options.define, "import.meta.url": "__filename" };
    },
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
    define: { EXAMPLES: JSON.stringify(readExamples()) },
  },
]);
