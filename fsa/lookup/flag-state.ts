import { Alphabet } from "../alphabet";
import { DEAD } from "../automaton";
import { parseFlag } from "../flags";
import { SequenceTable } from "../tables/sequence-table";

/** A flag diacritic in numbers. A feature holds 0 when unset, a value's number, or its negative for "anything but". */
export interface FlagOperation {
  readonly operator: string;
  readonly feature: number;
  readonly value: number;
}

export const FLAG_FAILS = 0x7fffffff;

/** What the feature holds after the flag, or `FLAG_FAILS`. */
export function applyFlag({ operator, value }: FlagOperation, current: number): number {
  switch (operator) {
    case "P":
      return value;
    case "N":
      return -value;
    case "C":
      return 0;
    case "R":
      return (value === 0 ? current !== 0 : current === value) ? current : FLAG_FAILS;
    case "D":
      return (value === 0 ? current === 0 : current !== value) ? current : FLAG_FAILS;
    default:
      return current === 0 || current === value || (current < 0 && current !== -value) ? value : FLAG_FAILS;
  }
}

/** The flag diacritics among some symbols. */
export class FlagTable {
  /** By symbol number. */
  readonly operations: readonly (FlagOperation | undefined)[];
  readonly featureCount: number;

  constructor(symbols: readonly string[]) {
    const features = new Alphabet<string>();
    const values = new Alphabet<string>();
    this.operations = symbols.map((symbol) => {
      const flag = parseFlag(symbol);
      if (flag === undefined) return undefined;
      const value = flag.value === undefined ? 0 : values.intern(flag.value);
      return { operator: flag.operator, feature: features.intern(flag.feature) - 1, value };
    });
    this.featureCount = features.size - 1;
  }
}

/** Numbers the settings of all features that a search meets, so that they can be part of a state. 0 is all unset. */
export class FlagSettings {
  private readonly settings = new SequenceTable();
  private readonly scratch: Int32Array;

  constructor(private readonly table: FlagTable) {
    this.scratch = new Int32Array(table.featureCount);
    this.settings.intern(this.scratch);
  }

  /** The setting after `symbol`, which need not be a flag, or `DEAD`. */
  after(setting: number, symbol: number): number {
    const operation = this.table.operations[symbol];
    if (operation === undefined) return setting;
    const current = this.settings.pool.items[this.settings.start(setting) + operation.feature];
    const next = applyFlag(operation, current);
    if (next === FLAG_FAILS) return DEAD;
    if (next === current) return setting;
    this.scratch.set(this.settings.get(setting));
    this.scratch[operation.feature] = next;
    return this.settings.intern(this.scratch);
  }
}
