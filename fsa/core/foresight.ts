import { remembered } from "../tables/collections";
import { type AnyFst, type Foresight, isStored } from "./lazy";
import { type Fst, pairsOf, type Side } from "./pairs";
import { IDENTITY_SYMBOL } from "./symbol-table";

const ofStored = new WeakMap<Fst, Foresight>();

/** It is undefined for a lazy machine that does not tell. A stored one is read once. */
export function foresightOf(machine: AnyFst): Foresight | undefined {
  if (!isStored(machine)) return machine.foresight?.();
  return remembered(ofStored, machine, () => {
    const pairs = pairsOf(machine);
    const labels = machine.usedLabels();
    const names = (side: Side): Set<string> => new Set(labels.map((label) => pairs.symbols[pairs[side](label)]));
    const sides = new Map<Side, Set<string>>();
    return {
      hasNegativeWeights: labels.some((label) => pairs.weight(label) < 0),
      symbolsOn: (side) => remembered(sides, side, names),
    };
  });
}

export function foresightOfComposition(first: AnyFst, second: AnyFst): Foresight | undefined {
  const [above, below] = [foresightOf(first), foresightOf(second)];
  if (above === undefined || below === undefined) return undefined;
  return {
    hasNegativeWeights: above.hasNegativeWeights || below.hasNegativeWeights,
    symbolsOn(side) {
      const [outer, inner] = side === "upper" ? [above, below] : [below, above];
      const names = new Set(outer.symbolsOn(side));
      // Where the outer operand copies any symbol, those of the inner one show through.
      return names.delete(IDENTITY_SYMBOL) ? new Set([...names, ...inner.symbolsOn(side)]) : names;
    },
  };
}
