import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/command";
import { outputOf } from "../support/package";

const PAGES = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);

/** Each block as a module, named for its page and line. */
const PROGRAMS = PAGES.flatMap((page) => {
  const text = readFileSync(page, "utf8");
  return [...text.matchAll(/^```([jt]s)\n(.*?)^```/gms)].map(({ 1: language, 2: code, index }) => ({
    file: `${page.replace("/", "-")}-${text.slice(0, index).split("\n").length}.m${language}`,
    code,
  }));
});

/** Imports each module in turn, and reports what it logged or threw. */
const RUNNER = `
import { format } from "node:util";
const report = {};
for (const file of process.argv.slice(2)) {
  const printed = [];
  console.log = (...values) => printed.push(format(...values));
  report[file] = await import("./" + file.replace(/ts$/, "js")).then(() => ({ printed }), (error) => ({ printed, fault: error.stack }));
}
process.stdout.write(JSON.stringify(report));
`;

const oneLine = (text) => text.replace(/\s+/g, " ").trim();

/** An output is stated in the comment after a `console.log`, on its line or on those right below. */
const statedIn = (code) =>
  [...code.matchAll(/console\.log\(.*;(?: \/\/ (.*)|((?:\n *\/\/.*)+))/g)].map(([, beside, below]) =>
    oneLine(beside ?? below.replace(/\n *\/\//g, " ")),
  );

/** Compiles the TypeScript among `paths` beside itself, and gives the errors. */
function typeErrors(paths) {
  const program = ts.createProgram(
    paths.filter((path) => path.endsWith(".mts")),
    {
      strict: true,
      noUnusedLocals: true,
      skipLibCheck: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Node16,
      types: ["node"],
      typeRoots: [join(ROOT, "node_modules/@types")],
    },
  );
  program.emit();
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({}));
}

test("the programs of the manual type-check, run, and print what their comments say", () => {
  const cwd = folderWith({ "run.mjs": RUNNER, ...Object.fromEntries(PROGRAMS.map(({ file, code }) => [file, code])) });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/morphata"));
  symlinkSync(join(ROOT, "examples"), join(cwd, "examples"));
  const files = PROGRAMS.map(({ file }) => file);
  expect(files.filter((file) => file.endsWith(".mts"))).not.toEqual([]);
  expect(typeErrors(files.map((file) => join(cwd, file)))).toBe("");

  const report = JSON.parse(outputOf("env", [`TMPDIR=${cwd}`, process.execPath, "run.mjs", ...files], { cwd }));
  for (const { file, code } of PROGRAMS) {
    const { printed, fault } = report[file];
    expect.soft(fault, file).toBeUndefined();
    // A loop may print more than its comment shows.
    const rest = printed.map(oneLine);
    for (const stated of statedIn(code)) {
      expect.soft(rest, file).toContain(stated);
      rest.splice(0, rest.indexOf(stated) + 1);
    }
  }
});
