import { isFlag } from "../../fsa/core/flags";
import { type Fst, isWeighted, pairsOf, type Side } from "../../fsa/core/pairs";
import type { RuleTable } from "../../fsa/rules/rule-table";
import { type Engine, type EngineSettings, refuseCandidates, TwoWayEngine } from "../grammar/engine";
import type { Limits } from "../source/context";
import type { MachineStage } from "../source/lexicon-trace";
import { AlignedLexicon } from "./aligned-lexicon";
import { intersectTables } from "./bigmachine";
import { Moves } from "./moves";
import { DepthFirstSearch } from "./naive";
import { type RuleSet, tablesOf } from "./rule-set";
import { SharedSearch } from "./shared-search";
import { keepsChoice, SparseRules } from "./sparse-rules";
import { Tracer } from "./tracer";
import { TreeSearch } from "./tree-search";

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
    const moves = new Moves(new AlignedLexicon(lexiconFor(input), rules), input);
    return new DepthFirstSearch(moves, automata, limits, trace && new Tracer(moves, automata.map(nameOf), trace));
  });
}

/** The default engine where no transducer is built. The lexicon must have no weights and no flags. */
export function searchingEngine(lexicon: Fst, rules: RuleSet, limits: Limits): Engine {
  const aligned = new AlignedLexicon(lexicon, rules);
  const sparse = SparseRules.of(rules);
  return new TwoWayEngine((input) => {
    const moves = new Moves(aligned, input);
    const shared = new SharedSearch(moves, limits);
    return sparse === undefined ? shared : new TreeSearch(moves, sparse, limits, shared);
  });
}

/** Fewer choices than this multiply a lexicon too little to matter. */
const FEWEST_CHOICES = 3;

/**
 * Whether a lexicon and its rules are better searched than compiled. Each rule that keeps a choice to the end of the word
 * multiplies the transducer's states, so if most rules do, the transducer is mostly a list of their combinations.
 */
export function isBetterSearched(lexicon: MachineStage, rules: RuleSet): boolean {
  const tables = tablesOf(rules.rules);
  const choosing = tables.filter(keepsChoice);
  return (
    choosing.length >= Math.max(FEWEST_CHOICES, tables.length / 2) &&
    choosing.reduce((product, { stateCount }) => product * stateCount, 1) > lexicon.fst.stateCount &&
    !isWeighted(lexicon.fst) &&
    !pairsOf(lexicon.fst).symbols.some(isFlag)
  );
}
