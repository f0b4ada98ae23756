export type { DrawRequest } from "../compile/drawing";
export type { Derivation, Explanation, Question, Step } from "../compile/explanation";
export type { Blowup, EngineName, Info } from "../compile/grammar";
export type { Limits } from "../compile/source/context";
export { CompileError, type Diagnostic, formatDiagnostic, InputError, UsageError } from "../compile/source/diagnostics";
export { FormatError } from "../fsa/formats/format-error";
export { LimitError } from "../fsa/limits";
export type { Answer, CutOff, Result } from "../fsa/lookup/answer";
export { compile } from "./compile";
export type { SaveOptions } from "./formats";
export { load } from "./load";
export { type BlowupOptions, type Form, Morphology } from "./morphology";
export type { CompileOptions, GrammarFile, LoadOptions } from "./options";
export { reduce } from "./reduce";

export { eliminate } from "./translate";
