import { runScript } from "./interpreter";
import type { Session } from "./session";

/** Runs each command of a pipe or a terminal as soon as it is whole. */
export class ScriptStream {
  /** All the lines so far, so that errors have their line numbers. */
  private text = "";
  private done = 0;

  constructor(
    private readonly name: string,
    private readonly kind: "pipe" | "terminal",
    private readonly session: Session,
  ) {}

  get isMidCommand(): boolean {
    return this.done < this.text.length || this.session.takeLine !== undefined;
  }

  /** Takes whole lines. `isOpen` is false for the last ones. If a command fails, the rest of these lines is given up. */
  push(lines: string, isOpen = true): void {
    const { name, kind, done } = this;
    this.text += lines;
    this.done = this.text.length;
    this.done = runScript({ name, text: this.text }, this.session, { kind, isOpen }, done);
    if (!isOpen) this.session.takeLine = undefined;
  }
}
