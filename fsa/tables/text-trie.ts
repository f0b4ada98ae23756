import { TripleTable } from "./triple-table";

export const NO_TEXT = -1;

/** Numbers texts that grow at their ends, so that equal ones have equal numbers however they were pieced together. 0 is the empty text. */
export class TextTrie {
  private readonly nodes = new TripleTable();

  after(prefix: number, text: string): number {
    let node = prefix;
    for (let unit = 0; unit < text.length; unit++) node = this.nodes.intern(node, text.charCodeAt(unit), 0) + 1;
    return node;
  }

  /** As `after`, but it adds nothing: a text that is not there, and all that follows it, has `NO_TEXT`. */
  find(prefix: number, text: string): number {
    let node = prefix;
    for (let unit = 0; unit < text.length && node !== NO_TEXT; unit++)
      node = this.nodes.find(node, text.charCodeAt(unit), 0) + 1 || NO_TEXT;
    return node;
  }
}
