import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { type Browser, chromium } from "playwright-core";
import * as vite from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { open } from "../../src/node";
import { run } from "../support/command";
import { APERTIUM_ANALYZER } from "../support/format-samples";
import { outputOf, pack } from "../support/package";

/** For each entry, what a page does with it, and what that gives. */
const PROGRAMS = [
  [
    "morphata",
    `const nouns = entry.compile([
       { name: "nouns.lexc", text: "LEXICON Root\\nfly+Pl:flys # ;" },
       { name: "rules.xfst", text: "regex y -> i e || _ s ;" },
     ]);
     const script = { name: "years.pmscript", text: "regex Num^4 EndTag(year) ;" };
     const tokenizer = entry.load(entry.compile([script]).save({ format: "pmhfst" }));
     const spans = [...entry.analyzeText(tokenizer, "in 1848.")].flatMap(({ spans = [] }) => spans);
     return [...entry.load(nouns.save({ format: "fst" })).analyze("flies"), ...spans];`,
    [
      { output: "fly+Pl", weight: 0 },
      { tag: "year", start: 0, end: 4 },
    ],
  ],
  [
    "morphata/fsa",
    `const words = entry.readMachine(entry.writeMachine(entry.fromStrings(["cat", "dog"]), "fst"));
     return new entry.Lookup(entry.compose(entry.editTransducer(1), words), "upper").apply("cot");`,
    [{ output: "cat", weight: 1 }],
  ],
  [
    "morphata/dictionary",
    `return entry.load(await (await fetch("/english.mfst")).arrayBuffer()).suggest("foxs", { limit: 1 });`,
    [{ output: "fox", weight: 1 }],
  ],
  [
    "morphata/lookup",
    `const opened = async (name) => entry.load(await (await fetch(name)).arrayBuffer());
     return [(await opened("/english.mfst")).analyze("foxes")[0], ...(await opened("/apertium.bin")).analyze("mice")];`,
    [
      { output: "fox+N+Pl", weight: 0 },
      { output: "mouse<n><pl>", weight: 0 },
    ],
  ],
];

/** Each gives the bundle's files by name, and its warnings. */
const BUNDLERS = {
  async esbuild(root) {
    const { outputFiles, warnings } = await esbuild.build({
      entryPoints: [join(root, "main.js")],
      bundle: true,
      format: "esm",
      write: false,
      logLevel: "silent",
    });
    return { files: { "main.js": outputFiles[0].text }, warnings };
  },
  async Vite(root) {
    // Vite warns of Node's modules only in a build for production.
    vi.stubEnv("NODE_ENV", "production");
    const warnings = [];
    const warn = (message) => warnings.push(message);
    const { output } = await vite.build({
      root,
      configFile: false,
      logLevel: "warn",
      customLogger: { ...vite.createLogger("silent"), warn, warnOnce: warn },
      build: {
        write: false,
        chunkSizeWarningLimit: Infinity,
        rolldownOptions: { input: join(root, "main.js"), output: { entryFileNames: "main.js" } },
      },
    });
    return { files: Object.fromEntries(output.map(({ fileName, code }) => [fileName, code])), warnings };
  },
};

let browser: Browser;
let project = "";

// The package has none of its dependencies here, since a browser must need none.
beforeAll(async () => {
  project = mkdtempSync(join(tmpdir(), "morphata-"));
  const installed = join(project, "node_modules/morphata");
  mkdirSync(installed, { recursive: true });
  outputOf("tar", ["-xzf", pack(project), "-C", installed, "--strip-components=1"]);
  const executablePath = process.env.CHROMIUM ?? run("which", ["chromium"]).stdout.trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

afterAll(async () => {
  await browser?.close();
  rmSync(project, { recursive: true, force: true });
});

async function resultOfPage(files) {
  const server = createServer(({ url }, response) => {
    response.setHeader("content-type", url === "/" ? "text/html" : "text/javascript");
    response.end(url === "/" ? '<script type="module" src="main.js"></script>' : files[url.slice(1)]);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    server.close();
  });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  expect(faults).toEqual([]);
  return page.evaluate("main()");
}

test("each entry but morphata/node has a program here", () => {
  const entries = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports);
  expect(entries.map((entry) => join("morphata", entry)).sort()).toEqual(
    [...PROGRAMS.map(([name]) => name), "morphata/node", "morphata/package.json"].sort(),
  );
});

describe.each(Object.entries(BUNDLERS))("with %s", (_bundler, bundle) => {
  test("a module of Node's would be noticed", async () => {
    writeFileSync(join(project, "main.js"), 'import * as entry from "module";\nglobalThis.entry = entry;');
    const complaints = await bundle(project).then(
      ({ warnings }) => warnings.join(),
      ({ message }) => message,
    );
    expect(complaints).toContain('"module"');
  });

  test.each(PROGRAMS)("%s bundles without a warning, and runs in Chromium", async (name, body, expected) => {
    // Keeping the whole entry lets no export be shaken out.
    writeFileSync(
      join(project, "main.js"),
      `import * as entry from "${name}";\nObject.assign(globalThis, { entry, main: async () => { ${body} } });`,
    );
    const { files, warnings } = await bundle(project);
    expect(warnings).toEqual([]);
    const machines = {
      "english.mfst": open("examples/english").save(),
      "apertium.bin": readFileSync(APERTIUM_ANALYZER),
    };
    expect(await resultOfPage({ ...files, ...machines })).toEqual(expected);
  });
});
