import { FLAG, WORD } from "./tokens";

/** The source of a pattern for `mentionsIn`: the words of an expression, less those in quotes, braces and comments. */
export const EXPRESSION_TOKENS = String.raw`!.*|"(?:\\.|[^"\n])*"|\{(?:%.|[^}\n])*\}|${FLAG.source}|\.(?:[#oOxPp]\.|[ulirf]\b)|(?<use>${WORD.source})`;
