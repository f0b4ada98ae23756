import { defineConfig } from "tsup";
import { readExamples } from "./examples.config";

// mnemonist's root is slow to load and its subpaths have no ESM entry, so the parts in use are bundled.
const shared = { target: "es2022", noExternal: ["mnemonist", "fflate"] };

export default defineConfig([
  {
    ...shared,
    entry: { index: "src/index.ts", fsa: "fsa/index.ts", node: "src/node.ts", lookup: "src/lookup.ts" },
    format: ["esm", "cjs"],
    // The entries share their classes, so that `instanceof` holds across them.
    splitting: true,
    dts: true,
  },
  // CommonJS starts fastest. The report page stays a module of its own, since Plot is ESM only and slow to load.
  {
    ...shared,
    entry: { cli: "src/cli/main.ts", program: "src/cli/program.ts", "lookup-thread": "src/cli/lookup-thread.ts" },
    format: "cjs",
    external: ["#lookup-thread", "#program", "#report-page"],
    // Less text to scan, with the names kept for profiles and fault reports.
    minifyWhitespace: true,
  },
  { ...shared, entry: { "report-page": "src/report/page.ts" }, format: "esm" },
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
