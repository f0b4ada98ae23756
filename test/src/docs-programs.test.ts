import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../support/command";
import { blocksOf, PAGES, project } from "../support/docs";
import { outputOf } from "../support/package";

/** Each block as a module, named for its page and its place among the programs there. */
const PROGRAMS = PAGES.flatMap((page) =>
  blocksOf(page)
    .filter(({ language }) => language === "js" || language === "ts")
    .map(({ language, code }, index) => ({ file: `${page.replace("/", "-")}-${index + 1}.m${language}`, code })),
);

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
  const cwd = project();
  for (const { file, code } of [...PROGRAMS, { file: "run.mjs", code: RUNNER }]) writeFileSync(join(cwd, file), code);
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
      expect.soft(rest, `${file} printed:\n${printed.join("\n")}\n`).toContain(stated);
      rest.splice(0, rest.indexOf(stated) + 1);
    }
  }
});

test("the worked programs type-check and run, and tsc refuses what the types rule out", () => {
  const cwd = project();
  const sources = ["examples/programs/number-names.ts", "examples/programs/pronounce.ts", "test/fixtures/types.mts"];
  const copies = sources.map((source) => join(cwd, basename(source).replace(/m?ts$/, "mts")));
  for (const [index, source] of sources.entries()) copyFileSync(source, copies[index]);
  expect(typeErrors(copies)).toBe("");
  const printed = (name, ...args) => outputOf(process.execPath, [`${name}.mjs`, ...args], { cwd });
  const page = readFileSync("docs/toolkit.md", "utf8");
  for (const name of ["number-names", "pronounce"]) expect(page).toContain(`\n${printed(name)}\`\`\``);
  expect(printed("number-names", "0 7 10 90 100 105 999,019 007 1,000,000 (4) 12:30").split("\n")[0]).toBe(
    "zero seven ten ninety one hundred one hundred five nine hundred ninety-nine thousand nineteen 007 1,000,000 (four) 12:30",
  );
});
