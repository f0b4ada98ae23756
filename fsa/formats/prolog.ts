import { type Fst, IDENTITY_SYMBOL, pairsOf, UNKNOWN_SYMBOL } from "../pairs";

const SPECIAL = new Map([
  ["", "0"],
  ["0", "%0"],
  ["?", "%?"],
  [IDENTITY_SYMBOL, "?"],
  [UNKNOWN_SYMBOL, "?"],
]);

const quoted = (symbol: string): string => JSON.stringify(SPECIAL.get(symbol) ?? symbol);

/** The Prolog facts in which the Xerox tools write a network. */
export function writePrologNetwork(fst: Fst): string {
  const facts = ["network(net)", ...pairsOf(fst).sigma.map((symbol) => `symbol(net, ${quoted(symbol)})`)];
  for (let state = 0; state < fst.stateCount; state++) {
    for (const { label: { upper, lower, weight } = { upper: "", lower: "", weight: 0 }, target } of fst.arcs(state)) {
      const label = upper === lower && upper !== UNKNOWN_SYMBOL ? quoted(upper) : `${quoted(upper)}:${quoted(lower)}`;
      facts.push(`arc(net, ${state}, ${target}, ${label}${weight === 0 ? "" : `, ${weight}`})`);
    }
  }
  for (let state = 0; state < fst.stateCount; state++) if (fst.isFinal(state)) facts.push(`final(net, ${state})`);
  return facts.map((fact) => `${fact}.\n`).join("");
}
