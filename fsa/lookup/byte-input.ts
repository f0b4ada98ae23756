import { isJoinedMark } from "../core/combining";
import { UNKNOWN } from "../core/pairs";
import { codePointAt, widthAt } from "../tables/byte-list";
import { ABSENT, PairMap } from "../tables/pair-map";
import type { LabelTable } from "./label-table";
import { END_OF_INPUT } from "./lookahead";

/** A longer input is left to the lattice. */
export const MOST_SYMBOLS = 4096;
/** Below this code point, a table takes the first step into the trie. */
const TABLED = 0x800;

/** Splits UTF-8 into symbols by longest match, as `LabelTable` splits a string. */
export class ByteInput {
  /** Closed by `END_OF_INPUT`. */
  readonly symbols = new Int32Array(MOST_SYMBOLS + 1);
  /** Where each symbol starts. */
  readonly starts = new Int32Array(MOST_SYMBOLS + 1);
  /** A trie over code points, whose root is node 0. */
  private readonly edges = new PairMap();
  private readonly firstNodes = new Int32Array(TABLED);
  /** By node: twice its symbol, plus one if a longer symbol goes on from it. */
  private readonly nodes: Int32Array;
  /** By node: the code point and the target of its first edge. Inside a tag most nodes have no other, which spares the hashing. */
  private readonly firstEdges: Int32Array;

  constructor(private readonly labels: LabelTable) {
    const nodes = [UNKNOWN * 2];
    const firstEdges: number[] = [];
    for (const [text, symbol] of labels.readable) {
      let node = 0;
      for (const character of text) {
        const code = character.codePointAt(0) as number;
        if (node > 0) nodes[node] |= 1;
        if (this.edges.get(node, code) === ABSENT) this.edges.add(node, code, nodes.push(UNKNOWN * 2) - 1);
        if (node === 0 && code < TABLED) this.firstNodes[code] = this.edges.get(node, code);
        firstEdges[node * 2] ??= code;
        firstEdges[node * 2 + 1] ??= this.edges.get(node, code);
        node = this.edges.get(node, code);
      }
      nodes[node] = symbol * 2 + (nodes[node] & 1);
    }
    this.nodes = Int32Array.from(nodes);
    this.firstEdges = Int32Array.from(firstEdges);
  }

  /** Gives the number of symbols, or -1 if they are too many. */
  split(bytes: Uint8Array, start: number, end: number): number {
    const { symbols, starts, edges, firstNodes, firstEdges, nodes } = this;
    const { joinsMarks } = this.labels;
    let count = 0;
    for (let at = start; at < end; count++) {
      if (count === MOST_SYMBOLS) return -1;
      starts[count] = at;
      const code = codePointAt(bytes, at);
      let node = code < TABLED ? firstNodes[code] : edges.get(0, code);
      let symbol = nodes[node] >> 1;
      at += widthAt(bytes, at);
      for (let ahead = at; (nodes[node] & 1) === 1 && ahead < end; ) {
        const next = codePointAt(bytes, ahead);
        node = next === firstEdges[node * 2] ? firstEdges[node * 2 + 1] : edges.get(node, next);
        ahead += widthAt(bytes, ahead);
        if (nodes[node] >> 1 === UNKNOWN) continue;
        symbol = nodes[node] >> 1;
        at = ahead;
      }
      for (; joinsMarks && at < end && isJoinedMark(codePointAt(bytes, at)); at += widthAt(bytes, at)) symbol = UNKNOWN;
      symbols[count] = symbol;
    }
    symbols[count] = END_OF_INPUT;
    starts[count] = end;
    return count;
  }
}
