import type { PairSet } from "./feasible-pairs";
import type { TwolcBinary, TwolcPattern } from "./syntax";

const isSet = (pattern: TwolcPattern<PairSet>): pattern is PairSet => pattern.kind === "set";

export const operandsOf = (pattern: TwolcPattern<PairSet>): readonly TwolcPattern<PairSet>[] =>
  pattern.kind === "set" ? [] : pattern.kind === "binary" ? pattern.operands : [pattern.operand];

function combined(operator: TwolcBinary, [first, ...rest]: readonly PairSet[]): PairSet {
  if (operator === "|") return { kind: "set", labels: [...new Set([first, ...rest].flatMap(({ labels }) => labels))] };
  const others = rest.map(({ labels }) => new Set(labels));
  const keeps = (label: number): boolean => others.every((other) => other.has(label) === (operator === "&"));
  return { kind: "set", labels: first.labels.filter(keeps) };
}

/** Works out an operation on sets of pairs as a set. That needs no automaton, and leaves fewer classes to tell apart. */
export function simplified(operator: TwolcBinary, operands: TwolcPattern<PairSet>[]): TwolcPattern<PairSet> {
  const sets = operands.filter(isSet);
  if (sets.length > 1 && operator !== "concatenate" && operator !== "/") {
    if (sets.length === operands.length) return combined(operator, sets);
    if (operator === "|")
      return { kind: "binary", operator, operands: [combined("|", sets), ...operands.filter((one) => !isSet(one))] };
  }
  return { kind: "binary", operator, operands };
}
