import type { Context } from "../source/context";
import { END_OF_WORD, type LexcSyntax } from "./parse";

/** Warns of what is legal in a lexicon but seldom meant. */
export function checkLexicon({ lexicons }: LexcSyntax, { diagnostics }: Context): void {
  for (const { entries } of lexicons.values()) {
    for (const { continuation, source, continuationOffset } of entries) {
      if (continuation === END_OF_WORD || lexicons.has(continuation)) continue;
      const message = `the lexicon ${continuation} is not defined, so this entry leads to no word`;
      diagnostics.warn("undefined lexicon", continuation, { source, offset: continuationOffset }, message);
    }
  }
}
