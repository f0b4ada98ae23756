import { Alphabet } from "../core/alphabet";
import { type Bits, noBits, setBit } from "../tables/bits";
import { remembered } from "../tables/collections";
import { mix } from "../tables/hash";

/** The hash table of `byKeys`. A rule file needs thousands of groupings, and a new table for each would cost more than the work. */
let sharedSlots = new Int32Array(0);
/** The alphabets that are just the numbers below their size. */
const NUMBERS = new Map<number, Alphabet<number>>();

/**
 * A grouping of labels, such as feasible pairs, into those that some rules cannot tell apart. Automata over a handful of classes
 * are far cheaper to build than automata over hundreds of labels. Classes are numbered from 1, like labels.
 */
export class LabelClasses {
  constructor(
    /** By label. Epsilon is class 0. */
    readonly classOf: Int32Array,
    /** One more than the highest class. */
    readonly size: number,
  ) {}

  /** The coarsest classes that keep each set's labels apart from all others. */
  static separating(labelCount: number, sets: Iterable<readonly number[]>): LabelClasses {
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
    return LabelClasses.byKeys(keys);
  }

  /** The coarsest classes that tell apart whatever any of `all` does. */
  static common(all: readonly LabelClasses[]): LabelClasses {
    return all.reduce((left, right) => (left === right ? left : LabelClasses.byKeys(left.classOf, right.classOf)));
  }

  /** Labels are in one class if they agree in both keys. */
  static byKeys(first: Int32Array, second: Int32Array = first): LabelClasses {
    const mask = -1 >>> (Math.clz32(first.length) - 1);
    if (sharedSlots.length <= mask) sharedSlots = new Int32Array(mask + 1);
    // A slot holds the first label of a class.
    const slots = sharedSlots.fill(0, 0, mask + 1);
    const classOf = new Int32Array(first.length);
    let size = 1;
    for (let label = 1; label < first.length; label++) {
      let slot = mix(mix(7, first[label]), second[label]) & mask;
      while (slots[slot] !== 0 && (first[slots[slot]] !== first[label] || second[slots[slot]] !== second[label]))
        slot = (slot + 1) & mask;
      slots[slot] ||= label;
      classOf[label] = slots[slot] === label ? size++ : classOf[slots[slot]];
    }
    return new LabelClasses(classOf, size);
  }

  /** The labels of the classes that pass a test. */
  bitsWhere(test: (group: number) => boolean): Bits {
    const bits = noBits(this.classOf.length);
    for (let label = 1; label < this.classOf.length; label++) if (test(this.classOf[label])) setBit(bits, label);
    return bits;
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
    return remembered(NUMBERS, this.size + extra, (size) => {
      const alphabet = new Alphabet<number>();
      for (let group = 1; group < size; group++) alphabet.intern(group);
      return alphabet.frozen();
    });
  }
}
