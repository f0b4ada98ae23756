import { type Alphabet, EPSILON } from "../core/alphabet";
import type { Fsa } from "../core/automaton";
import { RowBuilder } from "../core/builder";
import { IntList } from "../tables/int-list";
import { SequenceTable } from "../tables/sequence-table";
import { sortByKeys } from "../tables/sort";

/**
 * Collects strings of labels in any order, and builds their minimal automaton without ever holding their trie.
 * A depth-first radix sort visits the trie's nodes, and each finished node is merged with any equal one.
 */
export class WordList {
  /** The words end to end, each closed by an epsilon. */
  private readonly text: IntList;
  private readonly starts = new IntList(256);
  private wordStart = 0;

  constructor(expectedLabels = 1024) {
    this.text = new IntList(expectedLabels);
  }

  append(label: number): void {
    if (label !== EPSILON) this.text.push(label);
  }

  endWord(): void {
    this.text.push(EPSILON);
    this.starts.push(this.wordStart);
    this.wordStart = this.text.length;
  }

  build<T>(alphabet: Alphabet<T>): Fsa<T> {
    const register = this.register();
    const rows = new RowBuilder(register.pool.length / 2);
    // The root is finished last, so counting backward makes it the start.
    const last = register.size - 1;
    const { items } = register.pool;
    for (let node = last; node >= 0; node--) {
      let isFinal = false;
      for (let index = register.start(node); index < register.start(node + 1); index += 2) {
        if (items[index] === EPSILON) isFinal = true;
        else rows.arc(items[index], last - items[index + 1]);
      }
      rows.endState(isFinal);
    }
    return rows.build(alphabet);
  }

  /** The distinct nodes, each as its pairs of label and child. A final node has a pair with the label epsilon. */
  private register(): SequenceTable {
    const text = this.text.items;
    const register = new SequenceTable();
    // For each word, where its next label stands, and that label.
    const cursors = this.starts.view().slice();
    const labels = new Int32Array(cursors.length);
    const arcs = new IntList();
    const node = new IntList();
    // Three integers for each node on the current path: its next word, the end of its words, and its first arc.
    const path = new IntList();
    const open = (first: number, end: number): void => {
      for (let word = first; word < end; word++) labels[word] = text[cursors[word]++];
      sortByKeys(labels, cursors, first, end);
      path.push(first);
      path.push(end);
      path.push(arcs.length);
    };
    // The rest of a word that has parted from all others needs no sorting.
    const pair = new Int32Array(2);
    const ending = (start: number): number => {
      let at = start;
      while (text[at] !== EPSILON) at++;
      for (pair[1] = 0; at >= start; at--) {
        pair[0] = text[at];
        pair[1] = register.intern(pair, 2);
      }
      return pair[1];
    };
    open(0, cursors.length);
    while (path.length > 0) {
      const top = path.length - 3;
      const first = path.items[top];
      const end = path.items[top + 1];
      if (first === end) {
        node.length = 0;
        for (let index = path.items[top + 2]; index < arcs.length; index++) node.push(arcs.items[index]);
        arcs.length -= node.length;
        arcs.push(register.intern(node.items, node.length));
        path.length = top;
        continue;
      }
      let next = first + 1;
      while (next < end && labels[next] === labels[first]) next++;
      path.items[top] = next;
      arcs.push(labels[first]);
      if (labels[first] === EPSILON) arcs.push(0);
      else if (next === first + 1) arcs.push(ending(cursors[first]));
      else open(first, next);
    }
    return register;
  }
}

/** The minimal automaton for `words`, which may come in any order and repeat. A string is a word of code points. */
export function fromWords<T>(given: Alphabet<T>, words: Iterable<Iterable<T>>): Fsa<T> {
  const alphabet = given.draft();
  const list = new WordList();
  for (const word of words) {
    for (const label of word) list.append(alphabet.intern(label));
    list.endWord();
  }
  return list.build(alphabet);
}
