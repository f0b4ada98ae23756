import type { Piece } from "../../index";
import { paragraph, type Report, table } from "../../report/report";
import type { Client } from "../compiling/client";
import { type Content, counted, hint, make, type Preview, pageMessageOf, warning } from "../page";
import { inPageTerms } from "../page-terms";
import type { Workspace } from "../workspace";
import { interlinear } from "./interlinear";

const MOST_TOKENS = 2000;

/** Plot is large, so it loads when first needed. */
export async function rendered(report: Report): Promise<Content> {
  const blocks = report.blocks.map((block) => (block.kind === "text" ? paragraph(inPageTerms(block.text)) : block));
  const elements = (await import("../../report/dom")).reportElements(document, { ...report, blocks });
  // Each in a box of its own, so that a wide table or chart scrolls alone.
  return [make("div", "report", ...elements.map((element) => make("div", "", element)))];
}

export async function paradigm({ prefix }: Workspace, client: Client): Promise<Content> {
  const { forms, cutOff } = await client.ask("paradigm", prefix);
  const total = counted(forms.length, "form");
  const rows = forms.map(({ analysis, word }) => [analysis, word]);
  const blocks = rows.length > 0 ? [table(["Analysis", "Word"], rows)] : [];
  if (cutOff === undefined) return rendered({ title: "", blocks: [paragraph(`${total}.`), ...blocks] });
  return [warning(`Cut off after ${total}: ${cutOff}.`), ...(await rendered({ title: "", blocks }))];
}

function gloss({ text, readings = [] }: Piece): HTMLElement {
  const lines = readings.map(({ output }) => output);
  if (readings.cutOff !== undefined) lines.push("(cut off)");
  const below = (lines.length > 0 ? lines : ["unknown"]).map((line) => make("code", "", line));
  return make("li", lines.length > 0 ? "" : "unknown", make("bdi", "", text), ...below);
}

export async function runningText({ text }: Workspace, client: Client, preview: Preview): Promise<Content> {
  if (text.trim() === "") return [hint("Paste some text to see each word's readings, and how much of it is known.")];
  const { pieces, report } = await client.ask("text", text);
  const tokens = pieces.filter(({ readings }) => readings !== undefined);
  const omission = `Only the first ${counted(MOST_TOKENS, "token")} are shown. The figures are for all.`;
  const content = [
    ...(tokens.length > MOST_TOKENS ? [warning(omission)] : []),
    make("ul", "glosses", ...tokens.slice(0, MOST_TOKENS).map(gloss)),
    make("h3", "", "Interlinear"),
    ...(await interlinear(tokens.slice(0, MOST_TOKENS), client)),
    ...(await rendered(report)),
  ];
  if (tokens.every(({ readings }) => readings?.length)) return content;
  preview([...content, hint("Guessing entries…")]);
  const proposals = await client
    .ask("guess", text)
    .then(rendered, (error) => [hint(`No guesses: ${pageMessageOf(error)}.`)]);
  return [...content, ...proposals];
}

export async function blowup(_workspace: Workspace, client: Client): Promise<Content> {
  const report = await client.ask("blowup");
  return rendered(report);
}
