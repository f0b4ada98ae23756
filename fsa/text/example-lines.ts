import { copyOf } from "./characters";

/** The most characters of a line that are kept beside its word. */
const CONTEXT = 120;
/** How much text gathers before the examples are cut from it. */
const WINDOW = 8192;
const LINE_END = /[\n\r\u2028\u2029]/;

/** The line around a stretch of `text`, with an ellipsis where it is cut short. */
function lineAround(text: string, start: number, end: number): string {
  const before = text
    .slice(Math.max(0, start - CONTEXT - 1), start)
    .split(LINE_END)
    .pop() as string;
  const [after] = text.slice(end, end + CONTEXT + 1).split(LINE_END);
  const left = Math.max(CONTEXT / 2, CONTEXT - after.length);
  const right = Math.max(CONTEXT / 2, CONTEXT - before.length);
  // A cut may fall between the halves of a surrogate pair.
  const head = before.length > left ? `…${before.slice(-left).replace(/^[\udc00-\udfff]/, "")}` : before;
  const tail = after.length > right ? `${after.slice(0, right).replace(/[\ud800-\udbff]$/, "")}…` : after;
  return copyOf((head + text.slice(start, end) + tail).trim());
}

/** Finds the lines of some words in a text that passes by, and holds only a window on it however long a line is. */
export class ExampleLines {
  private readonly lines = new Map<string, string>();
  private window = "";
  private waiting: { readonly word: string; readonly start: number }[] = [];

  /** Asks for the line of a word, which is the next text to pass. */
  want(word: string): void {
    this.waiting.push({ word, start: this.window.length });
  }

  pass(text: string): void {
    this.window += text;
    if (this.window.length > WINDOW) this.cutUpTo(this.window.length - CONTEXT - 1);
  }

  /** By word, once all the text has passed. */
  finish(): ReadonlyMap<string, string> {
    this.cutUpTo(this.window.length);
    return this.lines;
  }

  private cutUpTo(end: number): void {
    const { window } = this;
    const rest = this.waiting.filter(({ word, start }) => start + word.length > end);
    for (const { word, start } of this.waiting.slice(0, this.waiting.length - rest.length))
      this.lines.set(word, lineAround(window, start, start + word.length));
    const dropped = Math.max(0, (rest[0]?.start ?? window.length) - CONTEXT - 1);
    this.window = window.slice(dropped);
    this.waiting = rest.map(({ word, start }) => ({ word, start: start - dropped }));
  }
}
