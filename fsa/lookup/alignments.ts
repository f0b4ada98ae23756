import { isFlag } from "../core/flags";
import { type Fst, IDENTITY, isOther, opposite, type Pair, pairsOf, type Side, UNKNOWN } from "../core/pairs";
import { relabel } from "../core/relabel";
import type { SearchLimits } from "./answer";
import { SplitInput } from "./label-table";
import { TextLookup } from "./text-lookup";

/** Starts each number of a label in a result. No reader lets a symbol hold it. */
const MARK = "\0";

/** Finds the paths that read an input, and not only what they write. It looks up in a copy whose arcs write their own labels. */
export class Alignments {
  private readonly lookup: TextLookup;
  private readonly input = new SplitInput();

  constructor(
    private readonly fst: Fst,
    private readonly side: Side,
    limits: Partial<SearchLimits>,
  ) {
    const pairs = pairsOf(fst);
    const telling = pairs.blank();
    const tell = (label: number): number[] => {
      const read = pairs[side](label);
      const sides = { [side]: read === IDENTITY ? UNKNOWN : read, [opposite(side)]: telling.symbol(MARK + label) };
      return [telling.pair(sides.upper, sides.lower, pairs.weight(label))];
    };
    this.lookup = new TextLookup(relabel(fst, telling, tell), side, limits);
  }

  /** The pairs on each path, the lightest path first. Flags are left out, and "any symbol" is the one that was read. */
  of(text: string): Pair[][] {
    const { side, input } = this;
    const pairs = pairsOf(this.fst);
    const shown = (symbol: number, read: string): string =>
      symbol === IDENTITY ? read : isOther(symbol) ? "?" : isFlag(pairs.symbols[symbol]) ? "" : pairs.symbols[symbol];
    this.lookup.index.tokenize(text, input);
    return this.lookup.apply(text).map(({ output }) => {
      let position = 0;
      return output
        .split(MARK)
        .slice(1)
        .map(Number)
        .map((label) => {
          const read = shown(pairs[side](label), "?") === "" ? "" : input.textAt(position++);
          const written = shown(pairs[opposite(side)](label), read);
          const [upper, lower] = side === "upper" ? [read, written] : [written, read];
          return { upper, lower, weight: pairs.weight(label) };
        });
    });
  }
}
