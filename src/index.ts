export type { Blowup } from "../compile/formalisms";
export type { DrawRequest } from "../compile/grammar/drawing";
export type { EngineName } from "../compile/grammar/engine";
export type {
  Account,
  Column,
  Derivation,
  Explanation,
  Question,
  Quote,
  Reason,
  Step,
  Summary,
} from "../compile/grammar/explanation";
export type { Info } from "../compile/grammar/grammar";
export type { Proposal, Rival } from "../compile/grammar/guessing";
export type { Morph } from "../compile/grammar/readings/morphs";
export type { Reading } from "../compile/grammar/readings/reading";
export { CompileCache } from "../compile/source/cache";
export type { Dialect, Limits } from "../compile/source/context";
export { CompileError, type Diagnostic, formatDiagnostic, InputError, UsageError } from "../compile/source/diagnostics";
export { readConfusions } from "../compile/speller/confusions";
export type { ScoreOptions, TableFailure, TableScore, Tally } from "../compile/tables/score";
export type { TableForm } from "../compile/tables/table";
export type { TagMap } from "../compile/tables/tags";
export { LimitError } from "../fsa/core/limits";
export type { Change, Comparison } from "../fsa/diff/compare";
export { FormatError } from "../fsa/formats/format-error";
export type { SpellerMetadata } from "../fsa/formats/zhfst";
export type { Answer, CutOff, Result } from "../fsa/lookup/answer";
export type { SelectOptions } from "../fsa/lookup/selection";
export type { TagSpan } from "../fsa/match/match";
export type { Confusion } from "../fsa/suggest/error-model";
export type { SuggestOptions } from "../fsa/suggest/suggester";
export type { Coverage, UnknownWord } from "../fsa/text/coverage";
export type { Misspelling } from "../fsa/text/proofread";
export type { Piece } from "../fsa/text/splitter";
export { type Benchmark, type BenchOptions, bench } from "./bench";
export { check, compile } from "./compile";
export { type DiffOptions, diff } from "./diff";
export { eliminate } from "./eliminate";
export type { Format, SaveOptions } from "./formats";
export { load } from "./load";
export { type AskOptions, type BlowupOptions, type Form, Morphology, type ParadigmOptions } from "./morphology";
export type { CompileOptions, GrammarFile, LoadOptions } from "./options";
export { reduce } from "./reduce";
export { type RegexOptions, type RegexPart, regex } from "./regex";
export { type FormTable, induce, readTable, readTagMap, scoreTable, type TableOptions } from "./tables";
export { analyzeText, checkText, countWords, coverage, type GuessOptions, guess } from "./text";
