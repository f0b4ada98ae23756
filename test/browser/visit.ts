import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { CLI, run } from "../support/command";

let server: ChildProcess;
let browser: Browser;
export let address = "";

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

/** The playground in a fresh profile. The test fails if it throws, or asks anything of another address. */
export async function visit(options = {}, url = address) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  context.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

export const textOf = (page, selector) => expect.poll(() => page.textContent(selector), { timeout: 30_000 });
export const answersOf = (page, direction) =>
  expect.poll(() => page.locator(`#${direction}-result .answers li`).allTextContents(), { timeout: 30_000 });
export const showTab = (page, name) => page.getByRole("tab", { name, exact: true }).click();

export async function retype(page, text) {
  await page.click(".cm-content");
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}
