import { defineConfig, type Plugin } from "rolldown";

/** Commander loads `child_process` for a feature that is not used here, and that takes a tenth of Node's own start. */
const lateChildProcess: Plugin = {
  name: "late child_process",
  transform: {
    filter: { id: /commander.lib.command\.js$/ },
    handler: (code) =>
      code.replace("require('node:child_process')", "{ get spawn() { return require('node:child_process').spawn; } }"),
  },
};

// The command is CommonJS, which Node starts sooner, and each `import()` in it is a file that loads only if it is run.
export default defineConfig({
  input: {
    cli: "src/cli/main.ts",
    "stand-in": "src/toolchain/main.ts",
    "cli/lookup-worker": "src/node/lookup-worker.ts",
  },
  platform: "node",
  external: ["#lookup-worker", "#stand-in", "@viz-js/viz", "linkedom", "yaml"],
  plugins: [lateChildProcess],
  transform: { target: "node20" },
  treeshake: { moduleSideEffects: false },
  output: {
    dir: "dist",
    format: "cjs",
    entryFileNames: "[name].cjs",
    chunkFileNames: "cli/[name].cjs",
    dynamicImportInCjs: false,
    // Less text to scan, with the names kept for profiles and fault reports.
    minify: { compress: false, mangle: false },
    comments: { legal: true, annotation: false, jsdoc: false },
  },
});
