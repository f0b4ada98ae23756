import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { load } from "../../src";
import { CLI, run } from "../support/command";

let server: ChildProcess;
let browser: Browser;
let address = "";

beforeAll(async () => {
  server = spawn(process.execPath, [CLI, "playground", "--port", "0"]);
  [address] = /http:\S+/.exec(String(await once(server.stdout, "data")));
  const executablePath = process.env.CHROMIUM ?? run("which", ["chromium"]).stdout.trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

afterAll(async () => {
  server.kill();
  await browser?.close();
});

/** A page with empty storage. The test fails if it throws, or asks anything of another address. */
async function visit(options = {}) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  context.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address);
  return page;
}

const textOf = (page, selector) => expect.poll(() => page.textContent(selector), { timeout: 30_000 });
const openFile = (page, name, text) =>
  page.setInputFiles("#open", { name, mimeType: "text/plain", buffer: Buffer.from(text) });

async function retype(page, text) {
  await page.click(".cm-content");
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}

test("every example compiles, and generates the word of its first case", async () => {
  const page = await visit();
  const names = await page.locator("#grammar option").allTextContents();
  expect(names).toEqual(
    expect.arrayContaining(["y-change", "finnish-xfst", "arabic", "hebrew", "english-relational", "greek-analogy"]),
  );
  for (const name of names) {
    await page.selectOption("#grammar", name);
    await textOf(page, "#generate-answer").toContain(await page.inputValue("#analyze"));
  }
});

test("words are analyzed, explained, drawn and measured, and the machine downloads", async () => {
  const page = await visit();
  await page.fill("#analyze", "flies");
  await textOf(page, "#analyze-answer").toBe("fly+N+Pl\nfly+V+3Sg");
  await page.selectOption("#view", "explainWord");
  await textOf(page, "#details").toContain("fly+N+Pl gives flies");
  await page.selectOption("#view", "blowup");
  await page.waitForSelector("#details svg");
  await page.selectOption("#view", "draw");
  await page.waitForFunction(() => document.querySelector("#details img")?.naturalWidth > 0);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save-machine")]);
  expect(load(readFileSync(await download.path())).generate("fox+N+Pl")[0].output).toBe("foxes");
});

test("an error shows at its line, and the edit outlasts a reload", async () => {
  const page = await visit();
  await retype(page, "LEXICON Root\ncat # ;\n<a | > # ;\n");
  await textOf(page, "#diagnostics").toMatch(/^english.lexc:3:\d+: error/);
  await page.reload();
  await textOf(page, ".cm-line:has(.cm-lintRange-error)").toBe("<a | > # ;");
});

test("a runaway grammar leaves the page usable, and an edit cancels it", async () => {
  const page = await visit();
  await openFile(page, "big.xfst", "regex [a|b]* a [a|b]^40;");
  await textOf(page, "#file").toBe("big.xfst");
  await page.waitForSelector("#stop");
  const [worker] = page.workers().slice(-1);
  await Promise.all([worker.waitForEvent("close"), retype(page, "regex x:0* a:b;")]);
  await page.fill("#analyze", "b");
  await textOf(page, "#analyze-answer").toMatch(/^Cut off: there are infinitely many results.\na\nxa/);
});

test("grammar text stays text, and a narrow screen does not scroll sideways", async () => {
  const page = await visit({ viewport: { width: 360, height: 700 } });
  await openFile(page, "<b>.lexc", "LEXICON Root\n%<b%>x:x # ;\n");
  await textOf(page, "#file").toBe("<b>.lexc");
  await page.fill("#analyze", "x");
  await page.selectOption("#view", "explainWord");
  await textOf(page, "#details").toContain("<b>x gives x");
  expect(await page.locator("b").count()).toBe(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("the server gives only the playground's files", async () => {
  const statuses = ["", "worker.js", "cli.cjs", "..%2fcli.cjs"].map(
    async (path) => (await fetch(address + path)).status,
  );
  expect(await Promise.all(statuses)).toEqual([200, 200, 404, 404]);
});
