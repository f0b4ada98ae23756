import { TripleTable } from "./triple-table";

/** Numbers texts that grow at their ends, so that equal ones have equal numbers however they were pieced together. 0 is the empty text. */
export class TextTrie {
  private readonly nodes = new TripleTable();

  after(prefix: number, text: string): number {
    let node = prefix;
    for (let unit = 0; unit < text.length; unit++) node = this.nodes.intern(node, text.charCodeAt(unit), 0) + 1;
    return node;
  }
}
