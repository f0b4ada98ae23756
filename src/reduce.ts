import { reducePcp } from "../compile/analogy/reduce-pcp";
import type { Source } from "../compile/source/source";
import { reduceSat } from "../compile/twolevel/kimmo/reduce-sat";
import { type CompileOptions, contextFor, type GrammarFile, toSource } from "./options";

export const REDUCTIONS = { sat: reduceSat, pcp: reducePcp } as const;

/** Writes a hard problem as a grammar: the files of its sources, and its input as `input.txt`. */
export function reduce(problem: keyof typeof REDUCTIONS, file: GrammarFile, options: CompileOptions = {}): Source[] {
  const context = contextFor([], options);
  return REDUCTIONS[problem](toSource(file, context), context);
}
