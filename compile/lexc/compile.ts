import { minimize } from "../../fsa/minimize";
import type { Fst } from "../../fsa/pairs";
import type { Context } from "../source/context";
import type { Source } from "../source/source";
import { buildLexicon } from "./build";
import { checkLexicon } from "./check";
import { parseLexc } from "./parse";

export interface Lexicon {
  /** Minimal, from analyses to lexical strings. */
  readonly fst: Fst;
  /** The same relation with each lexicon apart, as a backtracking recognizer walks it. */
  letterTrees(): Fst;
}

export function compileLexc(sources: readonly Source[], context: Context): Lexicon {
  const syntax = parseLexc(sources, context);
  checkLexicon(syntax, context);
  const letterTrees = (): Fst => buildLexicon(syntax, context);
  return { fst: minimize(letterTrees(), context.limits), letterTrees };
}
