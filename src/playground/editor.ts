import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import type { Diagnostic } from "../index";
import { highlighting } from "./highlighting";
import type { SourceFile } from "./workspaces";

/** Shows one of a grammar's files at a time. Each keeps its own cursor and undo history. */
export class Editor {
  private readonly view: EditorView;
  private states = new Map<string, EditorState>();
  private diagnostics: readonly Diagnostic[] = [];
  private shown = "";

  constructor(
    parent: HTMLElement,
    private readonly onEdit: () => void,
  ) {
    this.view = new EditorView({ parent });
  }

  get files(): SourceFile[] {
    return [...this.states].map(([name, { doc }]) => ({ name, text: doc.toString() }));
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  open(files: readonly SourceFile[]): void {
    const listener = EditorView.updateListener.of(({ state, docChanged }) => {
      this.states.set(this.shown, state);
      if (docChanged) this.onEdit();
    });
    const stateOf = ({ name, text }: SourceFile): [string, EditorState] => {
      const label = EditorView.contentAttributes.of({ "aria-label": name });
      return [
        name,
        EditorState.create({ doc: text, extensions: [basicSetup, lintGutter(), highlighting(name), label, listener] }),
      ];
    };
    this.states = new Map(files.map(stateOf));
    this.diagnostics = [];
    this.show(files[0].name);
  }

  show(name: string): void {
    this.shown = name;
    this.view.setState(this.states.get(name) as EditorState);
    this.mark(this.diagnostics);
  }

  mark(diagnostics: readonly Diagnostic[]): void {
    this.diagnostics = diagnostics;
    const marks = diagnostics
      .filter(({ file }) => file === this.shown)
      .map((diagnostic) => {
        const from = this.offsetOf(diagnostic);
        const word = /^\S*/.exec(this.view.state.sliceDoc(from, from + 40))?.[0] ?? "";
        return { from, to: from + word.length, severity: diagnostic.severity, message: diagnostic.message };
      });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  /** Whether the diagnostic's file is here to go to. */
  goTo(diagnostic: Diagnostic): boolean {
    if (!this.states.has(diagnostic.file)) return false;
    this.show(diagnostic.file);
    this.view.dispatch({ selection: { anchor: this.offsetOf(diagnostic) }, scrollIntoView: true });
    this.view.focus();
    return true;
  }

  /** Columns count code points, and CodeMirror counts code units. */
  private offsetOf({ line, column }: Diagnostic): number {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    return from + [...text].slice(0, column - 1).join("").length;
  }
}
