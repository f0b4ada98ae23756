import { joinStages } from "./cascade/compile";
import type { Stage } from "./cascade/stages";
import type { Formalisms } from "./formalisms";
import { FORMALISMS, notationOf, sourceExtensions } from "./formalisms";
import type { Notation } from "./grammar/formalism";
import { separateLexicons } from "./grammar/formalism";
import type { Grammar } from "./grammar/grammar";
import { checkCharacters } from "./source/check-characters";
import { checkDirectives } from "./source/check-directives";
import type { Context } from "./source/context";
import { UsageError } from "./source/diagnostics";
import { withoutIncluded } from "./source/inclusions";
import type { Source } from "./source/source";
import { throughCache } from "./source/through-cache";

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
  const grammar = compileNoted(
    roots.map((source) => noted(source, formalisms)),
    context,
  );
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
  for (const { source, notation } of sources) {
    if (notation.role !== "grammar") continue;
    if (files.length > 1)
      throw new UsageError(`${source.name} is a whole grammar, and cannot be joined with other sources`);
    context.progress(`compiling ${source.name}`);
    return notation.compile(source, context);
  }
  const stages = lexiconStage(sources, context);
  for (const { source, notation } of files) {
    if (notation === undefined) stages.push(source.read());
    else if (notation.role === "stage") stages.push(cached([source], context, (own) => notation.compile(source, own)));
  }
  return joinStages(stages, context);
}

function lexiconStage(files: readonly Extract<Noted, { source: Source }>[], context: Context): Stage[] {
  const lexicons = files.filter(({ notation }) => notation.role === "lexicon");
  const notation = lexicons[0]?.notation;
  if (notation?.role !== "lexicon") return [];
  if (lexicons.some((file) => file.notation !== notation)) throw separateLexicons(lexicons.map(({ source }) => source));
  const [own, all] = [lexicons, files].map((some) => some.map(({ source }) => source));
  const sources = notation.sourcesOf?.(own, all) ?? own;
  return [cached(sources, context, (inner) => notation.compile(sources, inner))];
}

function cached(sources: readonly Source[], context: Context, compile: (context: Context) => Stage): Stage {
  context.progress(`reading ${sources[0].name}`);
  return throughCache(sources, context, compile);
}
