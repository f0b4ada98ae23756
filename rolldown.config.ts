/**
 * The programs: the command, the language server and the stand-ins. They are not left to tsup because they must start fast.
 * Node starts CommonJS sooner than modules, and only rolldown splits CommonJS at each `import()` and lets us choose the chunks.
 */
import { defineConfig, type Plugin, type RolldownOptions } from "rolldown";
import { noticesFor } from "./notices.config";

const EARLY_REQUIRE = "require('node:child_process')";
const LATE_REQUIRE = `{ get spawn() { return ${EARLY_REQUIRE}.spawn; } }`;

/** Commander loads `child_process` for a feature that is not used here, and that takes a tenth of Node's own start. */
const lateChildProcess: Plugin = {
  name: "late child_process",
  transform: {
    filter: { id: /node_modules.commander./, code: "child_process" },
    handler(code, id) {
      const uses = code.match(/\bchildProcess\.\w+/g) ?? [];
      if (!code.includes(`childProcess = ${EARLY_REQUIRE}`) || uses.some((use) => use !== "childProcess.spawn"))
        this.error(`${id} no longer uses child_process as this patch expects`);
      return code.replace(EARLY_REQUIRE, LATE_REQUIRE);
    },
  },
};

const notices = (folder: string): Plugin => ({
  name: "notices",
  generateBundle(_options, bundle) {
    const modules = Object.values(bundle).flatMap((output) => (output.type === "chunk" ? output.moduleIds : []));
    this.emitFile({ type: "asset", fileName: `${folder}/NOTICES.txt`, source: noticesFor(modules) });
  },
});

/** CommonJS, which Node starts sooner. Each `import()` is a file in `folder`, which loads only if it is run. */
function program(
  input: Record<string, string>,
  folder: string,
  groups: { name: string; test: RegExp }[] = [],
): RolldownOptions {
  return {
    input,
    platform: "node",
    // linkedom is bundled, as Node cannot `require` its dependencies before 20.19. It does without "canvas".
    external: [/^#/, /^vscode-languageserver/, "@viz-js/viz", "canvas", "yaml"],
    plugins: [lateChildProcess, notices(folder)],
    transform: { target: "node20" },
    treeshake: { moduleSideEffects: false },
    output: {
      dir: "dist",
      format: "cjs",
      entryFileNames: "[name].cjs",
      chunkFileNames: `${folder}/[name].cjs`,
      dynamicImportInCjs: false,
      codeSplitting: { groups },
      // Less text to scan, with the names kept for profiles and fault reports.
      minify: { compress: false, mangle: false },
      comments: { legal: true, annotation: false, jsdoc: false },
    },
  };
}

export default defineConfig([
  program({ cli: "src/cli/main.ts", "cli/lookup-worker": "src/node/threads/lookup-worker.ts" }, "cli", [
    // What lookup needs is one file, since nearly every command loads it. Reporting an error needs only the basics.
    { name: "basics", test: /fsa.(?:tables.sort|core.limits|paths.negative-cycle)|compile.source.diagnostics/ },
    { name: "core", test: /fsa.(?:tables|core|lookup.text-lookup)/ },
  ]),
  // This thread is of use only if it starts at once, so it is one file.
  program({ "rule-worker/main": "src/node/threads/rule-worker.ts" }, "rule-worker"),
  // Apart from the command, whose files it would split into more and smaller ones.
  program(
    {
      "language-server/server": "src/language-server/server.ts",
      "language-server/worker": "src/language-server/worker.ts",
    },
    "language-server",
  ),
  // A build starts these hundreds of times, and each file costs a millisecond, so what most of them need is one file.
  program({ "stand-in": "src/toolchain/main.ts", "stand-in/worker": "src/toolchain/warm/worker.ts" }, "stand-in", [
    {
      name: "core",
      test: /fsa.(?:tables|core|make|ops|paths|weights|formats.hfst\b)|compile.source|toolchain.(?:machines|tool)\.ts|node.(?:caller|descriptors|files|streams|terminal)/,
    },
    { name: "regex", test: /compile.regex/ },
  ]),
]);
