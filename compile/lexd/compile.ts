import type { Fst } from "../../fsa/core/pairs";
import { pruneSigma } from "../../fsa/core/sigma";
import { emptyLanguage } from "../../fsa/make/atoms";
import type { Context } from "../source/context";
import { Diagnostics } from "../source/diagnostics";
import type { MachineStage, Marker } from "../source/lexicon-trace";
import type { Position, Source } from "../source/source";
import type { LexdAlignment } from "./align";
import { checkPatterns } from "./check";
import { checkFilters } from "./check-filters";
import { editableLexd } from "./editable";
import { parseLexd } from "./parse";
import { PatternMachines } from "./patterns";
import { EntrySpeller } from "./spelling";
import { type LexdSyntax, NO_FILTER, ROOT_PATTERN } from "./syntax";

export function compileLexd(sources: readonly Source[], context: Context): MachineStage {
  return lexdStage(sources[0], parseLexd(sources, context), context);
}

/** `first` is the first of the sources. By default the two sides of an entry are paired from the left. */
export function lexdStage(
  first: Source,
  syntax: LexdSyntax,
  context: Context,
  alignment?: LexdAlignment,
): MachineStage {
  const { diagnostics, limits } = context;
  // What a faulty line would have defined is missing, and each use of it would be another error.
  diagnostics.throwIfErrors();
  const lines = checkPatterns(syntax, context);
  diagnostics.throwIfErrors();
  if (lines.length === 0)
    diagnostics.warn(
      "empty-sublexicon",
      "PATTERNS",
      { source: first, offset: 0 },
      "no line stands under PATTERNS, so there are no words",
    );
  const machinesWith = (tree: LexdSyntax, setting: Context, marks?: Marker): PatternMachines =>
    new PatternMachines(tree, new EntrySpeller(tree, limits, alignment, marks), setting);
  const wordsOf = (machines: PatternMachines): Fst =>
    (lines.length === 0 ? undefined : machines.ofPattern(ROOT_PATTERN, NO_FILTER)) ??
    emptyLanguage(machines.speller.pairs);
  context.progress(`compiling ${first.name}: building ${lines.length} patterns`);
  const machines = machinesWith(syntax, context);
  const fst = pruneSigma(wordsOf(machines));
  checkFilters(lines, syntax, machines, context);
  const again = (tree: LexdSyntax, marks?: Marker): Fst =>
    wordsOf(machinesWith(tree, { ...context, diagnostics: new Diagnostics() }, marks));
  const whereWritten = (symbol: string): Position | undefined =>
    [...syntax.lexicons.values()]
      .flatMap(({ entries }) => entries)
      .find(({ segments, text }) => segments.some(({ lower, regex }) => (regex ? text : lower).includes(symbol)))?.at;
  return {
    name: first.name,
    fst,
    lexicon: { marked: (marks) => again(syntax, marks), whereWritten, editable: () => editableLexd(syntax, again) },
  };
}
