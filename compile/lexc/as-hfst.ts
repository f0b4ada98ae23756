import { EPSILON } from "../../fsa/core/alphabet";
import { isFlag } from "../../fsa/core/flags";
import type { Fst, PairAlphabet } from "../../fsa/core/pairs";
import { hideFromOthers } from "../../fsa/core/sigma";
import { symbolString } from "../../fsa/make/atoms";
import { concatenate } from "../../fsa/ops/concatenate";
import { minimize } from "../../fsa/ops/minimize";
import { addIfNew } from "../../fsa/tables/collections";
import type { Context } from "../source/context";
import type { EntrySite } from "../source/lexicon-trace";
import type { Source } from "../source/source";
import { alignEqualSymbols } from "./align";
import { buildLexicon, type SidesHook } from "./build";
import { checkLexicon } from "./check";
import { parseLexc } from "./parse";
import { END_OF_WORD, type LexcSyntax, rootName } from "./syntax";

export interface HfstLexcOptions {
  readonly alignsStrings: boolean;
  /** Makes errors of what hfst-lexc warns of. Other warnings stay warnings. */
  readonly isStrict: boolean;
  /** Sets a flag on entering each lexicon. No flag tests it, but it keeps determinization from copying lexicons into each other. */
  readonly marksLexicons?: boolean;
}

/** A dot or an at sign would end the flag's value. */
const entryFlag = (lexicon: string): string => `@P.LEXNAME.${lexicon.replace(/[.@]/g, "_")}@`;

function flagOfContinuation(pairs: PairAlphabet, { continuation = "" }: EntrySite): number {
  const flag = entryFlag(continuation);
  return pairs.intern({ upper: flag, lower: flag, weight: 0 });
}

/** The lexicon as hfst-lexc compiles it with these options. */
export function compileLexcAsHfst(sources: readonly Source[], context: Context, options: HfstLexcOptions): Fst {
  const { diagnostics } = context;
  const syntax = parseLexc(sources, context);
  if (options.isStrict) refuseLooseLexicons(syntax, context);
  else checkLexicon(syntax, context);
  const onSides: SidesHook = (upper, lower, entry, { symbols }) => {
    if (options.alignsStrings) alignEqualSymbols(upper, lower);
    if (!options.isStrict || !(entry.upper.includes("@") || entry.lower.includes("@"))) return;
    for (let index = 0; index < Math.max(upper.length, lower.length); index++) {
      const [above, below] = [upper, lower].map((side) => symbols[index < side.length ? side.items[index] : EPSILON]);
      const flag = above === below ? undefined : [above, below].find(isFlag);
      if (flag !== undefined) diagnostics.error(entry, `the flag ${flag} does not meet itself on the other side`);
    }
  };
  const marks = options.marksLexicons ? { label: flagOfContinuation } : undefined;
  const trees = buildLexicon(syntax, context, { onSides, marks });
  diagnostics.throwIfErrors();
  const start = marks && symbolString([entryFlag(rootName(syntax))]);
  return minimize(start ? concatenate(hideFromOthers([start, trees], isFlag)) : trees, context.limits);
}

function refuseLooseLexicons(syntax: LexcSyntax, { diagnostics }: Context): void {
  const { lexicons, repeated } = syntax;
  const named = new Set([rootName(syntax), END_OF_WORD]);
  for (const { entries } of lexicons.values()) {
    for (const { continuation, source, continuationOffset } of entries) {
      if (!addIfNew(named, continuation)) continue;
      if (!lexicons.has(continuation))
        diagnostics.error({ source, offset: continuationOffset }, `the lexicon ${continuation} is not defined`);
    }
  }
  for (const { name, at } of lexicons.values())
    if (!named.has(name)) diagnostics.error(at, `no entry leads to the lexicon ${name}`);
  for (const { name, at } of repeated) diagnostics.error(at, `the lexicon ${name} is defined again`);
}
