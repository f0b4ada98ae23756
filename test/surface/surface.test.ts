import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { expect, test } from "vitest";
import { folderWith, morphata, ROOT } from "../support/command";

// The files beside this one list what programs may rely on. A line of them may be added, and never taken away.
// To announce a change, run `npm test -- --update`, and commit the listing with it.

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const DECLARATIONS = Object.values(exports).flatMap((entry) => entry.import?.types ?? []);

function declarationsOf(file) {
  const folder = folderWith();
  const configObject = {
    projectFolder: ROOT,
    mainEntryPointFilePath: join(ROOT, file),
    newlineKind: "lf",
    compiler: {
      overrideTsconfig: {
        files: [file],
        compilerOptions: { lib: ["ES2023"], types: [], module: "ESNext", moduleResolution: "Bundler", strict: true },
      },
    },
    apiReport: {
      enabled: true,
      includeForgottenExports: true,
      reportFileName: "entry",
      reportFolder: folder,
      reportTempFolder: folder,
    },
  };
  const config = ExtractorConfig.prepare({ configObject, packageJsonFullPath: join(ROOT, "package.json") });
  const messageCallback = (message) => Object.assign(message, { handled: true });
  expect(Extractor.invoke(config, { localBuild: true, messageCallback }).succeeded).toBe(true);
  const [, declarations] = /^```ts\n(.*)^```/ms.exec(readFileSync(join(folder, "entry.api.md"), "utf8"));
  return declarations.replace(/^ *(\/\/.*)?\n/gm, "");
}

test.each(DECLARATIONS)("%s declares what is listed", async (file) => {
  await expect(declarationsOf(file)).toMatchFileSnapshot(`${basename(file, ".d.ts")}.txt`);
});

/** The usage line, and each flag and argument with its choices and default. Their descriptions are for people, and may change. */
function flagsOf(command) {
  const help = morphata([...command, "--help"]).stdout.replace(/\n {5,}/g, " ");
  const flags = [...help.matchAll(/^ {2}(\S.*?) {2}(.*)/gm)].map(([, flag, description]) =>
    [` `, flag, ...(description.match(/\((choices|default): [^)]*\)/g) ?? [])].join(" "),
  );
  return [help.split("\n")[0], ...flags.sort(), ""].join("\n");
}

test("the commands take the flags that are listed", async () => {
  const commands = [...morphata(["--help"]).stdout.matchAll(/^ {2}(?!help|morphata)(\w+) {2}/gm)].map(([, name]) => [
    name,
  ]);
  await expect([[], ...commands.sort()].map(flagsOf).join("\n")).toMatchFileSnapshot("commands.txt");
});
