import { IntList, withRoomFor } from "../tables/int-list";
import { ABSENT, PairMap } from "../tables/pair-map";
import { sortArcs } from "../tables/sort";
import { type Alphabet, EPSILON } from "./alphabet";
import { isStored, type Operand } from "./lazy";
import { PairAlphabet } from "./pairs";

/** In a state's `outlook`. Keys share the other 31 bits. */
const MAY_END = 1;
const ANYTHING = -1;

/**
 * An operand of a composition or an intersection, with its arcs in the common alphabet and ordered by their key, which is
 * what the other operand must match. A state is indexed when it is first reached, as a lexicon reaches few of the states
 * of a large rule. Weights stay out of the common alphabet, since each arc may have one of its own.
 */
export class TapeIndex<T> {
  readonly keys: IntList;
  /** Beside each key, four integers: the arc's label in the common alphabet, its target, and room for its weight. */
  private readonly arcs: IntList;
  /** The same memory, in which every second float is a weight. */
  private weights: Float64Array;
  /** For the state that is being indexed: its keys, where the arc of each stands in `unsorted`, and there its image and its own place. */
  private readonly newKeys = new IntList();
  private readonly places = new IntList();
  private readonly unsorted = new IntList();
  /** Three integers a state: the start and the end of its keys, and its outlook, which is zero until it is indexed. */
  private rows: Int32Array;
  /** Runs of the labels that one of the machine's stands for. A run is its end, and then each label with its key. */
  private readonly images = new IntList();
  /** Where the run of a label starts, by its two symbols if it is a pair. */
  private readonly runs = new PairMap();
  /** The same by label, for a stored machine. */
  private readonly runOfLabel: Int32Array;
  private readonly own: Alphabet<T>;
  private readonly pairs: PairAlphabet | undefined;

  /** `importer` gives labels with no weights. */
  constructor(
    readonly machine: Operand<T>,
    private readonly importer: (label: number) => readonly number[],
    private readonly keyOf: (image: number) => number,
  ) {
    const expectedArcs = isStored(machine) ? machine.arcCount : 0;
    this.keys = new IntList(expectedArcs);
    this.arcs = new IntList(expectedArcs * 4);
    this.weights = new Float64Array(this.arcs.items.buffer);
    this.rows = new Int32Array(machine.stateCount * 3);
    this.own = machine.alphabet;
    this.pairs = this.own instanceof PairAlphabet ? this.own : undefined;
    this.images.push(ABSENT);
    this.runOfLabel = new Int32Array(isStored(machine) ? machine.alphabet.size : 0);
    // This keeps the labels of the result in the order of the operands' own, whichever are met first.
    if (isStored(machine)) for (const label of machine.usedLabels()) this.runOfLabel[label] = this.runOf(label);
  }

  /** Indexes a state, and gives a mask of what may come next. Two states whose masks share no bit are a dead end. */
  outlook(state: number): number {
    return this.rows[state * 3 + 2] || this.index(state);
  }

  start(state: number): number {
    return this.rows[state * 3];
  }

  end(state: number): number {
    return this.rows[state * 3 + 1];
  }

  label(position: number): number {
    return this.arcs.items[position * 4];
  }

  target(position: number): number {
    return this.arcs.items[position * 4 + 1];
  }

  weight(position: number): number {
    return this.weights[position * 2 + 1];
  }

  private runOf(label: number): number {
    const { pairs, images } = this;
    const first = pairs === undefined ? label : pairs.upper(label);
    const second = pairs === undefined ? label : pairs.lower(label);
    const known = this.runs.get(first, second);
    if (known !== ABSENT) return known;
    const labels = label === EPSILON ? [EPSILON] : this.importer(label);
    const run = images.length;
    images.push(run + 1 + labels.length * 2);
    for (const image of labels) {
      images.push(image);
      images.push(this.keyOf(image));
    }
    this.runs.add(first, second, run);
    return run;
  }

  private index(state: number): number {
    const { keys, machine } = this;
    const start = keys.length;
    const outlook = this.gather(state) | (machine.isFinal(state) ? MAY_END : 0);
    this.store();
    if (state * 3 + 2 >= this.rows.length) this.rows = withRoomFor(state * 3 + 2, this.rows);
    this.rows[state * 3] = start;
    this.rows[state * 3 + 1] = keys.length;
    this.rows[state * 3 + 2] = outlook;
    return outlook;
  }

  /** Lists the images of a state's arcs, and gives the bits of their keys. */
  private gather(state: number): number {
    const { newKeys, places, unsorted, machine, runOfLabel } = this;
    const end = machine.endOfArcs(state);
    const { labels } = machine;
    let bits = 0;
    newKeys.length = places.length = unsorted.length = 0;
    for (let arc = machine.firstArc(state); arc < end; arc++) {
      const run = labels[arc] < runOfLabel.length ? runOfLabel[labels[arc]] : this.runOf(labels[arc]);
      const images = this.images.items;
      for (let index = run + 1; index < images[run]; index += 2) {
        const key = images[index + 1];
        bits |= key === EPSILON ? ANYTHING : 2 << (key % 31);
        newKeys.push(key);
        places.push(unsorted.length);
        unsorted.push(images[index]);
        unsorted.push(arc);
      }
    }
    return bits;
  }

  /** Appends what `gather` listed, in the order of the keys. */
  private store(): void {
    const { keys, arcs, newKeys, places, unsorted } = this;
    const { labels, targets } = this.machine;
    sortArcs(newKeys.items, places.items, 0, newKeys.length);
    arcs.reserve(newKeys.length * 4);
    if (this.weights.length * 2 !== arcs.items.length) this.weights = new Float64Array(arcs.items.buffer);
    for (let index = 0; index < newKeys.length; index++, arcs.length += 4) {
      const arc = unsorted.items[places.items[index] + 1];
      arcs.items[arcs.length] = unsorted.items[places.items[index]];
      arcs.items[arcs.length + 1] = targets[arc];
      this.weights[keys.length * 2 + 1] = this.own.weight(labels[arc]);
      keys.push(newKeys.items[index]);
    }
  }
}
