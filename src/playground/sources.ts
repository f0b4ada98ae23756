import { resolveName } from "../../compile/source/files";
import type { Location } from "../../compile/source/source";
import type { Diagnostic } from "../index";
import { prompted } from "./dialogs";
import { Editor, typesTabs } from "./editor";
import type { TabSession } from "./keeping/session";
import { download, element, input, notify, on } from "./page";
import { diagnosticList, onJump } from "./places";
import { removeFile } from "./restoring";
import { showTabs } from "./tabs";
import { type GrammarText, inFolderOrder } from "./workspace";

const NAMING =
  "The extension tells what it is: .lexc, .lexd, .twol, .xfst, .lex, .rul, .dm, .cuf, .rel or .ana for a source, and .tsv or .yaml for test cases.";

/** The left half of the page: the files, the editor and the diagnostics. */
export class Sources {
  private readonly editor: Editor;

  constructor(private readonly session: TabSession) {
    this.editor = new Editor(element("editor"), (edited) =>
      session.change({ files: this.files.map((file) => (file.name === edited.name ? { ...file, ...edited } : file)) }),
    );
    on("add-file", "click", () => this.add());
    on("rename-file", "click", () => this.rename());
    on("remove-file", "click", () => this.remove());
    on("save-source", "click", () => this.shown && download(this.shown.name.replace(/.*\//, ""), this.shown.text));
    onJump((location) => this.goTo(location));
  }

  private get files(): readonly GrammarText[] {
    return this.session.workspace.files;
  }

  private get shown(): GrammarText | undefined {
    return this.fileNamed(this.session.workspace.file);
  }

  private fileNamed(wanted: string): GrammarText | undefined {
    return this.files.find(({ name }) => name === wanted);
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

  render(): void {
    const { shown } = this;
    const names = this.files.map(({ name }) => name).sort((a, b) => Number(a.includes("/")) - Number(b.includes("/")));
    showTabs(element("files"), names, shown?.name ?? "", (file) => this.session.change({ file }));
    element("editor").hidden = shown === undefined;
    element("no-files").hidden = shown !== undefined;
    element("tab-hint").hidden = !typesTabs(shown?.name ?? "");
    for (const id of ["rename-file", "remove-file", "save-source"]) input(id).disabled = shown === undefined;
    this.editor.forget((name) => names.includes(name));
    if (shown !== undefined) this.editor.show(shown);
  }

  private goTo(location: Location): void {
    if (this.fileNamed(location.file)) {
      this.session.change({ file: location.file });
      this.editor.goTo(location);
    } else notify(`${location.file} is not among the files.`);
  }

  /** The file as it is after a dialog, during which another tab may have changed it. */
  private stillThere(name: string): GrammarText {
    const grammar = this.session.name;
    this.session.refresh();
    const file = this.session.name === grammar ? this.fileNamed(name) : undefined;
    if (file === undefined) throw new Error(`another tab has removed or renamed ${name}`);
    return file;
  }

  /** Adds a file and opens it, in place of `gone` if that is given. */
  private put(added: GrammarText, gone?: GrammarText): void {
    const kept = this.files.filter((file) => file !== gone);
    if (kept.some(({ name }) => name === added.name)) throw new Error(`another tab has added ${added.name}`);
    this.session.change({ files: inFolderOrder([...kept, added]), file: added.name });
    this.editor.focus();
  }

  private async askName(title: string, action: string, value: string): Promise<string | undefined> {
    const objection = (typed: string): string => {
      const name = resolveName(typed);
      if (/^(\.\.|\/|$)/.test(name)) return "Give a name, such as nouns.lexc or stems/verbs.lexc.";
      return name !== value && this.fileNamed(name) ? "Another file has this name." : "";
    };
    const typed = await prompted({ title, text: NAMING, action, label: "File name", value, objection });
    return typed && resolveName(typed);
  }

  private async add(): Promise<void> {
    const name = await this.askName("Add a file", "Add", "");
    if (name) this.put({ name, text: "" });
  }

  private async rename(): Promise<void> {
    const { file } = this.session.workspace;
    const name = await this.askName(`Rename ${file}`, "Rename", file);
    if (!name) return;
    const renamed = this.stillThere(file);
    this.put({ ...renamed, name }, renamed);
  }

  private async remove(): Promise<void> {
    const { file } = this.session.workspace;
    const answer = await prompted({ title: `Remove ${file}?`, text: "It goes to the trash.", action: "Remove" });
    if (answer === undefined) return;
    removeFile(this.session, this.stillThere(file));
    this.files.length > 0 ? this.editor.focus() : element("add-file").focus();
  }
}
