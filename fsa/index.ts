export { Alphabet } from "./core/alphabet";
export { type Arc, Fsa } from "./core/automaton";
export { type ArcSink, Builder } from "./core/builder";
export { type AnyFsa, type AnyFst, type LazyFsa, materialize } from "./core/lazy";
export { type Budget, LimitError } from "./core/limits";
export { fromData, type MachineData, toData } from "./core/machine-data";
export {
  type Fst,
  IDENTITY_SYMBOL,
  type Pair,
  PairAlphabet,
  type Side,
  type SymbolOn,
  UNKNOWN_SYMBOL,
} from "./core/pairs";
export { pruneSigma } from "./core/sigma";
export { type Placeholder, SymbolTable, type SymbolTables } from "./core/symbol-table";
export { typed, untyped } from "./core/typed";
export { pairText, toDot } from "./formats/dot";
export { writeFomaNetworks } from "./formats/foma";
export { FormatError } from "./formats/format-error";
export { type MachineFormat, type ReadOptions, readMachine, readMachines, writeMachine } from "./formats/machine-files";
export type { NamedMachine } from "./formats/named-machine";
export { accepts } from "./lookup/accepts";
export type { Answer, CutOff, Result, SearchLimits } from "./lookup/answer";
export { bestStrings } from "./lookup/best-strings";
export { Lookup } from "./lookup/lookup";
export type { SelectOptions } from "./lookup/selection";
export { type ListOptions, strings, type WeightedStrings } from "./lookup/strings";
export type { SymbolAnswer, SymbolResult } from "./lookup/symbol-strings";
export { anyString, anySymbol, wordEdge } from "./make/atoms";
export {
  acceptor,
  fromStrings,
  fromSymbols,
  type StringEntry,
  type StringOptions,
  type SymbolPair,
} from "./make/from-strings";
export { fromWords } from "./make/word-list";
export { type ComposeOptions, compose, lazyCompose } from "./ops/compose";
export { concatenate } from "./ops/concatenate";
export { crossProduct } from "./ops/cross-product";
export { determinize, lazyDeterminize } from "./ops/determinize";
export { complement, difference } from "./ops/difference";
export { eliminateFlags } from "./ops/eliminate-flags";
export { removeEpsilons } from "./ops/epsilon";
export { intersect, lazyIntersect } from "./ops/intersect";
export { invert } from "./ops/invert";
export { closure } from "./ops/kleene-star";
export { mapLabels } from "./ops/map-labels";
export { minimize } from "./ops/minimize";
export { project } from "./ops/project";
export { reverse } from "./ops/reverse";
export { substitute } from "./ops/substitute";
export { isEmpty, trim } from "./ops/trim";
export { union } from "./ops/union";
export { countPaths, paths } from "./paths/by-length";
export { counterexample, equivalent } from "./paths/equivalence";
export { NegativeCycleError } from "./paths/negative-cycle";
export { shortestDistance, type WeightOf } from "./paths/shortest-distance";
export { shortestPaths, type WeightedPath } from "./paths/shortest-paths";
export { lenientCompose, type PriorityOptions, priorityUnion } from "./rules/priority";
export { type Environment, type RewriteOptions, type RuleOptions, restriction, rewrite } from "./rules/rewrite";
export type { Confusion } from "./suggest/error-model";
export { Suggester, type SuggestOptions } from "./suggest/suggester";
export { type DeterminizeOptions, determinizeWeighted } from "./weights/determinize";
export { type EditCosts, editAutomaton, editTransducer } from "./weights/edit-distance";
export { removeWeightedEpsilons } from "./weights/epsilon";
export { type EquivalenceOptions, equivalentWeighted } from "./weights/equivalence";
export { minimizeWeighted } from "./weights/minimize";
export { normalize, type RandomOptions, randomPaths, totalWeight } from "./weights/probabilities";
export { prune } from "./weights/prune";
export { pushWeights } from "./weights/push-weights";
