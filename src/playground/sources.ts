import { resolveName } from "../../compile/source/files";
import type { Location, Source } from "../../compile/source/source";
import type { Diagnostic } from "../index";
import { prompted } from "./dialogs";
import { Editor, typesTabs } from "./editor";
import { download, element, input, notify, on } from "./page";
import { diagnosticList, onJump } from "./places";
import type { Session } from "./session";
import { showTabs } from "./tabs";
import { inFolderOrder } from "./workspace";

const NAMING =
  "The extension tells what it is: .lexc, .twol, .xfst, .lex, .rul, .dm, .cuf, .rel or .ana for a source, and .tsv or .yaml for test cases.";

/** The left half of the page: the files, the editor and the diagnostics. */
export class Sources {
  private readonly editor: Editor;

  constructor(private readonly session: Session) {
    this.editor = new Editor(element("editor"), (edited) =>
      session.change({ files: this.files.map((file) => (file.name === edited.name ? edited : file)) }),
    );
    on("add-file", "click", () => this.add());
    on("rename-file", "click", () => this.rename());
    on("remove-file", "click", () => this.remove());
    on("save-source", "click", () => this.shown && download(this.shown.name.replace(/.*\//, ""), this.shown.text));
    onJump((location) => this.goTo(location));
  }

  private get files(): readonly Source[] {
    return this.session.workspace.files;
  }

  private get shown(): Source | undefined {
    return this.files.find(({ name }) => name === this.session.workspace.file);
  }

  /** Starts afresh, for another grammar. */
  open(): void {
    this.editor.forget();
    this.mark([]);
    this.render();
  }

  mark(diagnostics: readonly Diagnostic[]): void {
    this.editor.mark(diagnostics);
    const list = element("diagnostics");
    list.replaceChildren(...diagnosticList(diagnostics, list.querySelector("details")?.open));
  }

  private render(): void {
    const { shown } = this;
    const names = this.files.map(({ name }) => name).sort((a, b) => Number(a.includes("/")) - Number(b.includes("/")));
    showTabs(element("files"), names, shown?.name ?? "", (name) => this.choose(name));
    element("editor").hidden = shown === undefined;
    element("no-files").hidden = shown !== undefined;
    element("tab-hint").hidden = !typesTabs(shown?.name ?? "");
    for (const id of ["rename-file", "remove-file", "save-source"]) input(id).disabled = shown === undefined;
    if (shown !== undefined) this.editor.show(shown);
  }

  private choose(file: string): void {
    this.session.change({ file });
    this.render();
  }

  private goTo(location: Location): void {
    if (this.files.some(({ name }) => name === location.file)) {
      this.choose(location.file);
      this.editor.goTo(location);
    } else notify(`${location.file} is not among the files.`);
  }

  /** Takes `gone` out, and puts `added` in. */
  private replace(gone: Source | undefined, added: Source | undefined): void {
    const kept = this.files.filter((file) => file !== gone);
    const files = inFolderOrder(added === undefined ? kept : [...kept, added]);
    this.editor.forget((name) => name !== gone?.name);
    this.session.change({ files, file: (added ?? files[0])?.name ?? "" });
    this.render();
    files.length > 0 ? this.editor.focus() : element("add-file").focus();
  }

  private async askName(title: string, action: string, value: string): Promise<string | undefined> {
    const objection = (typed: string): string => {
      const name = resolveName(typed);
      if (/^(\.\.|\/|$)/.test(name)) return "Give a name, such as nouns.lexc or stems/verbs.lexc.";
      return name !== value && this.files.some((file) => file.name === name) ? "Another file has this name." : "";
    };
    const typed = await prompted({ title, text: NAMING, action, label: "File name", value, objection });
    return typed && resolveName(typed);
  }

  private async add(): Promise<void> {
    const name = await this.askName("Add a file", "Add", "");
    if (name) this.replace(undefined, { name, text: "" });
  }

  private async rename(): Promise<void> {
    const name = await this.askName("Rename the file", "Rename", this.session.workspace.file);
    if (name && this.shown) this.replace(this.shown, { name, text: this.shown.text });
  }

  private async remove(): Promise<void> {
    const title = `Remove ${this.session.workspace.file}?`;
    const answer = await prompted({ title, text: "This cannot be undone.", action: "Remove" });
    if (answer !== undefined) this.replace(this.shown, undefined);
  }
}
