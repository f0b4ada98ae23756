import { minimize } from "../fsa/minimize";
import { Cascade, type Stage } from "./cascade";
import type { Grammar } from "./grammar";
import { buildLexicon } from "./lexc/build";
import { checkLexicon } from "./lexc/check";
import { parseLexc } from "./lexc/parse";
import type { Context } from "./source/context";
import { UsageError } from "./source/diagnostics";
import { extensionOf, type Source } from "./source/source";
import { compileTwolc } from "./twolevel/twolc/compile";

type StageCompiler = (source: Source, context: Context) => Stage;

const twolc: StageCompiler = (source: Source, context: Context): Stage => ({
  name: source.name,
  rules: compileTwolc(source, context),
});

const STAGES: Readonly<Record<string, StageCompiler>> = { ".twol": twolc, ".twolc": twolc };

export const SOURCE_EXTENSIONS: readonly string[] = [".lexc", ...Object.keys(STAGES)];

/** Compiles sources by the formalisms that their extensions name. */
export function compileGrammar(sources: readonly Source[], context: Context): Grammar {
  const unknown = sources.find(({ name }: Source): boolean => !SOURCE_EXTENSIONS.includes(extensionOf(name)));
  if (unknown !== undefined) {
    throw new UsageError(
      `${unknown.name}: the extension must tell the formalism, as one of ${SOURCE_EXTENSIONS.join(" ")}`,
    );
  }
  if (sources.length === 0) throw new UsageError("a grammar needs at least one source");
  const lexc = sources.filter(({ name }: Source): boolean => extensionOf(name) === ".lexc");
  const stages: Stage[] = lexc.length > 0 ? [lexcStage(lexc, context)] : [];
  for (const source of sources) {
    if (lexc.includes(source)) continue;
    context.progress(`reading ${source.name}`);
    stages.push(STAGES[extensionOf(source.name)](source, context));
  }
  return new Cascade(stages, context);
}

function lexcStage(sources: readonly Source[], context: Context): Stage {
  const { name } = sources[0];
  context.progress(`reading ${name}`);
  const syntax = parseLexc(sources, context);
  checkLexicon(syntax, context);
  return { name, fst: minimize(buildLexicon(syntax, context), context.limits) };
}
