import { isObject, type Reader } from "./label-text";

/** The label that reads nothing. Every alphabet has it. */
export const EPSILON = 0;

/** @internal */
export interface ImportOptions {
  /** The symbols for which "any other symbol" does not stand. */
  readonly hidden?: (symbol: string) => boolean;
  readonly keepsWeights?: boolean;
}

/**
 * Numbers labels of any type from 1 upward. Labels with the same `key` are the same label; by default
 * a label is its own key, which suits strings and numbers. Numbers are never reassigned.
 *
 * A new alphabet is a draft, which grows. A machine holds a frozen form of the draft that it was built over, and that
 * never changes. Freezing copies nothing: the frozen form reads the start of its owner's tables. A draft that is made
 * from a frozen alphabet reads them too, until it gets a label of its own.
 */
export class Alphabet<T> {
  protected readonly values: T[] = [];
  private ids = new Map<unknown, number>();
  /** @internal */
  protected count = 1;
  /** @internal The draft whose tables this alphabet reads, which may be itself. */
  owner: Alphabet<T> = this;
  /** The frozen form at the present size, once it has been asked for. A frozen alphabet is its own. */
  private snapshot: Alphabet<T> | undefined = undefined;
  /** The frozen alphabet from which the tables were copied, if they were. */
  private base: Alphabet<T> | undefined = undefined;
  /** @internal Whether `lacksKey` holds for some label. */
  hasUnkeyedLabels = false;

  private readonly key: Reader<T, unknown> | undefined;

  constructor(key?: (label: T) => unknown) {
    this.key = key;
  }

  /** One more than the highest label number. */
  get size(): number {
    return this.count;
  }

  /** The number of a label. A machine's alphabet stays as it is: a new label goes to the alphabet that it was built over. */
  intern(label: T): number {
    const key = this.keyOf(label);
    const known = this.ids.get(key);
    if (known !== undefined && known < this.count) return known;
    if (this.isFrozen) return this.owner.intern(label);
    this.prepareToGrow();
    this.values.push(label);
    this.ids.set(key, this.count);
    this.hasUnkeyedLabels ||= isObject(key) && this.lacksKey(label);
    return this.count++;
  }

  /** @internal The number of a label, without adding it. */
  find(label: T): number | undefined {
    const id = this.ids.get(this.keyOf(label));
    return id !== undefined && id < this.count ? id : undefined;
  }

  /** @internal Whether this is an object with no key, or with a key that is a new object each time. */
  lacksKey(label: T): boolean {
    return this.key === undefined ? isObject(label) : !Object.is(this.key(label), this.key(label));
  }

  private keyOf(label: T): unknown {
    return this.key === undefined ? label : this.key(label);
  }

  /** The label with this number, which must not be `EPSILON`. */
  label(id: number): T {
    return this.values[id - 1];
  }

  /** @internal */
  get isFrozen(): boolean {
    return this.snapshot === this;
  }

  /** @internal The labels so far, as an alphabet that never changes. */
  frozen(): Alphabet<T> {
    this.snapshot ??= this.frozenTwin();
    return this.snapshot;
  }

  /** @internal */
  protected frozenTwin(): this {
    const twin = this.twin();
    twin.snapshot = twin;
    return twin;
  }

  /** @internal An alphabet with the same numbers that may grow: this one, unless it is frozen. */
  draft(): this {
    return this.isFrozen ? this.twin() : this;
  }

  /** @internal Whether this alphabet has grown out of `other`, so that it gives the same numbers to all its labels. */
  continues(other: Alphabet<T>): boolean {
    return this.owner === other.owner ? this.covers(other) : (this.base?.continues(other) ?? false);
  }

  /** @internal Whether a machine over `other` means the same over this alphabet, with its arcs as they are. */
  readsAlike(other: Alphabet<T>): boolean {
    return this.continues(other);
  }

  /** @internal */
  protected covers(other: Alphabet<T>): boolean {
    return this.count >= other.count;
  }

  /** @internal Another alphabet that reads the same tables. */
  protected twin(): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this);
  }

  /** @internal */
  protected prepareToGrow(): void {
    if (this.isFrozen) throw new TypeError("a machine's alphabet cannot grow: take a draft of it");
    if (this.owner !== this) {
      this.copyTables();
      [this.base, this.owner] = [this.snapshot, this];
    }
    this.snapshot = undefined;
  }

  /** @internal */
  protected copyTables(): void {
    Object.assign(this, { values: this.values.slice(0, this.count - 1) });
    this.ids = new Map([...this.ids].slice(0, this.count - 1));
  }

  /** @internal A new alphabet in which the labels of this one and of `others` can be expressed. */
  joined(_others: readonly Alphabet<T>[]): Alphabet<T> {
    return new Alphabet(this.key);
  }

  /** @internal For each label of `source`, the labels that it stands for here. */
  importer(source: Alphabet<T>, _options?: ImportOptions): (id: number) => readonly number[] {
    return (id) => [this.intern(source.label(id))];
  }

  /** @internal The labels of the universal language, against which complements are taken. */
  universe(): number[] {
    return Array.from({ length: this.count - 1 }, (_none, index) => index + 1);
  }

  /** @internal The label without its weight. */
  unweighted(id: number): number {
    return id;
  }

  /** @internal The label with a weight added to its own. */
  addWeight(id: number, _weight: number): number {
    return id;
  }

  /** @internal */
  weight(_id: number): number {
    return 0;
  }
}
