/** Text as lexc reads it back: each of its signs has a `%`, and so has a word that would start a section. */
export const lexcText = (text: string): string =>
  text
    .replace(
      /[\s!"%:;<>0#{}]|^(?=(?:LEXICON|END|NOFLAGS|Multichar_Symbols|MULTICHAR_SYMBOLS|Lexicon|Definitions|DEFINITIONS|Declarations)$)/gu,
      "%$&",
    )
    // A null parts what would read as a name for the null.
    .replace(/@(?=%0@|ZERO@|_EPSILON_SYMBOL_@)/g, "@0");

/** An entry in lexc. Its sides are plain text. */
export function lexcLine(upper: string, lower: string, continuation: string): string {
  const form = upper === lower ? lexcText(upper) : `${lexcText(upper) || "0"}:${lexcText(lower) || "0"}`;
  return `${form} ${continuation.replace(/[\s!"%:;<]/g, "%$&")} ;`.trimStart();
}
