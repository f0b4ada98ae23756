import type { Format } from "../index";
import { Client } from "./client";
import { offerDivider } from "./divider";
import { offerGrammars, showGrammars } from "./grammars";
import { attempt, download, element, messageOf, notify, on, select } from "./page";
import { Results } from "./results";
import { Session } from "./session";
import { followLink, share } from "./sharing";
import { Sources } from "./sources";
import { hasUnstored, lastName, onStoredElsewhere } from "./storage";
import type { Workspace } from "./workspace";

/** Compiling waits for this long a pause in the typing. */
const PAUSE_MILLISECONDS = 250;

const client = new Client((isBusy) => void element("stop").toggleAttribute("hidden", !isBusy));
const session = new Session(onOpen, onChange);
const sources = new Sources(session);
const results = new Results(session, client);
let timer: number | undefined;
let isStopped = false;

const setStatus = (text: string): void => element("status").replaceChildren(text);

async function compile(): Promise<void> {
  const { diagnostics, status, isUsable } = await client
    .ask("compile", session.workspace)
    .catch((error) => ({ diagnostics: [], status: `Error: ${messageOf(error)}.`, isUsable: false }));
  sources.mark(diagnostics);
  setStatus(status);
  isUsable ? results.resume() : results.withhold(status);
}

function halt(status: string): void {
  clearTimeout(timer);
  client.cancel();
  results.suspend();
  setStatus(status);
}

function recompile(delay: number): void {
  halt("Compiling…");
  isStopped = false;
  timer = window.setTimeout(compile, delay);
}

function onOpen(): void {
  showGrammars(session.name);
  sources.open();
  results.open();
  recompile(0);
}

function onChange(changed: Partial<Workspace>): void {
  if (changed.files || isStopped || results.isHeldUp) recompile(PAUSE_MILLISECONDS);
  results.update(changed);
}

offerGrammars(session);
offerDivider();
on("share", "click", () => share(session));
on("dismiss", "click", () => notify(""));
on("stop", "click", () => {
  const status = "Stopped. Any change starts again.";
  halt(status);
  results.withhold(status);
  isStopped = true;
});
on("save-machine", "click", async () => {
  const format = select("format").value as Format;
  const { bytes, losses } = await client.ask("save", format);
  download(`machine.${format}`, bytes);
  notify(losses.join("; "));
});
addEventListener("hashchange", () => attempt(() => followLink(session)));
addEventListener("beforeunload", (event) => hasUnstored() && event.preventDefault());
onStoredElsewhere((name) => (name === session.name ? session.open(name) : showGrammars(session.name)));
session.open(lastName());
void attempt(() => followLink(session));
