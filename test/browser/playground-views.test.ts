/** What the page says and draws must not mislead. */
import { expect, test } from "vitest";
import { answersOf, confirm, folderOf, linkTo, retype, showTab, textOf, visit } from "./visit";

const ROOT = { name: "root.lexc", text: "LEXICON Root\ncat # ;\n" };
const drawn = async (page) =>
  decodeURIComponent(await page.getAttribute("[aria-busy=false] .frame img:visible", "src"));

test("a source in an unknown code page is an error at its first lost letter, until that is typed again", async () => {
  const page = await visit();
  const stems = Buffer.from("LEXICON Root\ncaf\xe9 # ;\n", "latin1");
  await page.setInputFiles("#open-folder-picker", folderOf({ "root.lexc": ROOT.text, "stems.lexc": stems }));
  await textOf(page, "#files").toContain("stems.lexc");
  await page.reload();
  await textOf(page, "#status").toBe("The grammar has errors.");
  await textOf(page, "#diagnostics li").toMatch(/^stems.lexc:2:4: error: this letter was not valid UTF-8/);
  await page.click("#diagnostics .place");
  await page.keyboard.press("Delete");
  await page.keyboard.insertText("é");
  await page.fill("#analyze", "café");
  await answersOf(page, "analyze").toEqual(["café"]);
});

test("a source that is renamed out of the grammar is named", async () => {
  const page = await visit();
  await showTab(page, "spelling.twol");
  await confirm(page, "#rename-file", "spelling");
  await textOf(page, "#status").toContain("Not used: spelling.");
});

test("two rules of one name are drawn apart", async () => {
  const rules = { name: "r.twol", text: 'Alphabet c a t a:e t:d ;\nRules\n"r" a:e => c _ ;\n"r" t:d => _ .#. ;\n' };
  const page = await visit({}, linkTo({ files: [ROOT, rules], view: "Rule", shape: "contexts" }));
  expect(await drawn(page)).toContain("a:e");
  await page.selectOption("#rule", { index: 1 });
  await textOf(page, "#rule-result .place").toBe("r.twol:4");
  expect(await drawn(page)).toContain("t:d");
  expect(await drawn(page)).not.toContain("a:e");
});

test("the clearer drawing of each English rule is legible, and a new grammar lists no old rules", async () => {
  const page = await visit();
  await showTab(page, "Rule");
  for (const rule of ["y becomes i", "e-insertion", "e-deletion", "doubling"]) {
    await page.selectOption("#rule", rule);
    const image = page.locator(`img[alt="The rule ${rule}"]`);
    await expect.poll(() => image.evaluate((node) => node.width / node.naturalWidth)).toBeGreaterThan(0.6);
  }
  await confirm(page, "#new", "empty");
  await showTab(page, "Rule");
  expect(await page.locator("#rule option").count()).toBe(0);
});

test("a drawing stays zoomed through an edit", async () => {
  const page = await visit({}, linkTo({ files: [ROOT], view: "Machine" }));
  await page.locator(".frame").press("+");
  await page.locator(".frame").press("+");
  const scale = () => page.locator(".frame img").evaluate((node) => node.width / node.naturalWidth);
  const zoomed = await scale();
  await retype(page, ROOT.text.replace("cat", "cut"));
  await expect.poll(() => drawn(page), { timeout: 30_000 }).toContain(">u<");
  await expect.poll(scale).toBeCloseTo(zoomed, 1);
});

test("after Stop, only typing or Start again compiles", async () => {
  const page = await visit({}, linkTo({ files: [{ name: "big.xfst", text: "regex [a|b]* a [a|b]^40;" }, ROOT] }));
  await textOf(page, "#files").toContain("big.xfst");
  await page.click("#stop");
  await showTab(page, "Paradigm");
  await showTab(page, ROOT.name);
  expect(await page.textContent("#status")).toMatch(/^Stopped/);
  await page.click("#restart");
  expect(await page.textContent("#status")).toBe("Compiling…");
});

test("no message names a flag, and a view that does not apply is no error", async () => {
  const rules = { name: "r.twol", text: 'Alphabet c a t a:e ;\nRules\n"r" a:e => c _ ;\n' };
  const lexicon = { name: "a.lexc", text: `LEXICON Root\n${"c".repeat(400)} # ;\na Missing ;\n` };
  const page = await visit({}, linkTo({ files: [lexicon, rules], view: "Machine" }));
  await textOf(page, "#machine-result").toMatch(/in the Rule view, or a smaller .* the page's limit of 300\.$/);
  await textOf(page, "#diagnostics").toContain('(with "dialect": "foma" in morphata.json,');
  await page.goto(linkTo({ files: [ROOT], view: "Blow-up" }));
  await textOf(page, "#blowup-result .hint").toMatch(/^Nothing to show: /);
});

test("a chart of one value has numbers that can be read", async () => {
  const page = await visit({}, linkTo({ files: [ROOT], view: "Text", text: "cat dog" }));
  await textOf(page, '#text-result [aria-label="y-axis tick label"]').toMatch(/^0\d+100$/);
  await page.selectOption("#grammar", "sat");
  await showTab(page, "Blow-up");
  await textOf(page, "#blowup-result svg[class*=ramp]").toMatch(/\d/);
});

test("on a narrow screen a message is in sight, wherever the page is scrolled to", async () => {
  const files = [{ name: "a.xfst", text: "regex a::1 b;" }];
  const page = await visit({ viewport: { width: 375, height: 500 } }, linkTo({ files, view: "Machine" }));
  await page.waitForSelector("#machine-result img");
  await page.selectOption("#format", "fst");
  await page.click("#save-machine");
  await textOf(page, "#notice").toMatch(/weight/);
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(100);
  expect((await page.locator("#notice").boundingBox()).y).toBeGreaterThanOrEqual(0);
});

test("a table opens as a grammar, which is scored on it and grown from a text", async () => {
  const page = await visit();
  const buffer = Buffer.from("lemma;N SG;N PL\ncat;cat;cats\nfox;fox;foxes\n");
  await page.setInputFiles("#open-files-picker", { name: "nouns.csv", mimeType: "text/csv", buffer });
  await textOf(page, "#files").toContain("lexicon.lexc");
  await showTab(page, "Tests");
  await textOf(page, "#tests-result").toContain("4 of 4 forms are right");
  await showTab(page, "Text");
  await page.fill("#text", "cats, a box and two boxes");
  await textOf(page, "#text-result").toMatch(/Guessed entries.*box N_fox ;N-Stemsbox boxes/);
});
