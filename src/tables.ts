import type { Diagnostic } from "../compile/source/diagnostics";
import type { Source } from "../compile/source/source";
import { induceLexc } from "../compile/tables/induce";
import { type Inflecting, type ScoreOptions, scoreForms, type TableScore } from "../compile/tables/score";
import { readForms, type TableForm } from "../compile/tables/table";
import { readTagPairs, type TagMap } from "../compile/tables/tags";
import type { Morphology } from "./morphology";
import { type CompileOptions, contextFor, type GrammarFile, toSource } from "./options";

export type TableOptions = Pick<CompileOptions, "encoding" | "silence" | "strict" | "maxLineLength">;

export interface FormTable {
  readonly forms: readonly TableForm[];
  /** What was left unread. */
  readonly warnings: readonly Diagnostic[];
}

/** Reads a UniMorph table, or a spreadsheet that was saved as text. Throws a `CompileError` for a row that it cannot place. */
export function readTable(file: GrammarFile, options: TableOptions = {}): FormTable {
  const context = contextFor([], options);
  const forms = readForms(toSource(file, context), context.diagnostics);
  return { forms, warnings: context.diagnostics.takeWarnings(options.strict) };
}

/** Reads lines of a table's tags and a grammar's. */
export const readTagMap = (file: GrammarFile, options: TableOptions = {}): TagMap =>
  readTagPairs(toSource(file, contextFor([], options)));

/** How many of a table's forms the grammar generates from their lemmas and tags. */
export function scoreTable(
  morphology: Morphology,
  forms: readonly TableForm[],
  options: ScoreOptions = {},
): TableScore {
  const grammar: Inflecting = {
    tags: morphology.tags,
    inflect: (reading) => morphology.inflect(reading),
    generate: (analysis) => morphology.generate(analysis),
    readingsOf: (word) =>
      morphology
        .analyze(word, { guess: false })
        .flatMap(({ output }) => morphology.readings(output).map((reading) => ({ ...reading, analysis: output }))),
  };
  return scoreForms(grammar, forms, options);
}

/** A lexc grammar that gives exactly these forms, with its lemmas in inflection classes. */
export const induce = (forms: readonly TableForm[]): Source => ({ name: "lexicon.lexc", text: induceLexc(forms) });
