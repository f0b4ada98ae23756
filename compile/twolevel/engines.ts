import type { Fst, Side } from "../../fsa/pairs";
import { type Engine, type EngineSettings, refuseCandidates, TwoWayEngine } from "../grammar/engine";
import { intersectTables } from "./bigmachine";
import { Meeting } from "./meeting";
import { Moves } from "./moves";
import { DepthFirstSearch } from "./naive";
import { type RuleSet, type RuleTable, tablesOf } from "./rule-set";
import { Tracer } from "./tracer";

/** KIMMO's search, over the separate rules or over their BIGMACHINE. `lexiconFor` gives the lexicon to read one side of. */
export function backtrackingEngine(
  lexiconFor: (input: Side) => Fst,
  rules: RuleSet,
  { name, limits, trace }: EngineSettings,
): Engine {
  refuseCandidates(name);
  const tables = tablesOf(rules.rules);
  const nameOf = (table: RuleTable): string =>
    rules.rules.find((rule) => rule.tables.includes(table))?.name ?? "BIGMACHINE";
  const automata = name === "bigmachine" ? [intersectTables(rules, tables, limits)] : tables;
  return new TwoWayEngine((input) => {
    const moves = new Moves(new Meeting(lexiconFor(input), rules), input);
    return new DepthFirstSearch(moves, automata, limits, trace && new Tracer(moves, automata.map(nameOf), trace));
  });
}
