import type { Diagnostic, Format } from "../index";
import { Client } from "./client";
import { Editor } from "./editor";
import { download, element, fill, input, messageOf, select } from "./page";
import { DIRECTIONS, Results } from "./results";
import { discardWorkspace, lastName, readSources, readWorkspace, storeWorkspace, workspaceNames } from "./workspaces";

/** Compiling waits for this long a pause in the typing. */
const PAUSE_MILLISECONDS = 250;

const client = new Client((isBusy) => void element("stop").toggleAttribute("hidden", !isBusy));
const results = new Results(client);
const editor = new Editor(element("editor"), () => {
  store();
  recompile(PAUSE_MILLISECONDS);
});
let timer: number | undefined;

const setStatus = (text: string): void => element("status").replaceChildren(text);
const notify = (text: string): void => element("notice").replaceChildren(text);
const complain = (error: unknown): void => notify(`Error: ${messageOf(error)}`);

function store(): void {
  const workspace = { files: editor.files, analyze: input("analyze").value, generate: input("generate").value };
  const isKept = storeWorkspace(select("grammar").value, workspace);
  notify(isKept ? "" : "The browser will not store this grammar. Download your edits before you leave.");
}

function diagnosticItem(diagnostic: Diagnostic): HTMLElement {
  const { file, line, column, severity, message } = diagnostic;
  const textContent = `${file}:${line}:${column}: ${severity}: ${message}`;
  const button = Object.assign(document.createElement("button"), { className: severity, textContent });
  button.addEventListener("click", () => {
    if (editor.goTo(diagnostic)) select("file").value = file;
  });
  const item = document.createElement("li");
  item.append(button);
  return item;
}

function showDiagnostics(diagnostics: readonly Diagnostic[]): void {
  editor.mark(diagnostics);
  element("diagnostics").replaceChildren(...diagnostics.map(diagnosticItem));
}

async function compile(): Promise<void> {
  client.cancel();
  try {
    const { diagnostics, summary } = await client.ask("compile", editor.files);
    showDiagnostics(diagnostics);
    setStatus(summary === undefined ? "The grammar has errors." : `Compiled: ${summary}.`);
    results.refresh(summary !== undefined);
  } catch (error) {
    showDiagnostics([]);
    setStatus(`Error: ${messageOf(error)}`);
  }
}

function halt(status: string): void {
  clearTimeout(timer);
  client.cancel();
  results.refresh(false);
  setStatus(status);
}

function recompile(delay: number): void {
  halt("Compiling…");
  timer = window.setTimeout(compile, delay);
}

function open(name: string): void {
  const workspace = readWorkspace(name);
  const names = workspace.files.map((file) => file.name);
  fill(select("grammar"), workspaceNames(), name);
  fill(select("file"), names, names[0]);
  for (const direction of DIRECTIONS) input(direction).value = workspace[direction];
  editor.open(workspace.files);
  showDiagnostics([]);
  notify("");
  recompile(0);
}

async function openChosenFiles(): Promise<void> {
  const chosen = [...(input("open").files ?? [])];
  if (chosen.length === 0) return;
  const files = await readSources(chosen);
  input("open").value = "";
  const name = `Files: ${files.map((file) => file.name).join(", ")}`;
  if (workspaceNames().includes(name) && !confirm("Replace the files of these names that are open here?")) return;
  storeWorkspace(name, { files, analyze: "", generate: "" });
  open(name);
  store();
}

async function saveMachine(): Promise<void> {
  const format = select("format").value as Format;
  const { bytes, losses } = await client.ask("save", format);
  download(`machine.${format}`, bytes);
  notify(losses.join("; "));
}

function discard(): void {
  if (!confirm("Discard what this browser holds of this grammar?")) return;
  discardWorkspace(select("grammar").value);
  open(lastName());
}

const on = (id: string, event: string, handle: () => void): void => element(id).addEventListener(event, handle);
on("grammar", "change", () => open(select("grammar").value));
on("file", "change", () => editor.show(select("file").value));
on("view", "change", () => results.showView());
on("open", "change", () => void openChosenFiles().catch(complain));
on("save-machine", "click", () => void saveMachine().catch(complain));
on("save-source", "click", () => download(select("file").value, editor.text));
on("discard", "click", discard);
on("stop", "click", () => halt("Stopped. An edit compiles again."));
for (const direction of DIRECTIONS) {
  on(direction, "input", () => {
    results.answer(direction);
    if (select("view").value.startsWith("explain")) results.showView();
  });
  on(direction, "change", store);
}
open(lastName());
