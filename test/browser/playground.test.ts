import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { load } from "../../src";
import { EXAMPLES } from "../support/examples";
import { address, answersOf, folderOf, retype, showTab, textOf, visit } from "./visit";

async function openFile(page, name, text) {
  await page.setInputFiles("#open-files-picker", { name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await textOf(page, "#files").toBe(name);
}

test("every example is described, generates the word of its first case, and explains it", async () => {
  const page = await visit();
  const names = await page.locator("#grammar optgroup option").allTextContents();
  expect(names.toSorted()).toEqual(EXAMPLES.map(({ name }) => name).sort());
  for (const name of names) {
    await page.selectOption("#grammar", name);
    await textOf(page, "#about").toMatch(/^[A-Z].{20,}\.$/);
    await answersOf(page, "generate").toContain(await page.inputValue("#analyze"));
    await textOf(page, "#generate-result .explanation").toMatch(/^Yes: /);
  }
});

test("a grammar file that is neither a source nor included is named", async () => {
  const page = await visit();
  const files = { "main.xfst": "source parts/used.xfst\n", "parts/used.xfst": "regex a;\n", "parts/idle.twol": "" };
  await page.setInputFiles("#open-folder-picker", folderOf(files));
  await textOf(page, "#status").toMatch(/^Compiled.* Not used: parts\/idle\.twol\. /);
});

test("a large grammar answers before its machine is built", async () => {
  const page = await visit();
  const lexicon = `LEXICON Root\nca # ;\n${"! A line that makes the source large.\n".repeat(3000)}`;
  const files = { "a.lexc": lexicon, "a.twol": 'Alphabet a c a:b ; Rules "after c" a:b <=> c _ ;' };
  await page.setInputFiles("#open-folder-picker", folderOf(files));
  await textOf(page, "#status").toMatch(/^Read in \d+ ms\./);
  await page.fill("#analyze", "cb");
  await answersOf(page, "analyze").toContain("ca");
});

test("each view shows the grammar, and the machine and the source download", async () => {
  const page = await visit();
  await page.fill("#analyze", "flies");
  await answersOf(page, "analyze").toEqual(["fly+N+Pl", "fly+V+3Sg"]);
  await textOf(page, "#analyze-result .interlinear").toBe("fli-esfly-N.PLfli-esfly-V.3SG");
  await showTab(page, "Paradigm");
  await page.fill("#prefix", "fox+N");
  await textOf(page, "#paradigm-result").toBe("2 forms.AnalysisWordfox+N+Sgfoxfox+N+Plfoxes");
  await showTab(page, "Text");
  await page.fill("#text", "Foxes, wugs.");
  await textOf(page, "#text-result").toMatch(/^Foxesfox\+N\+Pl.*wugsunknown.*50\.00%/);
  await textOf(page, "#text-result .interlinear").toBe("Fox-esfox-N.PLwugs+?");
  await showTab(page, "Tests");
  await textOf(page, "#tests-result h2").toMatch(/^[1-9]\d+ passed, 0 failed$/);
  await showTab(page, "Rule");
  await page.selectOption("#rule", "y becomes i");
  await page.waitForSelector('img[alt="The rule y becomes i"]');
  await page.click("#rule-result .place");
  await textOf(page, ".cm-activeLine").toMatch(/^"y becomes i"/);
  await showTab(page, "Blow-up");
  await page.waitForSelector("#blowup-result svg");
  await showTab(page, "Machine");
  const downloaded = async (id) => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(id)]);
    return readFileSync(await download.path());
  };
  await page.waitForSelector("#machine-result img");
  expect(load(await downloaded("#save-machine")).generate("fox+N+Pl")[0].output).toBe("foxes");
  expect(await downloaded("#save-source")).toEqual(readFileSync("examples/english/spelling.twol"));
});

test("a large drawing fits its pane, and zooms and pans by keyboard", async () => {
  const page = await visit();
  await page.selectOption("#grammar", "hebrew");
  await showTab(page, "Machine");
  const [frame, image] = [page.locator(".frame"), page.locator(".frame img")];
  await frame.press("0");
  const [pane, fitted] = [await frame.boundingBox(), await image.boundingBox()];
  expect(Math.max(fitted.width / pane.width, fitted.height / pane.height)).toBeCloseTo(0.97, 1);
  expect(Math.min(fitted.x - pane.x, fitted.y - pane.y)).toBeGreaterThan(0);
  await frame.press("+");
  const zoomed = await image.boundingBox();
  expect(zoomed.width).toBeGreaterThan(fitted.width * 1.3);
  await frame.press("ArrowRight");
  expect((await image.boundingBox()).x).toBeLessThan(zoomed.x);
});

test("an error leads to its line, and edits, inputs and the view outlast a reload", async () => {
  const page = await visit();
  await retype(page, "LEXICON Root\ncat # ;\n<a | > # ;\n");
  await showTab(page, "Paradigm");
  await page.fill("#prefix", "ca");
  await page.reload();
  await textOf(page, "#diagnostics li").toMatch(/^english.lexc:3:\d+: error/);
  await textOf(page, ".cm-line:has(.cm-lintRange-error)").toBe("<a | > # ;");
  await page.click("#diagnostics .place");
  await textOf(page, ".cm-activeLine").toBe("<a | > # ;");
  expect(await page.locator("#prefix:visible").inputValue()).toBe("ca");
});

