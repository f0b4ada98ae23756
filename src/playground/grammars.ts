import { listed } from "../../compile/grammar/summary";
import { prompted } from "./dialogs";
import { type Chosen, chosenIn, dropped, readChosen } from "./imports";
import type { TabSession } from "./keeping/session";
import { examples, freeName, refusedNames, workspaceNames } from "./keeping/shelf";
import { hasRefusedRemoval } from "./keeping/trash";
import { attempt, element, input, notify, on, select } from "./page";
import { removeGrammar } from "./restoring";
import { type GrammarText, isTable, newWorkspace } from "./workspace";

/** What the browser has refused to store, and will be gone with the page. */
export const unstored = (): string[] => [...refusedNames(), ...(hasRefusedRemoval() ? ["all of the trash"] : [])];

function listGrammars(): void {
  const groupOf = (name: string): string => examples.get(name)?.group ?? "Your grammars";
  const names = workspaceNames().toSorted((left, right) => Number(examples.has(left)) - Number(examples.has(right)));
  const { options } = select("grammar");
  if (names.length === options.length && names.every((name, index) => name === options[index].value)) return;
  const groups = [...new Set(names.map(groupOf))].map((label) => {
    const group = Object.assign(document.createElement("optgroup"), { label });
    group.append(...names.filter((name) => groupOf(name) === label).map((name) => new Option(name, name)));
    return group;
  });
  select("grammar").replaceChildren(...groups);
}

/** The list of grammars, what is said of the open one, and the warning that stays as long as any is not stored. */
export function showGrammars(open: string): void {
  listGrammars();
  select("grammar").value = open;
  const keeping = refusedNames().includes(open) ? "It is not stored." : "It is kept in this browser as you type.";
  element("about").textContent = examples.get(open)?.about ?? `Your grammar. ${keeping}`;
  element("discard").textContent = examples.has(open) ? "Reset" : "Delete";
  const refused = listed(unstored());
  const warning =
    refused &&
    `The browser will not store ${refused}. Download your edits before you leave, or make room in the trash. `;
  // A screen reader would read the warning out at each key if it were written again.
  if (element("unstored").textContent !== warning) element("unstored").textContent = warning;
}

async function start(session: TabSession): Promise<void> {
  const name = await prompted({
    title: "New grammar",
    text: "It starts with no files.",
    action: "Create",
    label: "Name",
    value: freeName("untitled"),
    objection: (typed) => (typed === "" || freeName(typed) !== typed ? "Give a name that no other grammar has." : ""),
  });
  if (name === undefined) return;
  session.create(name, newWorkspace({}));
  element("add-file").focus();
}

async function discard(session: TabSession): Promise<void> {
  const action = examples.has(session.name) ? "Reset" : "Delete";
  const text = examples.has(session.name) ? "Your version goes to the trash." : "It goes to the trash.";
  if ((await prompted({ title: `${action} ${session.name}?`, text, action })) !== undefined) removeGrammar(session);
}

/** The reader of tables loads when first needed. */
async function inducedFrom(tables: readonly GrammarText[]): Promise<GrammarText> {
  const { induce, readTable } = await import("../tables");
  const garbled = tables.find(({ isGarbled }) => isGarbled);
  if (garbled !== undefined) throw new Error(`${garbled.name} is not Unicode text: save it as CSV UTF-8`);
  return induce(tables.flatMap((table) => readTable(table).forms));
}

async function openChosen(session: TabSession, chosen: readonly Chosen[]): Promise<void> {
  const { folder, files: given, unread } = await readChosen(chosen);
  const isTables = given.length > 0 && given.every(isTable);
  const files = isTables ? [await inducedFrom(given), ...given] : given;
  const omission = `${listed(unread)} ${unread.length === 1 ? "is" : "are"} not Unicode text`;
  if (files.length === 0) throw new Error(unread.length > 0 ? omission : "there is no file to open");
  const { name: file } = files.find(({ name }) => !/\/|\.(ya?ml|[tc]sv|json|md|txt)$|^[^.]*$/i.test(name)) ?? files[0];
  session.create(
    folder ?? (isTables ? given[0].name : file),
    newWorkspace({ files, file, isFolder: folder !== undefined }),
  );
  if (isTables)
    notify(`${file} was written from the table. The Tests view scores it, and the Text view proposes more entries.`);
  if (unread.length > 0) notify(`Left out: ${omission}.`);
}

/** Wires the controls that choose, start, open and discard grammars. */
export function offerGrammars(session: TabSession): void {
  on("grammar", "change", () => {
    notify("");
    session.open(select("grammar").value);
  });
  on("new", "click", () => start(session));
  on("discard", "click", () => discard(session));
  for (const id of ["open-files", "open-folder"]) {
    const picker = input(`${id}-picker`);
    on(id, "click", () => picker.click());
    on(picker.id, "change", () => {
      const chosen = chosenIn(picker.files);
      picker.value = "";
      return openChosen(session, chosen);
    });
  }
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    const handle = (event: DragEvent): void => {
      const { dataTransfer } = event;
      if (!dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      // The editor would paste a dropped file into the open one.
      event.stopPropagation();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") void attempt(async () => openChosen(session, await dropped(dataTransfer)));
    };
    addEventListener(type, handle, { capture: true });
  }
}
