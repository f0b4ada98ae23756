import { Alphabet } from "../../fsa/core/alphabet";
import { StatePairs } from "../../fsa/tables/state-pairs";

/**
 * A grouping of the feasible pairs into those that some rules cannot tell apart. Automata over a handful of classes
 * are far cheaper to build than automata over hundreds of pairs. Classes are numbered from 1, like labels.
 */
export class PairClasses {
  private constructor(
    /** By pair label. Epsilon is class 0. */
    readonly classOf: Int32Array,
    /** One more than the highest class. */
    readonly size: number,
  ) {}

  /** The coarsest classes that keep each set's labels apart from all others. */
  static separating(labelCount: number, sets: Iterable<readonly number[]>): PairClasses {
    const keys = new Int32Array(labelCount).fill(1, 1);
    /** By key: the key of its part in the latest set that had one. */
    const parts = [0, 0];
    for (const labels of sets) {
      const firstNew = parts.length;
      for (let index = 0; index < labels.length; index++) {
        const key = keys[labels[index]];
        if (key >= firstNew) continue;
        if (parts[key] < firstNew) parts[key] = parts.push(0) - 1;
        keys[labels[index]] = parts[key];
      }
    }
    return PairClasses.byKeys(keys, keys);
  }

  /** The coarsest classes that tell apart whatever any of `all` does. */
  static common(all: readonly PairClasses[]): PairClasses {
    return all.reduce((left, right) => (left === right ? left : PairClasses.byKeys(left.classOf, right.classOf)));
  }

  /** Labels are in one class if they agree in both keys. */
  static byKeys(first: Int32Array, second: Int32Array): PairClasses {
    const table = new StatePairs(0);
    const classOf = new Int32Array(first.length);
    table.intern(0, -1);
    for (let label = 1; label < first.length; label++) classOf[label] = table.intern(first[label], second[label]);
    return new PairClasses(classOf, table.size);
  }

  /** The classes that hold any of these labels. */
  of(labels: readonly number[]): number[] {
    const groups = new Set<number>();
    for (const label of labels) groups.add(this.classOf[label]);
    return [...groups];
  }

  /** For each class, its labels. */
  members(): number[][] {
    const members = Array.from({ length: this.size }, (): number[] => []);
    this.classOf.forEach((group, label) => {
      members[group].push(label);
    });
    return members;
  }

  /** An alphabet whose label numbers are the classes, and `extra` more after them. */
  alphabet(extra = 0): Alphabet<number> {
    const alphabet = new Alphabet<number>();
    for (let group = 1; group < this.size + extra; group++) alphabet.intern(group);
    return alphabet;
  }
}
