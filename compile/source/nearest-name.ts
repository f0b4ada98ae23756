import { remembered } from "../../fsa/tables/collections";
import { type Distances, firstDistances, nextDistances } from "./edit-distance";

/** Longer names than this are not typed by hand, and comparing them would be slow. */
const LONGEST = 200;

/** The names that start alike, whatever their case, with the place of each in the order of adding. */
interface Branch {
  readonly next: Map<string, Branch>;
  readonly names: Map<string, number>;
}

const newBranch = (): Branch => ({ next: new Map(), names: new Map() });

/**
 * Names in a trie, for a grammar that may have thousands of them and thousands of unknown names too.
 * A search leaves a branch as soon as its start is too far from the unknown name.
 */
export class KnownNames {
  private readonly root = newBranch();
  private count = 0;

  constructor(names: Iterable<string> = []) {
    for (const name of names) this.add(name);
  }

  add(name: string): void {
    const names = name.length > LONGEST ? undefined : this.branchOf(name).names;
    if (names?.has(name) === false) names.set(name, this.count++);
  }

  delete(name: string): void {
    this.branchOf(name).names.delete(name);
  }

  /** The name that `name` is most likely a misspelling of, if any is close. Three letters are too few, unless it `isSurelyName`. */
  nearest(name: string, isSurelyName = false): string | undefined {
    if (name.length > LONGEST) return undefined;
    const mostEdits = Math.min(2, Math.floor((name.length + (isSurelyName ? 1 : 0)) / 4));
    for (let edits = 0; edits <= mostEdits; edits++) {
      const near = this.within(edits, [...name.toLowerCase()]).filter(([known]) => known !== name);
      if (near.length > 0) return near.reduce((first, other) => (other[1] < first[1] ? other : first))[0];
    }
    return undefined;
  }

  /** The end of a message about an unknown name. */
  suggestion(name: string, isSurelyName = false): string {
    const nearest = this.nearest(name, isSurelyName);
    return nearest === undefined ? "" : `; did you mean ${nearest}?`;
  }

  private branchOf(name: string): Branch {
    let branch = this.root;
    for (const letter of name.toLowerCase()) branch = remembered(branch.next, letter, newBranch);
    return branch;
  }

  private within(edits: number, typed: readonly string[]): [string, number][] {
    const found: [string, number][] = [];
    const visit = ({ next, names }: Branch, row: Distances): void => {
      if (row.cells[typed.length] <= edits) found.push(...names);
      if (row.least <= edits) for (const [letter, branch] of next) visit(branch, nextDistances(typed, row, letter));
    };
    visit(this.root, firstDistances(typed));
    return found;
  }
}

/** For a single unknown name, which mostly ends the run. */
export const suggestion = (name: string, known: Iterable<string>): string => new KnownNames(known).suggestion(name);

/** A map that keeps its keys as known names. It starts empty. */
export class ByName<V> extends Map<string, V> {
  readonly names = new KnownNames();

  override set(name: string, value: V): this {
    this.names.add(name);
    return super.set(name, value);
  }

  override delete(name: string): boolean {
    this.names.delete(name);
    return super.delete(name);
  }
}