test("files are renamed and removed", async () => {
  const page = await visit();
  await page.fill("#generate", "fox+N+Pl");
  await showTab(page, "spelling.twol");
  expect(await page.isVisible("#no-files")).toBe(false);
  await page.click("#rename-file");
  await page.fill("#dialog-field", "english.lexc");
  expect(await page.$eval("#dialog-field", (field) => field.validationMessage)).toBe("Another file has this name.");
  await page.fill("#dialog-field", "spelling.txt");
  await page.click("#dialog-action");
  await answersOf(page, "generate").toEqual(["fox^s"]);
  await page.click("#remove-file");
  await page.click("#dialog-action");
  await page.reload();
  expect(await page.locator("#files button").allTextContents()).toEqual(["cases.yaml", "english.lexc"]);
});

test("a dropped folder keeps its subfolders, includes and cases, and what is no source is no error", async () => {
  const page = await visit();
  const folder = folderOf({
    "main.xfst": "read lexc stems/nouns.lexc\n",
    "stems/nouns.lexc": "LEXICON Root\ncat:kat # ;\n",
    "cases.yaml": "Tests:\n  Nouns:\n    cat: kat\n    dog: hund\n",
    "README.md": "# Mine",
    "logo.png": Buffer.from([0x89, 0, 0xff]),
    ".git/HEAD": "ref",
  });
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await browser.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
  await textOf(page, "#notice").toBe("Left out: logo.png is not Unicode text.");
  await textOf(page, "#files").toBe("README.mdcases.yamlmain.xfststems/nouns.lexc");
  await showTab(page, "Tests");
  await textOf(page, "#tests-result h2").toBe("2 passed, 2 failed");
  await page.click("#tests-result .place");
  await textOf(page, ".cm-activeLine").toBe("    dog: hund");
});

test("a chosen folder is read by its morphata.json", async () => {
  const page = await visit();
  const folder = folderOf({
    "morphata.json": '{ "sources": ["src/**/*.lexc", "!src/old.lexc", "z.xfst", "rules"] }',
    "src/deep/root.lexc": "LEXICON Root\na # ;\n",
    "src/old.lexc": "broken",
    "z.xfst": "regex a -> b ;",
    "rules/c.xfst": "regex b -> c ;",
  });
  await page.setInputFiles("#open-folder-picker", folder);
  await textOf(page, "#files").toContain("morphata.json");
  await page.fill("#generate", "a");
  await answersOf(page, "generate").toEqual(["c"]);
  await showTab(page, "morphata.json");
  await retype(page, '{\n"sources": ["none.lexc"] }');
  await textOf(page, "#diagnostics li").toMatch(/^morphata.json:2:13: error: no file matches "none.lexc"/);
});

test("edits that the first release stored still open", async () => {
  const files = [
    { name: "a.lexc", text: "LEXICON Root\ncat # ;\n" },
    { name: "b.xfst", text: "regex c -> k ;" },
  ];
  const stored = {
    "morphata workspace: Files: a.lexc, b.xfst": JSON.stringify({ files, analyze: "kat", generate: "cat" }),
    "morphata workspace: english": JSON.stringify({ files: files.slice(0, 1), analyze: "cat", generate: "" }),
    "morphata last workspace": "Files: a.lexc, b.xfst",
  };
  const localStorage = Object.entries(stored).map(([name, value]) => ({ name, value }));
  const page = await visit({
    storageState: { cookies: [], origins: [{ origin: new URL(address).origin, localStorage }] },
  });
  await answersOf(page, "generate").toEqual(["kat"]);
  await page.selectOption("#grammar", "english");
  await textOf(page, "#files").toBe("a.lexc");
  await answersOf(page, "analyze").toEqual(["cat"]);
});

test("a runaway grammar leaves the page usable, and Stop or an edit cancels it", async () => {
  const page = await visit();
  await openFile(page, "big.xfst", "regex [a|b]* a [a|b]^40;");
  await page.click("#stop");
  await textOf(page, "#status").toMatch(/^Stopped/);
  const [worker] = await Promise.all([page.waitForEvent("worker"), page.fill("#analyze", "b")]);
  await Promise.all([worker.waitForEvent("close"), retype(page, "regex x:0* a:b;")]);
  await textOf(page, "#analyze-result").toMatch(/^Cut off: there are infinitely many results.axa/);
});

test("no view scrolls sideways on a narrow screen", async () => {
  const page = await visit({ viewport: { width: 360, height: 700 } });
  for (const view of await page.locator("#views button").allTextContents()) {
    await showTab(page, view);
    await page.waitForSelector(`#view-${view} [aria-busy=false] > :not(.hint)`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
});

test("the server gives only the playground's files", async () => {
  const statuses = ["", "worker.js", "cli.cjs", "..%2fcli.cjs"].map(
    async (path) => (await fetch(address + path)).status,
  );
  expect(await Promise.all(statuses)).toEqual([200, 200, 404, 404]);
});
