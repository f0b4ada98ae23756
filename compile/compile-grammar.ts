import { joinStages, joinToHead } from "./cascade/compile";
import type { Stage } from "./cascade/stages";
import { FORMALISMS, type Formalisms, notationOf, sourceExtensions } from "./formalisms";
import { type Notation, separateLexicons } from "./grammar/formalism";
import type { Grammar } from "./grammar/grammar";
import { checkCharacters, checkDirectives } from "./source/check-text";
import type { Context } from "./source/context";
import { UsageError } from "./source/diagnostics";
import { withoutIncluded } from "./source/inclusions";
import type { Source } from "./source/source";
import { compileLexicon, compileStage } from "./staging";

/** A machine file among the sources. It is read only if no script reads it. */
export interface MachineFile {
  readonly name: string;
  read(): Stage;
}

type Noted =
  | { readonly source: Source; readonly notation: Notation<Stage> }
  | { readonly source: MachineFile; readonly notation?: undefined };

/** Compiles sources by the formalisms that their extensions name. */
export function compileGrammar(
  given: readonly (Source | MachineFile)[],
  context: Context,
  formalisms: Formalisms = FORMALISMS,
): Grammar {
  if (given.length === 0) throw new UsageError("a grammar needs at least one source");
  const roots = withoutIncluded(given, (name) => notationOf(name, formalisms)?.inclusion);
  const files = roots.map((source) => noted(source, formalisms));
  for (const { source, notation } of files.filter((file) => file.notation !== undefined))
    if (notation.role === "stage" && notation.takesHelp) context.helpers?.start(source, context);
  const grammar = compileNoted(files, context);
  context.diagnostics.throwIfErrors();
  checkDirectives(context.files.sources, context.diagnostics);
  checkCharacters(context.files.sources, (name) => notationOf(name, formalisms)?.comment, context.diagnostics);
  return grammar;
}

function noted(source: Source | MachineFile, formalisms: Formalisms): Noted {
  if ("read" in source) return { source };
  const notation = notationOf(source.name, formalisms);
  if (notation !== undefined) return { source, notation };
  throw new UsageError(
    `${source.name}: the extension must tell the formalism, as one of ${sourceExtensions(formalisms).join(" ")}`,
  );
}

function compileNoted(files: readonly Noted[], context: Context): Grammar {
  const sources = files.filter((file) => file.notation !== undefined);
  const head = sources.find(({ notation }) => notation.role === "grammar");
  if (head?.notation.role !== "grammar")
    return joinStages([...lexiconStage(sources, context), ...laterStages(files, context)], context);
  const other = files.find((file) => file !== head);
  if (head.notation.standsAlone && other !== undefined)
    throw new UsageError(
      `${head.source.name} is a tokenizer, and cannot be joined with ${other.source.name}: name it alone`,
    );
  const rival = sources.find((file) => file !== head && file.notation.role !== "stage");
  if (rival !== undefined) throw separateLexicons([head.source, rival.source]);
  context.progress(`compiling ${head.source.name}`);
  const grammar = head.notation.compile(head.source, context);
  return files.length === 1 ? grammar : joinToHead(grammar, head.source, laterStages(files, context), context);
}

function laterStages(files: readonly Noted[], context: Context): Stage[] {
  return files.flatMap(({ source, notation }) => {
    if (notation === undefined) return [source.read()];
    return notation.role === "stage" ? [compileStage(notation, source, context)] : [];
  });
}

function lexiconStage(files: readonly Extract<Noted, { source: Source }>[], context: Context): Stage[] {
  const lexicons = files.filter(({ notation }) => notation.role === "lexicon");
  const notation = lexicons[0]?.notation;
  if (notation?.role !== "lexicon") return [];
  if (lexicons.some((file) => file.notation !== notation)) throw separateLexicons(lexicons.map(({ source }) => source));
  const [own, all] = [lexicons, files].map((some) => some.map(({ source }) => source));
  return [compileLexicon(notation, own, all, context)];
}
