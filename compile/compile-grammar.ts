import { minimize } from "../fsa/minimize";
import type { Fst } from "../fsa/pairs";
import { compileAnalogies } from "./analogy/grammar";
import { Cascade, RulesAlone, type Stage } from "./cascade";
import { compileDm } from "./dm/grammar";
import { compileCuf } from "./dpm/compile";
import type { Grammar } from "./grammar";
import { compileLexc } from "./lexc/compile";
import { compileRelational } from "./relational/grammar";
import type { Context } from "./source/context";
import { errorAt, UsageError } from "./source/diagnostics";
import { resolveName } from "./source/files";
import { extensionOf, type Source } from "./source/source";
import { buildKimmoLexicon, type GlossPlace } from "./twolevel/kimmo/build-lexicon";
import { compileKimmoRules } from "./twolevel/kimmo/compile-rules";
import { KIMMO_INCLUDE, parseKimmoLexicon } from "./twolevel/kimmo/parse-lexicon";
import { parseKimmoRules } from "./twolevel/kimmo/parse-rules";
import { compileTwolc } from "./twolevel/twolc/compile";
import { compileScript, SCRIPT_INCLUDE } from "./xfst/script/interpreter";

type StageCompiler = (source: Source, context: Context) => Stage;

const twolc: StageCompiler = (source: Source, context: Context): Stage => ({
  name: source.name,
  rules: compileTwolc(source, context),
});

const script: StageCompiler = (source: Source, context: Context): Stage => ({
  name: source.name,
  fst: compileScript(source, context),
});

const STAGES: Readonly<Record<string, StageCompiler>> = {
  ".twol": twolc,
  ".twolc": twolc,
  ".xfst": script,
  ".xfscript": script,
  ".foma": script,
  ".rul": (source: Source, context: Context): Stage => ({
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
  const unknown = sources.find(({ name }: Source): boolean => !SOURCE_EXTENSIONS.includes(extensionOf(name)));
  if (unknown !== undefined) {
    throw new UsageError(
      `${unknown.name}: the extension must tell the formalism, as one of ${SOURCE_EXTENSIONS.join(" ")}`,
    );
  }
  const whole = sources.find(({ name }: Source): boolean => extensionOf(name) in WHOLE_GRAMMARS);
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
    stages.push(compileStage(source, context));
  }
  return stages.length === 1 && "rules" in stages[0]
    ? new RulesAlone(stages[0].rules, context)
    : new Cascade(stages, context);
}

/** Leaves out the files that another one includes. Of files that only include each other, the first stays, to report that. */
function withoutIncluded(sources: readonly Source[]): readonly Source[] {
  // Files from DOS name each other in any case.
  const key = (name: string, from?: string): string => resolveName(name, from).toLowerCase();
  const includes = new Map(
    sources.map(({ name, text }: Source): [string, string[]] => {
      const pattern = INCLUSIONS[extensionOf(name)];
      return [
        key(name),
        pattern ? [...text.matchAll(pattern)].map((match: RegExpMatchArray): string => key(match[1], name)) : [],
      ];
    }),
  );
  const included = new Set([...includes.values()].flat());
  const roots = new Set([...includes.keys()].filter((name: string): boolean => !included.has(name)));
  const reached = new Set(roots);
  for (const name of reached) for (const next of includes.get(name) ?? []) reached.add(next);
  const circular = [...includes].find(
    ([name, names]: [string, string[]]): boolean => !reached.has(name) && names.length > 0,
  );
  return sources.filter(({ name }: Source): boolean => roots.has(key(name)) || key(name) === circular?.[0]);
}

function lexiconStage(sources: readonly Source[], context: Context): Stage[] {
  const ofKind = (extension: string): Source[] =>
    sources.filter(({ name }: Source): boolean => extensionOf(name) === extension);
  const [lexc, kimmo] = [ofKind(".lexc"), ofKind(".lex")];
  const lexicons = [...lexc.slice(0, 1), ...kimmo].map(({ name }: Source): string => name);
  if (lexicons.length === 0) return [];
  if (lexicons.length > 1)
    throw new UsageError(`${lexicons.join(" and ")} are separate lexicons: name the files of one grammar`);
  context.progress(`reading ${lexicons[0]}`);
  return [
    lexc.length > 0
      ? { name: lexicons[0], ...compileLexc(lexc, context) }
      : kimmoStage(kimmo[0], ofKind(".rul")[0], context),
  ];
}

function kimmoStage(source: Source, rulesSource: Source | undefined, context: Context): Stage {
  if (rulesSource === undefined)
    throw errorAt({ source, offset: 0 }, "a KIMMO lexicon needs its .rul file, which holds the alphabet");
  const rules = parseKimmoRules(rulesSource, context);
  const syntax = parseKimmoLexicon(source, rules.comment, context);
  const build = (place: GlossPlace): Fst => buildKimmoLexicon(syntax, rules, place, context);
  return { name: source.name, fst: minimize(build("beside"), context.limits), letterTrees: (): Fst => build("after") };
}
