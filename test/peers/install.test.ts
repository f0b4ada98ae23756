import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, ROOT } from "../support/command";
import { outputOf, pack } from "../support/package";

const PROGRAM = `
import { type Answer, compile, type Morphology } from "morphata";
import { accepts, type Fst, Lookup } from "morphata/fsa";
import { load } from "morphata/lookup";
import { open } from "morphata/node";

const english: Morphology = open("node_modules/morphata/examples/english");
const fst: Fst = english.transducer();
const answer: Answer = load(english.save()).generate("fox+N+Pl");
console.log(answer[0].output, accepts(fst, "foxes", "lower"));

export function mistakes(): void {
  // @ts-expect-error
  new Lookup(fst, "input");
  // @ts-expect-error
  compile("nouns.lexc");
}
`;

const FILES = {
  "package.json": "{}",
  "program.mts": PROGRAM,
  "program.cts": PROGRAM,
  "project/morphata.json": '{ "sources": ["*.lexc"] }',
  "project/nouns.lexc": "LEXICON Root\ncat+Pl:cats # ;\n",
};

const SOURCES = {
  "a tarball": pack,
  // This is the last commit, which npm clones and builds by `prepare`.
  "a git URL": () => `git+${pathToFileURL(ROOT)}#${outputOf("git", ["rev-parse", "HEAD"]).trim()}`,
};

/** What the language server sends, up to its first diagnostics for a lexicon with a mistake. */
async function diagnosticsFrom(command, cwd, node = process.execPath) {
  const server = spawn(node, [command, "lsp"], { cwd, stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => server.kill());
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  let received = "";
  server.stdout.on("data", (chunk) => {
    received += chunk;
  });
  send({ id: 1, method: "initialize", params: { processId: null, rootUri: null, capabilities: {} } });
  await expect.poll(() => received, { timeout: 30_000 }).toContain("capabilities");
  const uri = pathToFileURL(join(cwd, "project/nouns.lexc")).href;
  const textDocument = { uri, languageId: "lexc", version: 1, text: "LEXICON Root\ncat Nuon ;\n" };
  send({ method: "initialized", params: {} });
  send({ method: "textDocument/didOpen", params: { textDocument } });
  await expect.poll(() => received, { timeout: 30_000 }).toMatch(/"diagnostics":\[\{.*\]/);
  server.stdin.end();
  await once(server, "exit");
  return received;
}

test.each(Object.entries(SOURCES))("installed from %s, the commands and the library work", async (_name, source) => {
  const cwd = folderWith(FILES);
  outputOf("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", source(cwd)], { cwd });
  const command = join(cwd, "node_modules/.bin/morphata");
  const morphata = (args, input = "") => outputOf(command, args, { cwd, input });

  expect(morphata(["analyze", "project"], "cats\n")).toContain("cats\tcat+Pl");
  const english = "node_modules/morphata/examples/english";
  expect(morphata(["test", english, "--cases", `${english}/cases.yaml`])).toContain("pass");
  morphata(["bench", english, "--runs", "1", "--html", "bench.html"]);
  expect(readFileSync(join(cwd, "bench.html"), "utf8")).toContain("<svg");
  const script = "hfst-lexc -q project/nouns.lexc -o nouns.hfst && hfst-lookup -q nouns.hfst && hfst-lexc --version";
  expect(morphata(["with", "sh", "-c", script], "cat+Pl\n")).toMatch(/cat\+Pl\tcats.*morphata/is);
  expect(await diagnosticsFrom(command, cwd)).toContain("Nuon");

  // The package's own declarations are checked too, and without Node's types.
  const tsc = (...args) =>
    outputOf(
      join(ROOT, "node_modules/.bin/tsc"),
      ["--strict", "--target", "es2022", "--skipDefaultLibCheck", ...args],
      { cwd },
    );
  tsc("--module", "esnext", "--moduleResolution", "bundler", "--noEmit", "program.mts");
  tsc("--module", "node16", "program.mts", "program.cts");
  for (const program of ["program.mjs", "program.cjs"])
    expect(outputOf(process.execPath, [program], { cwd })).toBe("foxes true\n");
});

/** The path of an early Node 20, which `.ci/run` installs. */
const { OLDEST_NODE } = process.env;

test.skipIf(OLDEST_NODE === undefined)("the oldest Node that the package names answers as this one does", async () => {
  const cwd = folderWith({ ...FILES, "text.txt": "Cats and foxes fly.\n", "many.txt": "foxes\n".repeat(200_000) });
  outputOf("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", pack(cwd)], { cwd });
  const command = join(cwd, "node_modules/morphata/dist/cli.cjs");
  const english = "node_modules/morphata/examples/english";
  const script = `
    morphata() { node ${command} "$@"; }
    morphata compile ${english} -o english.mfst
    morphata analyze english.mfst --text < text.txt
    morphata analyze english.mfst --jobs 2 < many.txt | cksum
    morphata suggest english.mfst -w foxs
    morphata explain ${english} -w flies
    morphata test ${english} --cases ${english}/cases.yaml
    morphata diff project project
    morphata coverage english.mfst --corpus text.txt --html page.html && cksum page.html
    morphata draw project -o drawing.svg && cksum drawing.svg
    morphata with sh -c "hfst-lexc -q project/nouns.lexc | hfst-fst2strings"
    for entry in "" /fsa /node /lookup /dictionary; do
      node -p "Object.keys(require('morphata$entry')).length"
      node -e "import('morphata$entry').then((all) => console.log(Object.keys(all).length))"
    done`;
  const answersOf = (node) => outputOf("sh", ["-ec", `PATH="${dirname(node)}:$PATH"; ${script}`], { cwd });
  expect(outputOf(OLDEST_NODE, ["--version"])).toMatch(/^v20\.[01]\./);
  expect(answersOf(OLDEST_NODE)).toBe(answersOf(process.execPath));
  expect(await diagnosticsFrom(command, cwd, OLDEST_NODE)).toContain("Nuon");
});
