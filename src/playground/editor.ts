import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, type StateEffect } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { basicSetup } from "codemirror";
import type { Location, Source } from "../../compile/source/source";
import type { Diagnostic } from "../index";
import { highlighting } from "./highlighting";

/** Elsewhere Tab leaves the editor. Where it types, Escape and then Tab does. */
export const typesTabs = (name: string): boolean => /\.(tsv|att)$/i.test(name);

function typeTab(view: EditorView): boolean {
  view.dispatch(view.state.replaceSelection("\t"));
  return true;
}

/** Shows one of a grammar's files at a time. Each keeps its own cursor, scroll position and undo history. */
export class Editor {
  private readonly view: EditorView;
  private readonly states = new Map<string, EditorState>();
  private readonly scrolls = new Map<string, StateEffect<unknown>>();
  private diagnostics: readonly Diagnostic[] = [];
  private shown = "";

  constructor(
    parent: HTMLElement,
    private readonly onEdit: (edited: Source) => void,
  ) {
    this.view = new EditorView({ parent });
  }

  /** Forgets every file that `isKept` does not name. */
  forget(isKept: (name: string) => boolean = () => false): void {
    for (const name of this.states.keys()) if (!isKept(name)) this.states.delete(name);
  }

  show(file: Source): void {
    const state = this.states.get(file.name);
    this.scrolls.set(this.shown, this.view.scrollSnapshot());
    this.shown = file.name;
    this.view.setState(state ?? this.stateOf(file));
    this.view.dispatch({
      effects: (state && this.scrolls.get(file.name)) ?? EditorView.scrollIntoView(0, { y: "start" }),
    });
    this.mark(this.diagnostics);
  }

  focus(): void {
    this.view.focus();
  }

  mark(diagnostics: readonly Diagnostic[]): void {
    this.diagnostics = diagnostics;
    const { state } = this.view;
    const marks = diagnostics
      .filter(({ file }) => file === this.shown)
      .map((diagnostic) => {
        const { severity, message, code, column, length } = diagnostic;
        const from = this.offsetOf(diagnostic);
        const word = /^\S*/.exec(state.sliceDoc(from, from + 40))?.[0] ?? "";
        const to = length ? this.offsetOf({ ...diagnostic, column: column + length }) : from + word.length;
        return { from, to, severity, message, source: code };
      });
    this.view.dispatch(setDiagnostics(state, marks));
  }

  /** Moves to a place in the file that is shown. */
  goTo(location: Location): void {
    const anchor = this.offsetOf(location);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  private stateOf({ name, text }: Source): EditorState {
    const extensions = [
      basicSetup,
      lintGutter(),
      highlighting(name),
      typesTabs(name) ? [keymap.of([{ key: "Tab", run: typeTab }]), EditorState.tabSize.of(16)] : [],
      EditorView.contentAttributes.of({ "aria-label": name }),
      EditorView.updateListener.of(({ state, docChanged }) => {
        this.states.set(name, state);
        if (docChanged) this.onEdit({ name, text: state.doc.toString() });
      }),
    ];
    return EditorState.create({ doc: text, extensions });
  }

  /** Columns count code points, and CodeMirror counts code units. */
  private offsetOf({ line, column }: Location): number {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.max(Math.min(line, doc.lines), 1));
    return from + [...text].slice(0, column - 1).join("").length;
  }
}
