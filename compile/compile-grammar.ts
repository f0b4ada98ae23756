import { compileAnalogies } from "./analogy/grammar";
import { Cascade, RulesAlone } from "./cascade/grammar";
import { checkRealizations, type Stage } from "./cascade/stages";
import { compileDm } from "./dm/grammar";
import { compileCuf } from "./dpm/compile";
import type { Grammar } from "./grammar";
import { compileLexc } from "./lexc/compile";
import { compileRelational } from "./relational/grammar";
import { CompileCache } from "./source/cache";
import type { Context } from "./source/context";
import { errorAt, UsageError } from "./source/diagnostics";
import { resolveName } from "./source/files";
import { extensionOf, type Source } from "./source/source";
import { compileKimmoLexicon } from "./twolevel/kimmo/compile-lexicon";
import { compileKimmoRules } from "./twolevel/kimmo/compile-rules";
import { KIMMO_INCLUDE } from "./twolevel/kimmo/parse-lexicon";
import { parseKimmoRules } from "./twolevel/kimmo/parse-rules";
import { compileTwolc } from "./twolevel/twolc/compile";
import { compileScript, SCRIPT_INCLUDE } from "./xfst/script/interpreter";

type StageCompiler = (source: Source, context: Context) => Stage;

const twolc: StageCompiler = (source, context) => ({
  name: source.name,
  rules: compileTwolc(source, context),
});

const STAGES: Readonly<Record<string, StageCompiler>> = {
  ".twol": twolc,
  ".twolc": twolc,
  ".xfst": compileScript,
  ".xfscript": compileScript,
  ".foma": compileScript,
  ".rul": (source, context) => ({
    name: source.name,
    rules: compileKimmoRules(parseKimmoRules(source, context), context),
  }),
};

/** The formalisms whose grammar is one file, and no stage of a cascade. */
const WHOLE_GRAMMARS: Readonly<Record<string, (source: Source, context: Context) => Grammar>> = {
  ".dm": compileDm,
  ".cuf": compileCuf,
  ".rel": compileRelational,
  ".ana": compileAnalogies,
};

/** How a source names other files: a pattern whose first group is the name. */
const INCLUSIONS: Readonly<Record<string, RegExp>> = {
  ".lex": KIMMO_INCLUDE,
  ".xfst": SCRIPT_INCLUDE,
  ".xfscript": SCRIPT_INCLUDE,
  ".foma": SCRIPT_INCLUDE,
};

export const SOURCE_EXTENSIONS: readonly string[] = [".lexc", ".lex", ...Object.keys({ ...STAGES, ...WHOLE_GRAMMARS })];

/** Compiles sources by the formalisms that their extensions name. */
export function compileGrammar(given: readonly Source[], context: Context): Grammar {
  if (given.length === 0) throw new UsageError("a grammar needs at least one source");
  const sources = withoutIncluded(given);
  const unknown = sources.find(({ name }) => !SOURCE_EXTENSIONS.includes(extensionOf(name)));
  if (unknown !== undefined) {
    throw new UsageError(
      `${unknown.name}: the extension must tell the formalism, as one of ${SOURCE_EXTENSIONS.join(" ")}`,
    );
  }
  const whole = sources.find(({ name }) => extensionOf(name) in WHOLE_GRAMMARS);
  if (whole !== undefined) {
    if (sources.length > 1)
      throw new UsageError(`${whole.name} is a whole grammar, and cannot be joined with other sources`);
    context.progress(`compiling ${whole.name}`);
    return WHOLE_GRAMMARS[extensionOf(whole.name)](whole, context);
  }
  const stages = lexiconStage(sources, context);
  for (const source of sources) {
    const compileStage = STAGES[extensionOf(source.name)];
    if (compileStage === undefined) continue;
    context.progress(`reading ${source.name}`);
    stages.push(cached([source], context, (own) => compileStage(source, own)));
  }
  checkRealizations(stages, context.diagnostics);
  return stages.length === 1 && "rules" in stages[0]
    ? new RulesAlone(stages[0].rules, context)
    : new Cascade(stages, context);
}

/** Leaves out the files that another one includes. Of files that only include each other, the first stays, to report that. */
function withoutIncluded(sources: readonly Source[]): readonly Source[] {
  // Files from DOS name each other in any case.
  const key = (name: string, from?: string): string => resolveName(name, from).toLowerCase();
  const includes = new Map(
    sources.map(({ name, text }) => {
      const pattern = INCLUSIONS[extensionOf(name)];
      return [key(name), pattern ? [...text.matchAll(pattern)].map((match) => key(match[1], name)) : []];
    }),
  );
  const included = new Set([...includes.values()].flat());
  const roots = new Set([...includes.keys()].filter((name) => !included.has(name)));
  const reached = new Set(roots);
  for (const name of reached) for (const next of includes.get(name) ?? []) reached.add(next);
  const circular = [...includes].find(([name, names]) => !reached.has(name) && names.length > 0);
  return sources.filter(({ name }) => roots.has(key(name)) || key(name) === circular?.[0]);
}

function lexiconStage(sources: readonly Source[], context: Context): Stage[] {
  const ofKind = (extension: string): Source[] => sources.filter(({ name }) => extensionOf(name) === extension);
  const [lexc, kimmo] = [ofKind(".lexc"), ofKind(".lex")];
  const lexicons = [...lexc.slice(0, 1), ...kimmo].map(({ name }) => name);
  if (lexicons.length === 0) return [];
  if (lexicons.length > 1)
    throw new UsageError(`${lexicons.join(" and ")} are separate lexicons: name the files of one grammar`);
  context.progress(`reading ${lexicons[0]}`);
  if (lexc.length > 0) return [cached(lexc, context, (own) => compileLexc(lexc, own))];
  const [[source], [rules]] = [kimmo, ofKind(".rul")];
  if (rules === undefined)
    throw errorAt({ source, offset: 0 }, "a KIMMO lexicon needs its .rul file, which holds the alphabet");
  return [cached([source, rules], context, (own) => compileKimmoLexicon(source, rules, own))];
}

function cached(sources: readonly Source[], context: Context, compile: (context: Context) => Stage): Stage {
  return (context.cache ?? new CompileCache()).through(sources, context, compile);
}
