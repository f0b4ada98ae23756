import { partsOf, type Stage } from "../cascade/stages";
import { compileGrammar } from "../compile-grammar";
import { notationOf } from "../formalisms";
import type { Context } from "../source/context";
import { withoutIncluded } from "../source/inclusions";
import type { MachineStage } from "../source/lexicon-trace";
import { locate, type Position, type Source } from "../source/source";
import { compileLexicon, compileStage } from "../staging";
import { type EntryForms, entryForms } from "./entry-forms";
import { statementForms } from "./statement-forms";
import { dialectOf } from "./syntax-errors";

const MOST_FORMS = 12;

export interface RuleSize {
  readonly rule: string;
  /** The states of each of its tables. */
  readonly states: readonly number[];
  readonly feasiblePairs: number;
}

export interface EntryDescription extends EntryForms {
  /** The first file that was not applied, if the forms are not yet words. */
  readonly before?: string;
}

export type Description = RuleSize | EntryDescription;

/** A machine file has no text. */
type File = Source | { readonly name: string; readonly text?: undefined };

/** The size of the two-level rule at a position, or the forms of the entry or statement there. Compiles only what that needs. */
export function describe(at: Position, files: readonly File[], context: Context): Description | undefined {
  const notation = notationOf(at.source.name);
  if (notation?.role === "lexicon") return describeEntry(at, files, context);
  // A tokenizer has no forms to list.
  if (notation?.role === "grammar") return notation.standsAlone ? undefined : describeStatement(at, files, context);
  const stage = notation?.inclusion === undefined ? stageOf(at.source, context) : undefined;
  if (stage === undefined || !("rules" in stage)) return undefined;
  const { line } = locate(at);
  const rule = stage.rules.rules.findLast(({ location }) => location.line <= line);
  const states = rule?.tables.map(({ stateCount }) => stateCount) ?? [];
  return rule && { rule: rule.name, states, feasiblePairs: stage.rules.pairs.size - 1 };
}

/** A machine file among the stages is not read, and the forms are then those from before it. */
function describeStatement(at: Position, files: readonly File[], context: Context): EntryDescription | undefined {
  const unread = files.findIndex(({ text }) => text === undefined);
  const isWanted = (file: File, index: number): file is Source =>
    file.text !== undefined && (unread < 0 || index < unread || notationOf(file.name)?.role === "grammar");
  const found = statementForms(at, compileGrammar(files.filter(isWanted), context), MOST_FORMS, context.limits);
  return found && { ...found, before: files[unread]?.name };
}

function stageOf(source: Source, context: Context): Stage | undefined {
  const notation = notationOf(source.name);
  return notation?.role === "stage" ? compileStage(notation, source, context) : undefined;
}

function lexiconOf(at: Position, files: readonly File[], context: Context): MachineStage | undefined {
  const notation = notationOf(at.source.name);
  const all = files.filter((file) => file.text !== undefined);
  const own = all.filter(({ name }) => notationOf(name) === notation);
  if (notation?.role !== "lexicon" || own.length === 0) return undefined;
  return compileLexicon(notation, own, all, context);
}

function describeEntry(at: Position, files: readonly File[], context: Context): EntryDescription | undefined {
  const roots = withoutIncluded(files, (name) => notationOf(name)?.inclusion);
  const lexicon = lexiconOf(at, roots, context);
  const stages: Stage[] = lexicon === undefined ? [] : [lexicon];
  let before: string | undefined;
  for (const file of roots.filter(({ name }) => notationOf(name)?.role !== "lexicon")) {
    const stage = file.text === undefined ? undefined : stageOf(file, context);
    if (stage === undefined) before ??= file.name;
    else if (before === undefined) stages.push(...partsOf(stage));
  }
  const formsIn = ([first, ...below]: readonly (Stage | undefined)[]): EntryForms | undefined =>
    first !== undefined && "fst" in first && first.lexicon !== undefined
      ? entryForms(at, first.lexicon, below as Stage[], MOST_FORMS, context)
      : undefined;
  const found = formsIn(stages);
  if (found !== undefined) return { ...found, before };
  if (lexicon !== undefined) return undefined;
  // A script may do more with a lexicon than put rules under it, and then only the lexicon's own strings can be traced.
  const own = formsIn([lexiconOf(at, files, { ...context, dialect: dialectOf(files, context) })]);
  return own && { ...own, before: roots[0].name };
}
