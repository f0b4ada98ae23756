import fc from "fast-check";

/** Labels for `pairs`, which are written "upper:lower". */
export const weightedPairs = (pairs, weights) =>
  fc.tuple(fc.constantFrom(...pairs), fc.constantFrom(...weights)).map(([pair, weight]) => {
    const [upper, lower = upper] = pair.split(":");
    return { upper, lower, weight };
  });

/** The lightest weight for each pair of strings with at most `most` symbols a side. No cycle may be negative. */
export function relationOf(fst, most = 3) {
  const relation = {};
  const best = new Map();
  const queue = [[0, [], [], 0]];
  for (const [state, uppers, lowers, weight] of queue) {
    const strings = `${uppers.join(" ")} : ${lowers.join(" ")}`;
    if (uppers.length > most || lowers.length > most || best.get(`${state} ${strings}`) <= weight + 1e-9) continue;
    best.set(`${state} ${strings}`, weight);
    if (fst.isFinal(state))
      relation[strings] = Math.min(relation[strings] ?? Infinity, Math.round(weight * 1000) / 1000 + 0);
    for (const { label, target } of fst.arcs(state)) {
      const longer = (symbols, symbol) => (symbol ? [...symbols, symbol] : symbols);
      queue.push([target, longer(uppers, label?.upper), longer(lowers, label?.lower), weight + (label?.weight ?? 0)]);
    }
  }
  return relation;
}
