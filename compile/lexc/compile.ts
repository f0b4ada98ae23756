import type { Fst } from "../../fsa/core/pairs";
import { minimize } from "../../fsa/ops/minimize";
import { once } from "../grammar/grammar";
import type { Context } from "../source/context";
import type { LexiconSource, MachineStage } from "../source/lexicon-trace";
import { unescapePercent } from "../source/scanner";
import type { Position, Source } from "../source/source";
import { buildLexicon } from "./build";
import { checkLexicon } from "./check";
import { editableLexc } from "./editable";
import { parseLexc } from "./parse";
import { rootName } from "./syntax";

export function compileLexc(sources: readonly Source[], context: Context): MachineStage {
  const syntax = parseLexc(sources, context);
  checkLexicon(syntax, context);
  const letterTrees = (): Fst => buildLexicon(syntax, context);
  const marked: LexiconSource["marked"] = (marks) => buildLexicon(syntax, context, { marks });
  const whereWritten = (symbol: string): Position | undefined =>
    [...syntax.lexicons.values()]
      .flatMap(({ entries }) => entries)
      .find(({ lower }) => unescapePercent(lower).includes(symbol));
  const count = [...syntax.lexicons.values()].reduce((sum, { entries }) => sum + entries.length, 0);
  context.progress(`compiling ${sources[0].name}: joining ${count} entries`);
  const unminimized = letterTrees();
  const minimal = once(() => {
    context.progress(`compiling ${sources[0].name}: minimizing ${unminimized.stateCount} states`);
    return minimize(unminimized, context.limits);
  });
  return {
    name: sources[0].name,
    unminimized,
    get fst(): Fst {
      return minimal();
    },
    lexicon: {
      root: rootName(syntax),
      letterTrees,
      marked,
      whereWritten,
      editable: () => editableLexc(syntax, context),
    },
  };
}
