import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { open } from "../../src/node";
import { run } from "../support/command";
import { grammar } from "../support/grammars";

let browser: Browser;

beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? run("which", ["chromium"]).stdout.trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

afterAll(() => browser?.close());

/** The example page, as a server of static files gives it. */
async function pageWith(machine) {
  const files = {
    "/": ["text/html", readFileSync("examples/dictionary/index.html")],
    "/page.js": ["text/javascript", readFileSync("examples/dictionary/page.js")],
    "/dictionary.js": ["text/javascript", readFileSync("dist/browser/dictionary.js")],
    "/words.mfst": machine && ["application/octet-stream", machine],
  };
  const server = createServer(({ url }, response) => {
    if (files[url]) response.setHeader("content-type", files[url][0]).end(files[url][1]);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    server.close();
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return page;
}

test("a misspelling leads by a suggestion to its lemma's forms", async () => {
  const page = await pageWith(open("examples/english").save());
  await page.getByRole("searchbox").fill("mise");
  await page.getByRole("button", { name: "mice" }).click();
  expect(await page.locator("h2").allTextContents()).toEqual(["mouse"]);
  expect(await page.locator("td").allTextContents()).toEqual(["mice", "N Pl", "mouse", "N Sg"]);
  expect(await page.locator(".asked td").first().textContent()).toBe("mice");
});

test("words stay text", async () => {
  const page = await pageWith(grammar({ "w.xfst": 'regex {<b>x} "+N":0 ;' }).save());
  for (const typed of ["<b>x", "<b>y", "<b>far away</b>"]) {
    await page.getByRole("searchbox").fill(typed);
    expect(await page.locator("main").textContent()).toContain("<b>");
    expect(await page.locator("b").count()).toBe(0);
  }
});

test("a missing machine is told of", async () => {
  const page = await pageWith(undefined);
  await page.getByText("Cannot open words.mfst: the server answered 404").waitFor();
});
